//! The `key=value` lines that LaCAM and PIBT write before their steps.

use super::lines::{bracketed_pairs, filled_lines};
use super::notes::warning;
use super::plan_stops::PlanStops;
use crate::model::Path;
use crate::scene::{AgentId, StopId, StopRef, counted, quoted};

/// A key does not begin with a digit, as a mistyped step does.
pub fn is_header(line: &str) -> bool {
    !line.starts_with(|letter: char| letter.is_ascii_digit())
        && line.find(['=', ':']).is_some_and(|first| line[first..].starts_with('='))
}

pub fn value_of<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let mut entries = filled_lines(text).take_while(|line| is_header(line)).filter_map(|line| line.split_once('='));
    entries.find(|(found, _)| found.trim().eq_ignore_ascii_case(key)).map(|(_, value)| value.trim())
}

pub fn says_unsolved(text: &str) -> bool {
    value_of(text, "solved").is_some_and(|solved| solved == "0" || solved.eq_ignore_ascii_case("false"))
}

/// The warnings on where the header contradicts the steps. On a bare map nothing else would show that.
pub fn contradictions(text: &str, paths: &[Path], stops: &PlanStops<'_>) -> impl Iterator<Item = String> {
    let unsolved = says_unsolved(text).then(|| "says solved=0, so its solver did not finish".to_owned());
    let agents =
        value_of(text, "agents").and_then(|agents| agents.parse().ok()).filter(|&agents| agents != paths.len());
    let agents = agents.map(|agents| format!("has {}, but its steps have {}", counted(agents, "agent"), paths.len()));
    let other_ends = |key, end: fn(&[StopId]) -> Option<&StopId>| {
        let named = bracketed_pairs(value_of(text, key)?).zip(paths).enumerate();
        let mut others = named.filter(|(_, ((_, pair), path))| {
            pair.is_some_and(|(x, y)| stops.find(&StopRef::Cell(x, y)).ok().as_ref() != end(path))
        });
        let (agent, ((cell, _), _)) = others.next()?;
        let (count, agent, cell) = (counted(1 + others.count(), "agent"), AgentId::new(agent), quoted(cell));
        Some(format!("names other {key} than its steps have for {count}, such as {cell} for {agent}"))
    };
    let found = [unsolved, agents, other_ends("starts", <[_]>::first), other_ends("goals", <[_]>::last)];
    found.into_iter().flatten().map(|words| warning(format!("the plan's header {words}")))
}
