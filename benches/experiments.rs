//! Prints how long the T–δ map of `rush-hour` takes with `fast`, and fails if that is over its budget.
//!
//! `cargo bench --no-default-features --features bench --bench experiments`

mod common;

use std::error::Error;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use common::quantile;
use scmstar::internals::experiment::{CellOutcome, ParameterMap};
use scmstar::internals::scene::{BuiltIn, Scene, Solver};
use scmstar::internals::search::Limits;

const RUNS: usize = 5;
const BUDGET: Duration = Duration::from_secs(2);

fn main() -> Result<(), Box<dyn Error>> {
    let scene = BuiltIn::named("rush-hour").ok_or("there is no scene rush-hour")?.scene()?;
    let times = (0..RUNS).map(|_| time_map(&scene)).collect::<Result<Vec<_>, _>>()?;
    let (median, slowest) = (quantile(&times, 0.5), quantile(&times, 1.0));
    println!("T–δ map of rush-hour with fast, every cell solved: median {median:.0?}, slowest of {RUNS} {slowest:.0?}");
    if median > BUDGET { Err(format!("the budget is {BUDGET:?}").into()) } else { Ok(()) }
}

fn time_map(scene: &Scene) -> Result<Duration, Box<dyn Error>> {
    let started = Instant::now();
    let (sender, cells) = mpsc::channel();
    let limits = Limits { time: ParameterMap::CELL_TIME, ..Limits::default() };
    ParameterMap::new(scene, Solver::Fast).compute(&limits, |cell| _ = sender.send(cell))?;
    let elapsed = started.elapsed();
    let solved = cells.try_iter().filter(|cell| matches!(cell.outcome, CellOutcome::Solved { .. })).count();
    if solved < ParameterMap::SIDE.pow(2) {
        Err(format!("only {solved} cells were solved").into())
    } else {
        Ok(elapsed)
    }
}
