//! Reads the CSV file of an earlier run, as that run left it or as a spreadsheet has saved it since.

use csv::{DeserializeErrorKind, ErrorKind, StringRecord};

use super::sheet::Sheet;
use super::{Experiment, Row, Settings};
use crate::formats::Table;
use crate::scene::{InputError, TextPlace, quoted};
use crate::search::MIB;

const ELSEWHERE: &str = "Move the file away, or choose another folder";

/// As spreadsheets write them in English, German, French, Spanish, Italian, Portuguese and Dutch.
const TRUE: [&str; 8] = ["1", "true", "wahr", "vrai", "verdadero", "vero", "verdadeiro", "waar"];
const FALSE: [&str; 6] = ["0", "false", "falsch", "faux", "falso", "onwaar"];

/// All rows but a last one that an interruption tore.
pub fn read_rows(text: &[u8], experiment: Experiment, settings: &Settings) -> Result<Sheet, InputError> {
    if Row::HEADER.as_bytes().starts_with(text) {
        return Ok(Sheet::default());
    }
    whole_rows(text, experiment, settings).or_else(|error| {
        // Only what a run appends can be torn, and a run appends only under its own header.
        let is_ours = text.starts_with(Row::HEADER.as_bytes());
        let last_end = text.iter().rposition(|&byte| byte == b'\n').filter(|_| is_ours).ok_or(error)?;
        whole_rows(&text[..=last_end], experiment, settings)
    })
}

fn whole_rows(text: &[u8], experiment: Experiment, settings: &Settings) -> Result<Sheet, InputError> {
    let mut table = table_of(text)?;
    let (known_settings, solvers) = (experiment.settings(), experiment.design().solvers);
    let (names, added): (Vec<_>, Vec<_>) = table.other_columns(&Row::columns()).into_iter().unzip();
    let mut sheet = Sheet::with_added(names);
    while table.advance()? {
        let refuse =
            |cause: String| table.placed(InputError::new(cause).mend("Delete the line, or choose another folder"));
        let row = row_of(&table).map_err(|fault| refuse(format!("this row is damaged: {fault}")))?;
        if row.experiment != experiment || !known_settings.contains(&row.setting()) || !solvers.contains(&row.solver) {
            return Err(refuse(format!("this row is no trial of {}", experiment.name())));
        }
        check_conditions(&row, settings)?;
        if !sheet.insert(row, added.iter().map(|column| table.get(*column).into_owned()).collect()) {
            return Err(refuse("this row repeats the trial of an earlier one".into()));
        }
    }
    Ok(sheet)
}

fn table_of(text: &[u8]) -> Result<Table<'_>, InputError> {
    let table = Table::new(text, &Row::columns()).map_err(|error| {
        InputError::new(format!("this file does not have the columns of an experiment: {}", error.cause))
            .mend(ELSEWHERE)
    })?;
    if table.has_title() {
        let error = InputError::new("what stands above the header would be lost when the file is written again");
        let place = Some(TextPlace { line: table.header_line(), column: 1 });
        return Err(InputError { place, ..error.mend("Delete it, or choose another folder") });
    }
    Ok(table)
}

fn row_of(table: &Table<'_>) -> Result<Row, String> {
    if table.has_unnamed_value() {
        return Err("it has a value in no column".into());
    }
    let written = |name: &str| table.get(table.column(name));
    // Every threshold has decimals, and no thousands.
    let thousands = if written("threshold").contains(',') { '.' } else { ',' };
    let plain = |name| match (name, written(name).to_lowercase()) {
        ("reason", _) => written(name).into_owned(),
        ("guaranteed", word) if TRUE.contains(&&*word) => "true".into(),
        ("guaranteed", word) if FALSE.contains(&&*word) => "false".into(),
        (_, value) => plain_number(&value, thousands).unwrap_or(value),
    };
    let record: StringRecord = Row::columns().into_iter().map(plain).collect();
    record.deserialize(None).map_err(|error| match error.kind() {
        ErrorKind::Deserialize { err, .. } => {
            let column = err.field().and_then(|index| Row::columns().into_iter().nth(index as usize));
            match (err.kind(), column) {
                (DeserializeErrorKind::Message(message), _) => message.clone(),
                (_, Some(name)) => format!("its {name} cannot be {}", quoted(&written(name))),
                _ => err.to_string(),
            }
        }
        _ => error.to_string(),
    })
}

/// With a point before its decimals, and without marks between its `thousands`. A whole number loses its decimals.
fn plain_number(value: &str, thousands: char) -> Option<String> {
    let (whole, decimals) = value.split_once(if thousands == ',' { '.' } else { ',' }).unwrap_or((value, ""));
    let groups: Vec<&str> = whole.split([thousands, ' ', '\u{a0}', '\u{202f}', '\'']).collect();
    let is_grouped = groups.len() == 1 || (!whole.starts_with('0') && groups[1..].iter().all(|group| group.len() == 3));
    let plain = match decimals.trim_matches('0') {
        "" => groups.concat(),
        _ => format!("{}.{decimals}", groups.concat()),
    };
    (is_grouped && plain.parse::<f64>().is_ok()).then_some(plain)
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
