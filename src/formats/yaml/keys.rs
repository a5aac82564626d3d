//! The keys that the readers do not take. Those that would change the problem are refused, and the rest are named.

use std::collections::BTreeMap;

use super::node::Node;
use crate::formats::notes::{listed, warning};
use crate::scene::{InputError, quoted};

/// The mappings at one place of a document, and the keys that are read there or are known to be harmless.
struct Section {
    /// The keys that lead there. `*` stands for each item of a list, or each value of a mapping.
    path: &'static [&'static str],
    keys: &'static [&'static str],
}

const INSTANCE: &[Section] = &[
    Section { path: &[], keys: &["map", "roadmap", "agents"] },
    Section { path: &["map"], keys: &["dimensions", "obstacles"] },
    Section { path: &["roadmap"], keys: &["undirected", "allow_wait_actions", "vertices", "edges"] },
    Section { path: &["roadmap", "vertices", "*"], keys: &["pos"] },
    Section { path: &["agents", "*"], keys: &["name", "start", "goal"] },
];

/// The checker works the cost out for itself.
const SCHEDULE: &[Section] = &[
    Section { path: &[], keys: &["schedule", "cost", "statistics"] },
    Section { path: &["schedule", "*", "*"], keys: &["x", "y", "v", "t"] },
];

/// Each key that changes the problem, what it asks for, and the mend.
const UNSUPPORTED: [(&str, &str, &str); 3] = [
    ("potentialGoals", "task assignment", "Give each agent one goal"),
    ("dynamic_obstacles", "planning around obstacles that move", "Remove them, or make each a wall or an agent"),
    ("conflicts", "keeping agents apart on edges that cross", "Remove it to plan as if no edges crossed"),
];

/// The keys that an instance can do without, so that nothing else would notice one in the wrong place.
const OPTIONAL: [&str; 5] = ["agents", "obstacles", "edges", "undirected", "allow_wait_actions"];

/// Gives the warning on the keys that are passed over, if there are any.
pub fn check_instance_keys(root: &Node<'_>) -> Result<Option<String>, InputError> {
    let mut passed = Vec::new();
    for stray in strays(root, INSTANCE) {
        match UNSUPPORTED.iter().find(|(key, ..)| *key == stray.name) {
            Some(_) if stray.value.is_empty() => {}
            Some((key, wish, mend)) => {
                let error = InputError::new(format!("{key} asks for {wish}, which scmstar does not do"));
                return Err(stray.value.placed(error.mend(*mend)));
            }
            None => check_place(root, &stray).map(|()| passed.push(stray))?,
        }
    }
    Ok(passed_over("instance", passed))
}

pub fn schedule_warning(root: &Node<'_>) -> Option<String> {
    passed_over("schedule", strays(root, SCHEDULE))
}

/// A key that its section does not know.
struct Stray<'n> {
    name: &'n str,
    key: &'n Node<'n>,
    value: &'n Node<'n>,
}

fn strays<'n>(root: &'n Node<'n>, sections: &[Section]) -> Vec<Stray<'n>> {
    let mut strays = Vec::new();
    for Section { path, keys } in sections {
        let entries = found_at(root, path).into_iter().flat_map(Node::merged_entries);
        let entries = entries.map(|[key, value]| Stray { name: key.text().unwrap_or_default(), key, value });
        strays.extend(entries.filter(|stray| !keys.contains(&stray.name)));
    }
    strays
}

/// What is of the wrong shape is left for its reader to refuse.
fn found_at<'n>(root: &'n Node<'n>, path: &[&str]) -> Vec<&'n Node<'n>> {
    path.iter().fold(vec![root], |nodes, &step| match step {
        "*" => nodes.into_iter().flat_map(Node::children).collect(),
        key => nodes.into_iter().filter_map(|node| node.get(key).ok().flatten()).collect(),
    })
}

/// Refuses a key that belongs in another section, unless that section has its value through an alias.
fn check_place(root: &Node<'_>, Stray { name, key, value }: &Stray<'_>) -> Result<(), InputError> {
    let home = INSTANCE.iter().find(|section| OPTIONAL.contains(name) && section.keys.contains(name));
    let Some(Section { path, .. }) = home.filter(|_| !value.is_empty()) else { return Ok(()) };
    let lacks_it = |home: &&Node<'_>| !home.get(name).ok().flatten().is_some_and(|own| own.is_alias_of(value));
    if !found_at(root, path).iter().any(lacks_it) {
        return Ok(());
    }
    let home = path.first().map_or("at the top".into(), |parent| format!("under {parent}"));
    Err(key.placed(InputError::new(format!("{name} belongs {home}")).mend("Move it there, and mind its indentation")))
}

fn passed_over(document: &str, strays: Vec<Stray<'_>>) -> Option<String> {
    let mut first_lines = BTreeMap::new();
    for Stray { name, key, .. } in strays {
        first_lines.entry(name).or_insert(key.line());
    }
    let keys = listed(first_lines, |(name, line)| format!("{} on line {line}", quoted(name)));
    (!keys.is_empty()).then(|| warning(format!("the {document} has keys that are not used: {keys}")))
}
