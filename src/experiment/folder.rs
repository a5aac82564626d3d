//! The folder of results: a CSV file that grows row by row and can be resumed, and the charts of its rows.

use std::collections::BTreeMap;
use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::row::RowKey;
use super::{Experiment, ExperimentError, Row, Settings, charts, svg};
use crate::formats::zipped;
use crate::scene::{InputError, TextPlace, is_stamped, read_bytes, write_atomically, write_set};
use crate::search::MIB;

/// Writes the `rows` of a run with `settings`, and their charts. Rows of that run which the folder holds are kept.
pub fn save(experiment: Experiment, settings: &Settings, rows: &[Row], path: &Path) -> Result<(), ExperimentError> {
    let mut folder = Folder::open(path, experiment, settings)?;
    rows.iter().try_for_each(|row| folder.add(row))?;
    folder.finish()
}

/// Writes what such a folder would hold as one zip file, for a host that has no folders.
pub fn save_zipped(experiment: Experiment, rows: &[Row], path: &Path) -> Result<(), ExperimentError> {
    let mut rows = rows.to_vec();
    rows.sort_by_key(Row::key);
    let zip = zipped(&files(experiment, &rows)?).map_err(unwritable(path))?;
    Ok(write_atomically(path, &zip)?)
}

pub struct Folder {
    experiment: Experiment,
    csv_path: PathBuf,
    /// Locked, and positioned at its end.
    csv: File,
    rows: BTreeMap<RowKey, Row>,
}

impl Folder {
    /// Makes the folder, or reads what an earlier run left there. A file that cannot be continued is left untouched.
    pub fn open(path: &Path, experiment: Experiment, settings: &Settings) -> Result<Self, ExperimentError> {
        make_writable_folder(path).map_err(unwritable(path))?;
        let csv_path = path.join(format!("{}.csv", experiment.name()));
        if !csv_path.exists() {
            check_charts(path, experiment, &[])?;
        }
        let (mut csv, text) = open_locked(&csv_path).map_err(unwritable(&csv_path))?;
        let whole = whole_lines(&text);
        let rows = read_rows(whole, experiment, settings).map_err(|error| error.in_file(&csv_path))?;
        check_charts(path, experiment, &rows.values().cloned().collect::<Vec<_>>())?;
        continue_after(&mut csv, whole.len()).map_err(unwritable(&csv_path))?;
        Ok(Self { experiment, csv_path, csv, rows })
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.rows.values()
    }

    /// Hands the row to the system at once, so that it outlives an interrupted run.
    pub fn add(&mut self, row: &Row) -> Result<(), ExperimentError> {
        if !self.rows.contains_key(&row.key()) {
            write_rows(&mut self.csv, [row]).map_err(unwritable(&self.csv_path))?;
            self.rows.insert(row.key(), row.clone());
        }
        Ok(())
    }

    /// Sorts the file, so that its order does not depend on the threads, and draws the charts.
    pub fn finish(self) -> Result<(), ExperimentError> {
        // Windows does not replace a file that is locked.
        #[allow(clippy::drop_non_drop, reason = "a file has nothing to close only on a page")]
        drop(self.csv);
        let files = files(self.experiment, &self.rows.into_values().collect::<Vec<_>>())?;
        let paths: Vec<PathBuf> = files.iter().map(|(name, _)| self.csv_path.with_file_name(name)).collect();
        let set: Vec<_> = paths.iter().zip(&files).map(|(path, (_, bytes))| (path.as_path(), &bytes[..])).collect();
        Ok(write_set(set[0], &set[1..])?)
    }
}

/// The user named only the folder, so a chart in it is replaced only if we wrote it, or its `rows` give just that.
fn check_charts(folder: &Path, experiment: Experiment, rows: &[Row]) -> Result<(), ExperimentError> {
    for chart in charts(experiment, rows) {
        let path = folder.join(format!("{}.svg", chart.name));
        if path.exists() && !is_stamped(&path) && read_bytes(&path).ok() != Some(svg::draw(&chart)?.into_bytes()) {
            let error = InputError::new("a chart belongs here, but this file is not one that an earlier run left");
            return Err(error.mend("Move the file away, or choose another folder").in_file(&path).into());
        }
    }
    Ok(())
}

/// The name and the bytes of each file in a finished folder, the CSV file first.
fn files(experiment: Experiment, sorted: &[Row]) -> Result<Vec<(String, Vec<u8>)>, ExperimentError> {
    let (name, mut csv) = (format!("{}.csv", experiment.name()), format!("{}\n", Row::HEADER).into_bytes());
    write_rows(&mut csv, sorted).map_err(unwritable(name.as_ref()))?;
    let draw = |chart: super::Chart| Ok((format!("{}.svg", chart.name), svg::draw(&chart)?.into_bytes()));
    [Ok((name, csv))].into_iter().chain(charts(experiment, sorted).into_iter().map(draw)).collect()
}

fn unwritable(path: &Path) -> impl FnOnce(io::Error) -> ExperimentError {
    move |cause| ExperimentError::Unwritable { path: path.to_owned(), cause }
}

/// Tries a new file, since the charts will need that even where the CSV file exists.
fn make_writable_folder(path: &Path) -> io::Result<()> {
    if path.is_file() {
        return Err(io::Error::other("it is a file, not a folder"));
    }
    fs::create_dir_all(path)?;
    tempfile::tempfile_in(path).map(drop).map_err(|error| error.kind().into())
}

fn open_locked(path: &Path) -> io::Result<(File, Vec<u8>)> {
    if path.exists() && !path.is_file() {
        return Err(io::Error::other("it is a folder, a device or a pipe"));
    }
    let mut file = File::options().read(true).write(true).create(true).truncate(false).open(path)?;
    // Any other failure means a file system without locks, which is no reason to refuse the run.
    if let Err(TryLockError::WouldBlock) = file.try_lock() {
        return Err(io::Error::other("another run is writing it"));
    }
    let mut text = Vec::new();
    file.read_to_end(&mut text)?;
    Ok((file, text))
}

/// Less the last line if an interruption tore it. A lone line is torn only if it begins our header.
fn whole_lines(text: &[u8]) -> &[u8] {
    match text.iter().rposition(|&byte| byte == b'\n') {
        Some(last_end) => &text[..=last_end],
        None if Row::HEADER.as_bytes().starts_with(text) => &[],
        None => text,
    }
}

fn continue_after(csv: &mut File, kept_bytes: usize) -> io::Result<()> {
    csv.set_len(kept_bytes as u64)?;
    csv.seek(SeekFrom::End(0))?;
    if kept_bytes == 0 { writeln!(csv, "{}", Row::HEADER) } else { Ok(()) }
}

fn write_rows<'a>(out: impl Write, rows: impl IntoIterator<Item = &'a Row>) -> io::Result<()> {
    let mut writer = csv::WriterBuilder::new().has_headers(false).from_writer(out);
    rows.into_iter().try_for_each(|row| writer.serialize(row))?;
    writer.flush()
}

fn read_rows(text: &[u8], experiment: Experiment, settings: &Settings) -> Result<BTreeMap<RowKey, Row>, InputError> {
    const ELSEWHERE: &str = "Move the file away, or choose another folder";
    let mut reader = csv::Reader::from_reader(text);
    if !text.is_empty() && !reader.headers().is_ok_and(|header| header.iter().eq(Row::HEADER.split(','))) {
        return Err(InputError::new("this file does not have the columns of an experiment").mend(ELSEWHERE));
    }
    let (known_settings, solvers) = (experiment.settings(), experiment.design().solvers);
    let mut rows = BTreeMap::new();
    for (line, row) in (2..).zip(reader.deserialize::<Row>()) {
        let refuse = |cause: String| InputError {
            place: Some(TextPlace { line, column: 1 }),
            ..InputError::new(cause).mend("Delete the line, or choose another folder")
        };
        let row = row.map_err(|error| refuse(format!("this row is damaged ({error})")))?;
        if row.experiment != experiment || !known_settings.contains(&row.setting()) || !solvers.contains(&row.solver) {
            return Err(refuse(format!("this row is no trial of {}", experiment.name())));
        }
        check_conditions(&row, settings)?;
        if rows.insert(row.key(), row).is_some() {
            return Err(refuse("this row repeats the trial of an earlier one".into()));
        }
    }
    Ok(rows)
}

/// Rows made under other conditions do not belong in one average.
fn check_conditions(row: &Row, settings: &Settings) -> Result<(), InputError> {
    let theirs = (row.seed, row.time_limit, row.memory_limit);
    if theirs == (settings.seed, settings.time_limit.as_secs_f64(), settings.memory_limit / MIB) {
        return Ok(());
    }
    let (seed, seconds, mib) = theirs;
    let cause =
        format!("its rows were made with seed {seed}, a time limit of {seconds} s and a memory limit of {mib} MiB");
    Err(InputError::new(cause).mend("Use the same to resume, or choose another folder"))
}
