//! The folder of results: a CSV file that grows row by row and can be resumed, and the charts of its rows.

use std::fs::{self, File, TryLockError};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::saved_rows::read_rows;
use super::sheet::Sheet;
use super::{Experiment, ExperimentError, Row, Settings, charts, svg};
use crate::formats::zipped;
use crate::scene::{InputError, is_stamped, read_bytes, write_atomically, write_set};

/// Writes the `rows` of a run with `settings`, and their charts. Rows of that run which the folder holds are kept.
pub fn save(experiment: Experiment, settings: &Settings, rows: &[Row], path: &Path) -> Result<(), ExperimentError> {
    let mut folder = Folder::open(path, experiment, settings)?;
    rows.iter().try_for_each(|row| folder.add(row))?;
    folder.finish()
}

/// Writes what such a folder would hold as one zip file, for a host that has no folders.
pub fn save_zipped(experiment: Experiment, rows: &[Row], path: &Path) -> Result<(), ExperimentError> {
    let mut sheet = Sheet::default();
    rows.iter().for_each(|row| _ = sheet.insert(row.clone(), Vec::new()));
    let zip = zipped(&files(experiment, &sheet)?).map_err(unwritable(path))?;
    Ok(write_atomically(path, &zip)?)
}

pub struct Folder {
    experiment: Experiment,
    csv_path: PathBuf,
    /// Locked, and positioned at its end.
    csv: File,
    sheet: Sheet,
}

impl Folder {
    /// Makes the folder, or reads what an earlier run left there. A file that cannot be continued is left untouched.
    pub fn open(path: &Path, experiment: Experiment, settings: &Settings) -> Result<Self, ExperimentError> {
        make_writable_folder(path).map_err(unwritable(path))?;
        let csv_path = path.join(format!("{}.csv", experiment.name()));
        if !csv_path.exists() {
            check_charts(path, experiment, &[])?;
        }
        let (mut csv, mut text) = open_locked(&csv_path).map_err(unwritable(&csv_path))?;
        let sheet = read_rows(&text, experiment, settings).map_err(|error| error.in_file(&csv_path))?;
        let ours = sheet.text().map_err(unwritable(&csv_path))?;
        check_charts(path, experiment, &sheet.rows().cloned().collect::<Vec<_>>())?;
        // New rows need the file in our own spelling and order of columns.
        if !text.starts_with(&ours) && !ours.starts_with(&text) {
            unlock(csv);
            write_atomically(&csv_path, &ours)?;
            (csv, text) = open_locked(&csv_path).map_err(unwritable(&csv_path))?;
        }
        continue_as(&mut csv, &text, &ours).map_err(unwritable(&csv_path))?;
        Ok(Self { experiment, csv_path, csv, sheet })
    }

    pub fn rows(&self) -> impl Iterator<Item = &Row> {
        self.sheet.rows()
    }

    /// Hands the row to the system at once, so that it outlives an interrupted run.
    pub fn add(&mut self, row: &Row) -> Result<(), ExperimentError> {
        self.sheet.append(row, &mut self.csv).map_err(unwritable(&self.csv_path))
    }

    /// Sorts the file, and draws the charts.
    pub fn finish(self) -> Result<(), ExperimentError> {
        unlock(self.csv);
        let files = files(self.experiment, &self.sheet)?;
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
fn files(experiment: Experiment, sheet: &Sheet) -> Result<Vec<(String, Vec<u8>)>, ExperimentError> {
    let name = format!("{}.csv", experiment.name());
    let csv = sheet.text().map_err(unwritable(name.as_ref()))?;
    let rows: Vec<Row> = sheet.rows().cloned().collect();
    let draw = |chart: super::Chart| Ok((format!("{}.svg", chart.name), svg::draw(&chart)?.into_bytes()));
    [Ok((name, csv))].into_iter().chain(charts(experiment, &rows).into_iter().map(draw)).collect()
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

/// Windows does not replace a file that is locked.
fn unlock(_closed_here: File) {}

/// Makes a file that holds `text` end as the text of its `rows` does. One of the two begins with the other.
fn continue_as(csv: &mut File, text: &[u8], rows: &[u8]) -> io::Result<()> {
    let kept = text.len().min(rows.len());
    csv.set_len(kept as u64)?;
    csv.seek(SeekFrom::End(0))?;
    csv.write_all(&rows[kept..])
}
