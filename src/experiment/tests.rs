use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use super::Experiment::{OneResource, PathCost, Scalability, TwoResources};
use super::design::Setting;
use super::folder::Folder;
use super::task::Task;
use super::*;
use crate::model::Problem;
use crate::scene::Solver;
use crate::search::{Control, Limits, solve};

fn one_trial() -> Settings {
    Settings { trials: 1, time_limit: Duration::from_secs(600), ..Settings::default_for(PathCost) }
}

fn path_cost_rows(folder: Option<&Path>) -> Vec<Row> {
    run(PathCost, &one_trial(), folder, &Arc::default(), |_, _| {}).unwrap()
}

fn task(experiment: Experiment, agents: usize) -> Task {
    Task { experiment, seed: 1, setting: Setting { agents, threshold: 0.05, delta: 1.0 }, trial: 0 }
}

#[test]
fn trips_change_with_seed_and_trial_but_not_with_threshold_or_delta() {
    let first = task(OneResource, 20);
    let lenient = Task { setting: Setting { threshold: 0.4, delta: 9.0, ..first.setting }, ..first };
    assert_eq!(first.scene().agents, lenient.scene().agents);
    assert_ne!(first.scene().agents, Task { seed: 2, ..first }.scene().agents);
    assert_ne!(first.scene().agents, Task { trial: 1, ..first }.scene().agents);
}

#[test]
fn two_resources_has_both_types_of_agent() {
    let scene = task(TwoResources, 20).scene();
    assert_eq!(scene.resources.len(), 2);
    assert!([0, 1].iter().all(|kind| scene.agents.iter().any(|agent| agent.kind == *kind)));
}

#[test]
fn every_path_cost_task_has_a_collision() {
    for trial in 0..5 {
        let scene = Task { trial, ..task(PathCost, 4) }.scene();
        assert!(Problem::of(scene).policies_collide());
    }
}

#[test]
fn a_row_opens_as_the_scene_that_gave_it() {
    for row in path_cost_rows(None).iter().filter(|row| row.solver != Solver::ScAstar) {
        let outcome = solve(Arc::new(row.scene()), &Limits::default(), None);
        let cost = outcome.solution().map(|solution| solution.cost.as_f64());
        assert_eq!((outcome.solver, cost, outcome.stats.generated), (row.solver, row.cost, row.generated));
        assert!(row.label().contains(&format!("δ = 1, trial 0, {}: added cost ", row.solver)), "{}", row.label());
    }
}

#[test]
fn stop_keeps_the_finished_rows_and_records_no_failure() {
    let folder = tempfile::tempdir().unwrap();
    let (control, settings) = (Arc::<Control>::default(), Settings { threads: 1, ..one_trial() });
    let rows = run(Scalability, &settings, Some(folder.path()), &control, |_, total| {
        assert_eq!(total, 5 * 7 * 7);
        control.stop();
    });
    let rows = rows.unwrap();
    assert_eq!(rows.iter().map(|row| row.status).collect::<Vec<_>>(), [Ending::Solved]);
    assert!(Folder::open(folder.path(), Scalability, &settings).unwrap().rows().eq(&rows));
}

#[test]
fn each_row_is_in_the_file_by_the_time_it_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    let mut sizes = Vec::new();
    let note_size = |_: &Row, _| sizes.push(fs::metadata(folder.path().join("path-cost.csv")).unwrap().len());
    run(PathCost, &one_trial(), Some(folder.path()), &Arc::default(), note_size).unwrap();
    assert!(sizes.len() == 15 && sizes[0] > Row::HEADER.len() as u64 + 1 && sizes.is_sorted_by(|a, b| a < b));
}

#[test]
fn rows_saved_afterwards_resume_like_any_others_and_saving_twice_adds_nothing() {
    let (folder, rows) = (tempfile::tempdir().unwrap(), path_cost_rows(None));
    save(PathCost, &one_trial(), &rows[..4], folder.path()).unwrap();
    save(PathCost, &one_trial(), &rows, folder.path()).unwrap();
    assert!(folder.path().join("path-cost-added-cost.svg").is_file());
    assert_eq!(path_cost_rows(Some(folder.path())), rows);
}

#[test]
fn two_runs_cannot_write_one_file() {
    let folder = tempfile::tempdir().unwrap();
    let _first = Folder::open(folder.path(), PathCost, &one_trial()).unwrap();
    let error = save(PathCost, &one_trial(), &[], folder.path()).unwrap_err();
    assert!(error.to_string().ends_with("another run is writing it"), "{error}");
}

/// A row of path-cost with four agents and a lower bound of 100. With no added cost, it reached a limit.
fn row(trial: usize, solver: Solver, added_cost: Option<f64>) -> Row {
    Row {
        experiment: PathCost,
        agents: 4,
        threshold: 0.05,
        delta: 1.0,
        trial,
        solver,
        status: if added_cost.is_some() { Ending::Solved } else { Ending::Limit },
        guaranteed: added_cost.is_some() && solver.is_exhaustive(false),
        cost: added_cost.map(|added| 100.0 + added),
        lower_bound: Some(100.0),
        added_cost,
        expansions: 1,
        generated: 1,
        largest_set: 1,
        seconds: 1.0,
        seed: 1,
        time_limit: 3.0,
        memory_limit: 2048,
        reason: String::new(),
    }
}

#[test]
fn means_count_failures_and_compare_costs_on_the_same_tasks() {
    let mut rows: Vec<Row> = PathCost.design().solvers.iter().map(|&solver| row(0, solver, Some(1.0))).collect();
    rows.extend([row(1, Solver::ScCbs, Some(9.0)), row(1, Solver::Fast, Some(5.0)), row(1, Solver::ScAstar, None)]);
    let charts = charts(PathCost, &rows);
    let points = |metric, label| {
        let chart = charts.iter().find(|chart| chart.metric == metric).unwrap();
        &chart.series.iter().find(|series| series.label == label).unwrap().points[..]
    };
    assert_eq!(points(Metric::Success, "sc-astar"), [[4.0, 50.0]]);
    assert_eq!(points(Metric::Seconds, "sc-astar"), [[4.0, 2.0]]);
    assert_eq!(points(Metric::SharedAddedCost, "sc-cbs"), [[4.0, 1.0]]);
    assert_eq!(points(Metric::AboveLeast, "sc-cbs"), [[4.0, 2.0]]);
    rows.reverse();
    assert_eq!(super::charts(PathCost, &rows), charts);
}

#[test]
fn charts_without_rows_still_draw_their_legend_and_caveat() {
    for chart in Experiment::ALL.into_iter().flat_map(|experiment| charts(experiment, &[])) {
        let svg = svg::draw(&chart).unwrap();
        assert!(svg.contains(CAVEAT) && chart.plots()[0].series.iter().all(|series| svg.contains(&series.label)));
    }
}

#[test]
fn a_plot_has_few_series_and_no_two_look_alike() {
    for chart in Experiment::ALL.into_iter().flat_map(|experiment| charts(experiment, &[])) {
        for plot in chart.plots() {
            let look = |series: &Series| (series.colour % svg::MARKERS.len(), series.is_dashed);
            let mut looks: Vec<_> = plot.series.iter().map(look).collect();
            looks.sort_unstable();
            assert!(looks.len() <= chart::MOST_SERIES && looks.is_sorted_by(|a, b| a < b), "{}", chart.name);
        }
        assert_eq!(chart.plots().iter().map(|plot| plot.series.len()).sum::<usize>(), chart.series.len());
    }
}
