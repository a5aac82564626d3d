//! What the sources and destinations decide about how a search may end.

use rustc_hash::FxHashSet;

use super::fault::{Judged, Number, Rule};
use crate::model::{Cost, Problem};
use crate::scene::{Agent, StopId};

/// Whether two agents have the same `end`, at T = 0, where that is a collision.
pub fn share(problem: &Problem, end: impl Fn(&Agent) -> StopId) -> bool {
    let (scene, mut seen) = (problem.scene(), FxHashSet::default());
    scene.is_classic() && !scene.agents.iter().all(|agent| seen.insert(end(agent)))
}

/// The trace is done before it has expanded anything.
pub fn check_unsearched(problem: &Problem, is_solved: bool, line: usize) -> Judged {
    let bound = problem.lower_bound();
    let is_hopeless = bound.is_none() || share(problem, |agent| agent.from) || share(problem, |agent| agent.to);
    if is_solved && (is_hopeless || bound != Some(Cost::ZERO)) {
        return unsolved(line);
    }
    if is_solved || is_hopeless {
        return Ok(());
    }
    let fault = Rule::Order.broken(line, "the source is open", "the search ends with no plan");
    fault.because("the source never enters the open list, or \"expand\" is not printed")
}

/// The trace says "solved", and has no right to.
pub fn unsolved(line: usize) -> Judged {
    let due = "\"solved\" takes an open vertex with everyone at the destination";
    Rule::Order.broken(line, due, "there is none").because(
        "the test for the destination overlooks an agent or a collision, or this is the trace of another solver",
    )
}

/// The trace says "no_plan", though it has taken `goal`.
pub fn overlooked(goal: Number, line: usize) -> Judged {
    let fault =
        Rule::Order.broken(line, format!("{goal} has everyone at the destination"), "the search ends with no plan");
    fault.at(goal).because("the test for the destination compares more than the stops, such as experience or heading")
}
