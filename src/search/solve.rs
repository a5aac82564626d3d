//! One way in to every solver: prepare, search, check the plan, and say what is certain.

use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::bug::{self, Broken};
use super::obstacles::plain_obstacle;
use super::recursive::{self, FullExpansion};
use super::sc_mstar::{self, Coupling};
use super::search_graph::Sound;
use super::{Limit, Limits, Observer, Outcome, Run, Stats, Status, fast, sc_cbs};
use crate::model::{Plan, Problem};
use crate::scene::{Family, Scene, Solver, counted};

/// The policies get this long whatever the time limit, so that all but huge scenes report their lower bound.
const POLICY_GRACE: Duration = Duration::from_millis(250);

/// Solves a scene with its own solver and inflation.
///
/// # Panics
/// If the checker refuses the solver's plan, which is a fault in the solver, unless the scene asks for a bug.
pub fn solve(scene: Arc<Scene>, limits: &Limits, mut observer: Option<&mut dyn Observer>) -> Outcome {
    let started = Instant::now();
    let (solver, bug) = (scene.solver, scene.active_bug());
    limits.control.publish_best(None);
    let problem = match prepare(scene, limits, started) {
        Ok(problem) => Arc::new(problem),
        Err(limit) => {
            let reason = format!("{} while finding each agent's own best way", limits.describe(limit));
            let stats = Stats { seconds: started.elapsed().as_secs_f64(), ..Stats::default() };
            return Outcome::unproven(solver, bug, Status::Limit { limit, reason }, stats);
        }
    };
    if let Some(observer) = &mut observer {
        observer.prepared(&problem);
    }
    let obstacle = plain_obstacle(&problem);
    let mut run = Run::new(&problem, limits, started, observer.map(|observer| observer as _));
    let found = if obstacle.is_some() { Ok(None) } else { search(&mut run) };
    let stats = Stats { seconds: started.elapsed().as_secs_f64(), ..run.stats };

    let (scene, lower_bound) = (problem.scene(), problem.lower_bound());
    let exhaustive = solver.is_exhaustive(scene.is_classic());
    let (status, guaranteed, bound) = match (found, bug) {
        (Ok(found), Some(bug)) if obstacle.is_none() => return bug::conclude(bug, &problem, found, stats),
        (Ok(Some(plan)), _) => {
            let solution = run.checked(plan);
            let promised = exhaustive.then_some(if solver.inflates() { scene.inflation } else { 1.0 });
            let bound = if Some(solution.cost) == lower_bound { Some(1.0) } else { promised };
            (Status::Solved(solution), bound == Some(1.0), bound)
        }
        (Ok(None), _) => {
            let certain = exhaustive || obstacle.is_some();
            (Status::NoPlan { reason: why_no_plan(solver, obstacle, certain) }, certain && bug.is_none(), None)
        }
        (Err(limit), _) => {
            let reason = format!("{} {}", limits.describe(limit), what_grew(solver, &stats));
            (Status::Limit { limit, reason }, false, None)
        }
    };
    let best = run.best().filter(|_| matches!(status, Status::Limit { .. }));
    Outcome { solver, bug, status, guaranteed, bound, lower_bound, best, invalid: None, stats }
}

fn prepare(scene: Arc<Scene>, limits: &Limits, started: Instant) -> Result<Problem, Limit> {
    let passed = |bytes| {
        let elapsed = started.elapsed();
        limits.passed(elapsed, bytes).filter(|&limit| limit != Limit::Time || elapsed > POLICY_GRACE)
    };
    // Of the three limits, only memory may have gone away by the time that we ask why.
    Problem::prepare(scene, &|bytes| passed(bytes).is_some()).ok_or_else(|| passed(0).unwrap_or(Limit::Memory))
}

fn search(run: &mut Run<'_>) -> Result<Option<Plan>, Limit> {
    match run.problem.scene().solver {
        Solver::ScMstar => match run.problem.scene().bug {
            None => sc_mstar::search(run, Coupling::Announcers, Sound),
            Some(bug) => sc_mstar::search(run, Coupling::Announcers, Broken::new(bug)),
        },
        Solver::Exact => sc_mstar::search(run, Coupling::Blame, Sound),
        Solver::ScAstar => sc_mstar::search(run, Coupling::Everyone, Sound),
        Solver::ScRmstar => recursive::search(run, FullExpansion::AllAtOnce),
        Solver::ScOdrmstar => recursive::search(run, FullExpansion::OneAgentAtATime),
        Solver::ScEpermstar => recursive::search(run, FullExpansion::CheapestFirst),
        Solver::Fast => fast::search(run),
        Solver::ScCbs => sc_cbs::search(run),
    }
}

fn why_no_plan(solver: Solver, obstacle: Option<String>, certain: bool) -> String {
    match obstacle {
        Some(obstacle) => format!("no plan exists: {obstacle}"),
        None if certain => "no plan exists: every way to the destinations has a collision".into(),
        None => format!(
            "{solver} found no plan: it moves only the agents who announce, and the way out may be another's; \
             the solver fast tries those too"
        ),
    }
}

fn what_grew(solver: Solver, stats: &Stats) -> String {
    let agents = counted(stats.largest_set, "agent");
    match solver.family() {
        Family::Mstar => format!("with {agents} in one collision set"),
        Family::Astar => format!("with {agents} in one joint search"),
        Family::Recursive(_) | Family::IndependentGroups => format!("with {agents} in one group"),
        Family::ConflictTree => format!("after {} nodes of the conflict tree", stats.expansions),
    }
}
