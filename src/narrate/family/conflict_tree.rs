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
    why_joined: why_barred,
    unexplained: UNFOUNDED,
    joined: ["was first barred", "never had to be barred"],
    involved: ["is involved", "are involved"],
    score_name: "score",
    rounds_named: 2,
    later_rounds: "More collisions are settled",
};

fn gist(_: Cursor<'_>, topic: Topic) -> Option<Caption> {
    (topic == Topic::Replanning).then(|| {
        Caption::new(
            "Whoever collides is barred from that place and time, and replanned alone.",
            "Each choice of a bar is a node of the conflict tree. The cheapest node is tried next.",
        )
    })
}

/// The collision, and the branch that answers it.
fn why_barred(at: Cursor<'_>, agent: AgentId) -> Vec<Reason> {
    let bars_it = |_, step: Cursor<'_>| matches!(step.happening(), Happening::Branch { bar, .. } if bar.agent == agent);
    let first = at.trace.at(Step(0)).nearby(Direction::Forward, at.step.0, 1, bars_it).pop();
    let Some(branch) = first else { return Vec::new() };
    let clash = at.trace.at(branch).clashes().next_back().map(|(step, _)| step);
    clash.into_iter().chain([branch]).map(|step| Reason::of_step(at.trace.at(step))).collect()
}
