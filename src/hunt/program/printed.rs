//! Picks a plan out of whatever else a program prints.

use std::cmp::Reverse;
use std::collections::{HashSet, VecDeque};
use std::sync::Arc;

use serde::de::IgnoredAny;

use crate::formats::{FileKind, kind_of, read_plan};
use crate::model::{Fault, Model, Plan, plan_cost};
use crate::scene::{InputError, Scene, decode};

/// A program may print a plan for each node of its search. Its answer is among the last.
const MOST_TRIED: usize = 20;

/// Lines that are meant as a plan, and the number of the last of them.
type Passage = (usize, String);

/// Of all that is meant as a plan, the last among those that are most like one. `None` if nothing is: a header without
/// steps, say, or `"paths": null`.
pub fn plan_in(bytes: &[u8], scene: &Arc<Scene>) -> Option<Result<Plan, InputError>> {
    let text = decode(bytes).unwrap_or_else(|_| String::from_utf8_lossy(bytes).into_owned());
    let by_lines = [agent_number, step_number].map(|number_of| numbered_lines(&text, number_of)).concat();
    let mut passages = [by_lines, objects(&text), schedules(&text), python_lists(&text, scene.agents.len())].concat();
    passages.sort_by_key(|(end, _)| Reverse(*end));
    // A place would count the lines of a passage, which nobody has seen.
    let read = |bytes| read_plan(bytes, scene).map(|it| it.plan).map_err(|error| InputError { place: None, ..error });
    let whole = read(bytes).ok().filter(|plan| !plan.paths.is_empty() && !plan.paths.iter().any(Vec::is_empty));
    let parts = passages.iter().take(MOST_TRIED).map(|(_, passage)| read(passage.as_bytes()));
    let model = Model::new(Arc::clone(scene));
    parts.chain(whole.map(Ok)).min_by_key(|read| read.as_ref().map_or(Likeness::Unreadable, |it| likeness(it, &model)))
}

/// Collisions do not count, so that an answer that collides is not passed over for an earlier one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Likeness {
    MakesTheTrips,
    HasAPathForEach,
    Readable,
    Unreadable,
}

fn likeness(plan: &Plan, model: &Model) -> Likeness {
    match plan_cost(model, plan) {
        Ok(_) => Likeness::MakesTheTrips,
        Err(Fault::PathCount { .. }) => Likeness::Readable,
        Err(_) => Likeness::HasAPathForEach,
    }
}

/// A line for each agent or step, with any others between them. A number that comes again begins another plan.
fn numbered_lines(text: &str, number_of: fn(&str) -> Option<usize>) -> Vec<Passage> {
    let (mut passages, mut seen) = (Vec::<Passage>::new(), HashSet::new());
    for (index, line) in text.lines().enumerate() {
        let Some(number) = number_of(line) else { continue };
        match passages.last_mut().filter(|_| !seen.contains(&number)) {
            Some((end, passage)) => {
                *end = index;
                passage.extend(["\n", line]);
            }
            None => {
                passages.push((index, line.into()));
                seen.clear();
            }
        }
        seen.insert(number);
    }
    passages
}

/// Of `Agent 0: (16,5)->(17,5)->`.
fn agent_number(line: &str) -> Option<usize> {
    let (word, rest) = line.trim_start().split_at_checked("agent".len())?;
    step_number(rest).filter(|_| word.eq_ignore_ascii_case("agent"))
}

/// Of `0:(5,16),(21,29),`. Words outside the brackets show that a line is a remark.
fn step_number(line: &str) -> Option<usize> {
    let (number, stops) = line.split_once(':')?;
    let mut between = stops.split('(').skip(1).map(|stop| stop.split_once(')').map_or("", |(_, after)| after));
    let is_stops = stops.trim_start().starts_with('(') && between.all(|it| !it.contains(char::is_alphanumeric));
    number.trim().parse().ok().filter(|_| is_stops)
}

/// JSON objects with paths or a schedule, each on one line or on several.
fn objects(text: &str) -> Vec<Passage> {
    let (mut passages, mut start, mut taken) = (Vec::new(), 0, 0);
    for (index, line) in text.split_inclusive('\n').enumerate() {
        if let Some(brace) = line.find('{').map(|brace| start + brace).filter(|&brace| brace >= taken) {
            let mut values = serde_json::Deserializer::from_str(&text[brace..]).into_iter::<IgnoredAny>();
            let is_whole = matches!(values.next(), Some(Ok(_)));
            taken = if is_whole { brace + values.byte_offset() } else { start + line.len() };
            let object = &text[brace..taken];
            // The root of a conflict-based search has paths too.
            let is_step = object.contains("\"event\"") && !object.contains("\"done\"");
            if !is_step && ["\"paths\"", "\"schedule\""].iter().any(|key| object.split(key).skip(1).any(lists_stops)) {
                passages.push((index + object.trim_end().matches('\n').count(), object.into()));
            }
        }
        start += line.len();
    }
    passages
}

/// Whether a key's value is a list or a map, with something else in it than more of those.
fn lists_stops(after_key: &str) -> bool {
    let value = after_key.trim_start_matches(|it: char| it == ':' || it.is_whitespace());
    let mut depth = 0;
    for letter in value.chars().filter(|it| !it.is_whitespace()) {
        match letter {
            '[' | '{' | '(' => depth += 1,
            ']' | '}' | ')' if depth > 1 => depth -= 1,
            ',' if depth > 0 => {}
            _ => return depth > 0 && ("\"'-".contains(letter) || letter.is_ascii_digit()),
        }
    }
    false
}

/// The key `schedule` of a YAML text, with all that is indented below it.
fn schedules(text: &str) -> Vec<Passage> {
    let keys = text.lines().enumerate().filter(|(_, line)| line.starts_with("schedule:"));
    let passage = |(start, key): (usize, &str)| {
        let body = text[key.as_ptr().addr() - text.as_ptr().addr()..].lines().skip(1);
        let body = body.take_while(|line| line.is_empty() || line.starts_with([' ', '}']));
        let lines: Vec<&str> = [key].into_iter().chain(body).collect();
        (start + lines.len() - 1, lines.join("\n"))
    };
    keys.map(passage).filter(|(_, passage)| passage.contains("x:") || passage.contains("v:")).collect()
}

/// What Python's `print(paths)` gives, or `print(path)` for each of so many `agents`. `None` stands for no path.
fn python_lists(text: &str, agents: usize) -> Vec<Passage> {
    let (mut passages, mut paths) = (Vec::new(), VecDeque::new());
    for (index, line) in text.lines().map(str::trim).enumerate() {
        let list = line.find("([[(").or_else(|| line.find("[[(")).map_or(line, |start| &line[start..]);
        let lacks_a_path = ["[None", "None]", "None, ["].iter().any(|none| list.contains(none));
        if line.starts_with("[(") {
            paths.push_back(line);
            paths.drain(..paths.len().saturating_sub(agents));
            passages.extend((paths.len() == agents).then(|| (index, paths.make_contiguous().join("\n"))));
        } else if list.trim_start_matches('(').starts_with("[[") && lists_stops(list) && !lacks_a_path {
            passages.push((index, list.into()));
        }
    }
    passages.split_off(passages.len().saturating_sub(MOST_TRIED)).into_iter().filter(is_plan).collect()
}

fn is_plan((_, passage): &Passage) -> bool {
    kind_of(passage.as_bytes()) == FileKind::Plan
}
