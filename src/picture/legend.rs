//! What each symbol on the map means.

use super::Symbol;
use super::labels::shortened;
use crate::scene::{Scene, Solver};
use crate::trace::Mark;

/// What a picture shows on top of the scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Search,
    /// The last step of a search that found a plan.
    Result,
    Playback,
}

pub struct LegendEntry {
    pub symbol: Symbol,
    /// May hold superscripts: see [`super::runs`].
    pub label: String,
    pub meaning: &'static str,
}

impl Symbol {
    pub const ALL: [Self; 16] = [
        Self::Source,
        Self::Destination,
        Self::Zone(0),
        Self::PartlyCovered,
        Self::Mark(Mark::Expanded),
        Self::Mark(Mark::Neighbour),
        Self::Mark(Mark::Policy),
        Self::Cross,
        Self::Token,
        Self::Halo,
        Self::Region,
        Self::Path,
        Self::OwnWay,
        Self::Bar,
        Self::Crowded,
        Self::Gauge,
    ];

    pub fn entry(self) -> LegendEntry {
        let (label, meaning) = match self {
            Self::Source => ("source", "Where an agent starts."),
            Self::Destination => ("destination", "Where an agent wants to go."),
            Self::Zone(_) => ("zone", "A resource such as Wi-Fi reaches here. Edges outside may cost more."),
            Self::PartlyCovered => {
                ("partly covered", "Only the bold part of this edge is in a zone, so it has room for fewer riders.")
            }
            Self::Mark(Mark::Expanded) => {
                ("G^exp expanded", "The search has looked at the next moves with the agent here.")
            }
            Self::Mark(Mark::Neighbour) => {
                ("G^nbh neighbour", "Generated, and waiting in the open list to be expanded.")
            }
            Self::Mark(Mark::Policy) => {
                ("G^φ policy", "The agent's own best way onward from a neighbour. Not searched yet.")
            }
            Self::Cross => ("collision", "A move that ended here collided, so the search does not go on from it."),
            Self::Token => ("agent", "Where the agent stands now, with its number."),
            Self::Halo => {
                ("in the set", "The agent is in the collision set: it may try every move, not just its own best way.")
            }
            Self::Region => ("widened", "The stops that an agent in a collision set has reached: an area, not a line."),
            Self::Path => ("path", "The agent's path."),
            Self::OwnWay => ("own best way", "The way the agent would go if it were alone."),
            Self::Bar => ("barred", "The agent may not be here at that time."),
            Self::Crowded => ("crowded", "More riders than the edge has room for: each one's experience grows."),
            Self::Gauge => {
                ("score against T", "How near the agent's score is to T. A full ring announces a collision.")
            }
        };
        LegendEntry { symbol: self, label: label.into(), meaning }
    }
}

pub fn legend(scene: &Scene, subject: Subject) -> Vec<LegendEntry> {
    let mut entries = vec![Symbol::Source.entry(), Symbol::Destination.entry()];
    let zoned = scene.resources.iter().filter(|resource| resource.zones.is_some()).enumerate();
    entries.extend(
        zoned
            .take(4)
            .map(|(nth, resource)| LegendEntry { label: shortened(&resource.name), ..Symbol::Zone(nth).entry() }),
    );
    if entries.len() > 2 && !scene.is_classic() {
        entries.push(Symbol::PartlyCovered.entry());
    }
    let [expanded, neighbour, policy] = [Mark::Expanded, Mark::Neighbour, Mark::Policy].map(Symbol::Mark);
    let symbols = match (subject, scene.solver) {
        (Subject::Search, Solver::ScCbs) => vec![Symbol::Path, Symbol::Cross, Symbol::Bar],
        (Subject::Search, Solver::Fast) => {
            vec![Symbol::Path, expanded, neighbour, policy, Symbol::Cross, Symbol::Halo, Symbol::Region, Symbol::Bar]
        }
        (Subject::Search, _) => vec![expanded, neighbour, policy, Symbol::Cross, Symbol::Halo, Symbol::Region],
        (Subject::Result, _) => vec![Symbol::Path, Symbol::OwnWay],
        (Subject::Playback, _) if scene.is_classic() => vec![Symbol::Path, Symbol::Token, Symbol::Cross],
        (Subject::Playback, _) => vec![Symbol::Path, Symbol::Gauge, Symbol::Crowded, Symbol::Cross],
    };
    entries.extend(symbols.into_iter().map(Symbol::entry));
    entries
}
