//! The charts as tables, for a terminal.

use std::fmt::{self, Display, Formatter};

use super::{CAVEAT, Chart, Ending, Experiment, Row, charts};

const COLUMN_WIDTH: usize = 9;

pub fn summary(experiment: Experiment, rows: &[Row]) -> impl Display {
    fmt::from_fn(move |out| {
        writeln!(out, "{}. {}.\n", experiment.title(), experiment.description())?;
        charts(experiment, rows).iter().try_for_each(|chart| write_table(out, chart))?;
        let [solved, no_plan, limit] = [Ending::Solved, Ending::NoPlan, Ending::Limit]
            .map(|ending| rows.iter().filter(|row| row.status == ending).count());
        writeln!(out, "{} searches: {solved} solved, {no_plan} found no plan, {limit} reached a limit.", rows.len())?;
        write!(out, "{CAVEAT}")
    })
}

fn write_table(out: &mut Formatter<'_>, chart: &Chart) -> fmt::Result {
    let labels = chart.series.iter().map(|series| series.label.as_str()).chain([Chart::X_LABEL]);
    let label_width = labels.map(|label| label.chars().count()).max().unwrap_or(0);
    writeln!(out, "{}. {}.", chart.title, chart.metric.axis_label())?;
    let mut write_line = |label: &str, entry: &dyn Fn(usize) -> String| {
        write!(out, "  {label:label_width$}")?;
        chart.agents.iter().try_for_each(|&agents| write!(out, "{:>COLUMN_WIDTH$}", entry(agents)))?;
        writeln!(out)
    };
    write_line(Chart::X_LABEL, &|agents| agents.to_string())?;
    for series in &chart.series {
        write_line(&series.label, &|agents| {
            let point = series.points.iter().find(|[x, _]| *x == agents as f64);
            point.map_or_else(|| "-".into(), |&[_, value]| chart.metric.format(value))
        })?;
    }
    writeln!(out)
}
