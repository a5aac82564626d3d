//! The narrator of conflict-based search.

use super::{Narrator, UNFOUNDED};
use crate::narrate::caption::Caption;
use crate::narrate::reason::Reason;
use crate::scene::AgentId;
use crate::trace::{Cursor, Direction, Happening, Step, Topic};

pub const CONFLICT_TREE: Narrator = Narrator {
    caption: |_| None,
    gist,
    why_in_set: |_, _, _| Vec::new(),
    why_joined: why_constrained,
    unexplained: UNFOUNDED,
    joined: ["got its first constraint", "never needed a constraint"],
    involved: ["is involved", "are involved"],
    score_name: "score",
    rounds_named: 2,
    later_rounds: "More collisions are settled",
};

fn gist(_: Cursor<'_>, topic: Topic) -> Option<Caption> {
    (topic == Topic::Replanning).then(|| {
        Caption::new(
            "Whoever collides gets a constraint, and is replanned alone.",
            "A constraint forbids a place at a time. Each is a node of the conflict tree, and the cheapest is tried next.",
        )
    })
}

/// The collision, and the branch that answers it.
fn why_constrained(at: Cursor<'_>, agent: AgentId) -> Vec<Reason> {
    let bars_it = |_, step: Cursor<'_>| matches!(step.happening(), Happening::Branch { bar, .. } if bar.agent == agent);
    let first = at.trace.at(Step(0)).nearby(Direction::Forward, at.step.0, 1, bars_it).pop();
    let Some(branch) = first else { return Vec::new() };
    let clash = at.trace.at(branch).clashes().next_back().map(|(step, _)| step);
    clash.into_iter().chain([branch]).map(|step| Reason::of_step(at.trace.at(step))).collect()
}
