//! Runs an experiment: every solver on every task that has no row yet.

use std::collections::BTreeSet;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use super::folder::Folder;
use super::row::row_key;
use super::task::Task;
use super::workers::{solve_unless_stopped, work_through};
use super::{Experiment, ExperimentError, Row, Settings};
use crate::scene::Scene;
use crate::search::{Control, Limits};

/// Blocks until the experiment is done or `control` is stopped, and returns the rows in the order of the CSV file.
///
/// `on_row` hears of each row, with the number of rows in a whole run: first of those that `folder` already holds,
/// then of the others as they finish. An error stops `control`.
pub fn run(
    experiment: Experiment,
    settings: &Settings,
    folder: Option<&Path>,
    control: &Arc<Control>,
    mut on_row: impl FnMut(&Row, usize) + Send,
) -> Result<Vec<Row>, ExperimentError> {
    let mut folder = folder.map(|path| Folder::open(path, experiment, settings)).transpose()?;
    let total = experiment.row_count(settings.trials);
    let earlier = folder.iter().flat_map(Folder::rows).filter(|row| row.trial < settings.trials);
    let mut rows: Vec<Row> = earlier.cloned().collect();
    rows.iter().for_each(|row| on_row(row, total));

    let done: BTreeSet<_> = rows.iter().map(Row::key).collect();
    let record = Mutex::new(|row: Row| {
        folder.iter_mut().try_for_each(|folder| folder.add(&row))?;
        on_row(&row, total);
        rows.push(row);
        Ok::<(), ExperimentError>(())
    });
    let limits = Limits { time: settings.time_limit, memory: settings.memory_limit, control: Arc::clone(control) };
    work_through(tasks(experiment, settings), settings.threads, &limits, |task, limits| {
        let mut drawn = None;
        for &solver in experiment.design().solvers.iter().filter(|solver| !done.contains(&row_key(task, **solver))) {
            let scene = Scene { solver, ..drawn.get_or_insert_with(|| task.scene()).clone() };
            let Some(outcome) = solve_unless_stopped(scene, limits)? else { break };
            record.lock().unwrap_or_else(PoisonError::into_inner)(Row::new(task, settings, &outcome))?;
        }
        Ok(())
    })?;

    folder.map(Folder::finish).transpose()?;
    rows.sort_by_key(Row::key);
    Ok(rows)
}

/// Trial by trial, so that a run that is cut short has something to say about every setting.
fn tasks(experiment: Experiment, &Settings { seed, trials, .. }: &Settings) -> impl Iterator<Item = Task> {
    (0..trials).flat_map(move |trial| {
        experiment.settings().into_iter().map(move |setting| Task { experiment, seed, setting, trial })
    })
}
