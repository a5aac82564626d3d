//! Rows as plain chart data. The window, the SVG files and the terminal's summary all show these.

use std::collections::BTreeMap;

use super::design::{Design, SettingKey, Sweep, Varied};
use super::{Experiment, Metric, Row};

/// Goes with every chart.
pub const CAVEAT: &str = "Only trends compare with the paper: its map and cost weights are unpublished.";

/// More lines than this cannot be told apart in one plot.
pub(super) const MOST_SERIES: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub struct Chart {
    /// Of its file, without the ending.
    pub name: String,
    pub title: String,
    /// The values of T and δ, with which the title ends.
    pub subject: String,
    /// The y axis: its label, scale and number format.
    pub metric: Metric,
    /// Every x that a whole run has, rising.
    pub agents: &'static [usize],
    pub series: Vec<Series>,
    /// Where the series are too many for one plot: the same data, as a chart for each value of T or δ.
    pub panels: Vec<Chart>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub label: String,
    /// Which colour and marker, from 0 to 6. They tell apart what the experiment compares.
    pub colour: usize,
    /// Tells apart the two series of a plot that share a colour.
    pub is_dashed: bool,
    /// The number of agents and the metric, wherever a trial counts so far.
    pub points: Vec<[f64; 2]>,
}

impl Chart {
    pub const X_LABEL: &str = "Agents";

    /// Its panels, or else itself.
    pub fn plots(&self) -> &[Self] {
        if self.panels.is_empty() { std::slice::from_ref(self) } else { &self.panels }
    }
}

/// The same charts and series whatever the `rows`, which may be any part of a run in any order.
pub fn charts(experiment: Experiment, rows: &[Row]) -> Vec<Chart> {
    let mut sorted: Vec<&Row> = rows.iter().collect();
    sorted.sort_by_key(|row| row.key());
    let mut tasks = Tasks::new();
    for task in sorted.chunk_by(|one, next| (one.setting(), one.trial) == (next.setting(), next.trial)) {
        tasks.entry(task[0].setting().key()).or_default().push(task);
    }
    let design = experiment.design();
    let pairs = design.metrics.iter().flat_map(|&metric| design.sweeps.iter().map(move |sweep| (metric, sweep)));
    pairs.map(|(metric, sweep)| chart(design, sweep, metric, &tasks)).collect()
}

/// For each setting, the rows of each of its tasks.
type Tasks<'a> = BTreeMap<SettingKey, Vec<&'a [&'a Row]>>;

fn chart(design: &Design, sweep: &Sweep, metric: Metric, tasks: &Tasks<'_>) -> Chart {
    let (word, symbol, held) = match sweep.varied {
        Varied::Threshold { delta } => ("threshold", "T", format!("δ = {delta}")),
        Varied::Delta { threshold } => ("delta", "δ", format!("T = {threshold}")),
    };
    let mut series = Vec::new();
    for (nth_solver, &solver) in design.solvers.iter().enumerate() {
        for (nth_value, &value) in sweep.values.iter().enumerate() {
            let point = |&agents: &usize| {
                Some([agents as f64, metric.mean(solver, tasks.get(&sweep.setting(value, agents).key())?)?])
            };
            let label =
                if sweep.values.len() > 1 { format!("{solver}, {symbol} = {value}") } else { solver.to_string() };
            let (colour, nth_of_colour) =
                if design.compares_solvers { (nth_solver, nth_value) } else { (nth_value, nth_solver) };
            let points = sweep.agents.iter().filter_map(point).collect();
            series.push(Series { label, colour, is_dashed: nth_of_colour > 0, points });
        }
    }
    let (ending, subject) = match sweep.values {
        [only] => (String::new(), format!("at {symbol} = {only}, {held}")),
        _ => (format!("-by-{word}"), format!("for each {symbol}, at {held}")),
    };
    let panel = |values| chart(design, &Sweep { values, ..*sweep }, metric, tasks);
    let panels = if series.len() > MOST_SERIES { sweep.values.chunks(1).map(panel).collect() } else { Vec::new() };
    Chart {
        name: format!("{}-{}{ending}", design.name, metric.name()),
        title: format!("{} {subject}", metric.title()),
        subject,
        metric,
        agents: sweep.agents,
        series,
        panels,
    }
}
