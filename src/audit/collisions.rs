//! The colliding moves of one expansion, and the rule `collision`.

use rustc_hash::FxHashMap;

use super::fault::{Agents, Judged, Number, Rule, names};

/// How a move collides.
#[derive(Clone, Copy)]
pub enum Clash {
    Crowding,
    SameStop,
    /// Somebody trades places, and others may meet as well.
    Swap,
}

struct Colliding {
    agents: Agents,
    clash: Clash,
    line: usize,
    is_reported: bool,
}

#[derive(Default)]
pub struct Collisions(FxHashMap<Number, Colliding>);

impl Collisions {
    pub fn expect(&mut self, vertex: Number, agents: Agents, clash: Clash, line: usize) {
        self.0.entry(vertex).or_insert(Colliding { agents, clash, line, is_reported: false });
    }

    /// The trace says that `agents` collide on the move to `vertex`.
    pub fn report(&mut self, vertex: Number, agents: &Agents, is_classic: bool, line: usize) -> Judged {
        let nobody = Agents::new();
        let due = self.0.get_mut(&vertex).map_or(&nobody, |colliding| {
            colliding.is_reported = true;
            &colliding.agents
        });
        if due == agents {
            return Ok(());
        }
        let cause = match (is_classic, agents.is_subset(due)) {
            (true, true) => "the search stops at the first pair that collides, or names only one of a pair",
            (true, false) => "following counts as a collision, or others than the colliding agents are named",
            (false, true) => "the search stops at the first announcer, or its experience, δ or T is not the scene's",
            (false, false) if due.is_empty() => {
                "sharing a stop or an edge counts as a collision, though above T = 0 only a score that reaches T does; \
                 for classic M*, add --threshold 0"
            }
            (false, false) => "all riders of the crowded edge are named, and not just those whose score reaches T",
        };
        let fault = Rule::Collision.broken(line, collide(due, vertex), format!("the trace names {}", names(agents)));
        fault.at(vertex).about(due ^ agents).because(cause)
    }

    /// The expansion is over: each collision has been reported.
    pub fn check_reported(self) -> Judged {
        let unreported = self.0.into_iter().filter(|(_, colliding)| !colliding.is_reported);
        let Some((vertex, Colliding { agents, clash, line, .. })) = unreported.min_by_key(|(_, move_)| move_.line)
        else {
            return Ok(());
        };
        let fault = Rule::Collision.broken(line, collide(&agents, vertex), "no \"collision\" follows");
        fault.at(vertex).about(agents).because(match clash {
            Clash::Swap => "agents who trade places along an edge are not noticed, or only new vertices are tested",
            Clash::SameStop => "an agent that has finished no longer holds its stop, or only new vertices are tested",
            Clash::Crowding => {
                "experience is not carried from step to step, δ or T is not the scene's, or only new vertices are tested"
            }
        })
    }
}

fn collide(agents: &Agents, vertex: Number) -> String {
    format!("{} {} on the move to {vertex}", names(agents), if agents.len() > 1 { "collide" } else { "collides" })
}
