//! The `paths.txt` of CBSH2-RTC, EECBS, PBS and MAPF-LNS: a line for each agent, row first.

use super::lines::{bracketed_pair, filled_lines};
use super::plan_stops::{PlanStops, check_path_count};
use crate::model::Path;
use crate::scene::{InputError, StopRef, limits, quoted};

const AGENT_LINE: &str = "Write a line for each agent from 0 on, such as Agent 0: (16,5)->(17,5)->";

pub fn looks_like_paths(head: &str) -> bool {
    filled_lines(head).next().and_then(numbered).is_some_and(|(_, stops)| stops.starts_with('('))
}

/// The agent's number, and what follows it.
fn numbered(line: &str) -> Option<(usize, &str)> {
    let (word, rest) = line.split_at_checked("agent".len())?;
    let (number, stops) = rest.split_once(':').filter(|_| word.eq_ignore_ascii_case("agent"))?;
    Some((number.trim().parse().ok()?, stops.trim_start()))
}

/// The lines may come in any order.
pub fn read_paths(text: &str, stops: &PlanStops<'_>) -> Result<Vec<Path>, InputError> {
    let refused = |cause: String, part: &str| InputError::new(cause).mend(AGENT_LINE).at_part(text, part);
    let expected = |what: &str, found: &str| refused(format!("expected {what}, but found {}", quoted(found)), found);
    let lines: Vec<&str> = filled_lines(text).take(limits::AGENTS + 1).collect();
    check_path_count(lines.len())?;
    let find = |cell| {
        let (row, column) = bracketed_pair(cell).ok_or_else(|| expected("a stop as (row,column)", cell))?;
        stops.find(&StopRef::Cell(row, column)).map_err(|error| error.at_part(text, cell))
    };
    let read = |line| {
        let (agent, cells) = numbered(line).ok_or_else(|| expected("an agent's path", line))?;
        let path: Path = cells.split_terminator("->").map(str::trim).map(find).collect::<Result<_, _>>()?;
        Ok((agent, line, path))
    };
    let mut paths: Vec<_> = lines.into_iter().map(read).collect::<Result<_, InputError>>()?;
    paths.sort_by_key(|(agent, ..)| *agent);
    let in_turn = |(turn, (agent, line, path))| match agent {
        _ if agent < turn => Err(refused(format!("agent {agent} has a second path"), line)),
        _ if agent > turn => Err(refused(format!("agent {agent} has a path, but agent {turn} has none"), line)),
        _ => Ok(path),
    };
    paths.into_iter().enumerate().map(in_turn).collect()
}
