//! What each symbol on the map means.

use super::label::shortened;
use super::{Colour, Palette, Pos, Shape, Stroke, Symbol};
use crate::model::Crowding;
use crate::scene::Scene;
use crate::trace::Mark;

/// What a picture shows on top of the scene.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    Search,
    /// The last step of a search that found a plan.
    Result,
    Playback,
}

/// The symbols that a picture has used, and the colour of the agent who leads in it.
#[derive(Clone, Debug, PartialEq)]
pub struct Key {
    pub lead: Colour,
    pub symbols: Vec<Symbol>,
}

impl Key {
    pub fn note(&mut self, symbol: Symbol) {
        let symbol = if let Symbol::Token(_) = symbol { Symbol::Token(Mark::Expanded) } else { symbol };
        if !self.symbols.contains(&symbol) {
            self.symbols.push(symbol);
        }
    }

    /// The entries for the symbols of that kind, the mildest crowding first.
    fn variants_of(&self, kind: Symbol) -> Vec<LegendEntry> {
        let is_of_kind = |symbol: &Symbol| std::mem::discriminant(symbol) == std::mem::discriminant(&kind);
        let mut variants: Vec<Symbol> = self.symbols.iter().copied().filter(is_of_kind).collect();
        variants.sort_by_key(|&symbol| match symbol {
            Symbol::Flow(crowding) | Symbol::Train(crowding) => crowding,
            _ => Crowding::Never,
        });
        variants.into_iter().map(Symbol::entry).collect()
    }

    pub fn include(&mut self, other: &Self) {
        other.symbols.iter().for_each(|&symbol| self.note(symbol));
    }
}

pub struct LegendEntry {
    pub symbol: Symbol,
    /// May hold superscripts: see [`super::runs`].
    pub label: String,
    pub meaning: &'static str,
}

impl LegendEntry {
    /// The symbol as it stands in a legend, where a mark keeps its size against the others.
    pub fn swatch(&self, at: Pos, radius: f32, colour: Colour, palette: &Palette) -> Vec<Shape> {
        let scale = match self.symbol {
            Symbol::Mark(_) => 0.68,
            Symbol::Token(_) => 1.2,
            _ => 1.0,
        };
        let mut shapes = self.symbol.shapes(at, radius * scale, colour, palette);
        // So small a patch of a tint could pass for grey.
        if let (Symbol::Region, [Shape::Polygon { stroke, .. }]) = (self.symbol, &mut shapes[..]) {
            *stroke = Some(Stroke::new(1.0, palette.faded(colour, 0.6)));
        }
        shapes
    }
}

impl Symbol {
    /// In the legend's order: those that come and go stand last, so that the others keep their places.
    pub const ALL: [Self; 27] = [
        Self::Source,
        Self::Destination,
        Self::Zone(0),
        Self::Wall,
        Self::Interchange,
        Self::Walk,
        Self::Closed,
        Self::Load(0),
        Self::Flow(Crowding::Never),
        Self::Train(Crowding::Never),
        Self::Rank,
        Self::Token(Mark::Expanded),
        Self::Mark(Mark::Expanded),
        Self::Mark(Mark::Neighbour),
        Self::Mark(Mark::Policy),
        Self::Path,
        Self::Cross,
        Self::Region,
        Self::Crowded,
        Self::News,
        Self::OwnWay,
        Self::Avoided,
        Self::Pause,
        Self::Bar,
        Self::Gauge,
        Self::Ghost,
        Self::Pointer,
    ];

    pub fn entry(self) -> LegendEntry {
        let riders;
        let (label, meaning) = match self {
            Self::Source => ("source", "Where an agent starts."),
            Self::Destination => ("destination", "Where an agent wants to go."),
            Self::Zone(_) => (
                "zone",
                "A resource such as Wi-Fi reaches here. Edges outside may cost more, and one that is partly inside has less room.",
            ),
            Self::Wall => ("wall", "Nobody can stand here."),
            Self::Token(_) => (
                "agent now",
                "Where the agent stands at this step. The mark there is enlarged, and shows the agent's number.",
            ),
            Self::Mark(Mark::Expanded) => (
                "searched, G^exp",
                "The search has tried the next moves with the agent here: it has expanded that vertex.",
            ),
            Self::Mark(Mark::Neighbour) => {
                ("waiting, G^nbh", "The search has got the agent here, and this waits in the open list to be expanded.")
            }
            Self::Mark(Mark::Policy) => (
                "own best way ahead, G^φ",
                "Where the agent would go on from a waiting stop if it were alone. It is not searched yet.",
            ),
            Self::Path => ("path", "The way that the agent takes."),
            Self::Cross => ("collision", "A move that ended here collided, so the search does not go on from it."),
            Self::Region => {
                ("wider search", "Where an agent is in a collision set, and the stops that it has tried from there.")
            }
            Self::Crowded => {
                ("crowded", "The edge has more riders than room. That is allowed, but it raises their scores.")
            }
            Self::News => (
                "news going back",
                "The collision set travels back along this edge, so that earlier moves are tried again.",
            ),
            Self::OwnWay => ("own best way", "The way that the agent would go if it were alone."),
            Self::Avoided => ("avoided collision", "The agent would have collided here on its own best way."),
            Self::Pause => ("waits", "The agent lets time pass here."),
            Self::Bar => ("constraint", "The agent may not be here at that time."),
            Self::Gauge => ("score against T", "How near the agent's score is to T. A full ring is a collision."),
            Self::Ghost => ("before your change", "The path that an agent had before the last edit."),
            Self::Pointer => ("look here", "What the lesson points at, or where the picked vertex has the agents."),
            Self::Interchange => ("interchange", "Riders can change lines here."),
            Self::Walk => ("walk", "A short way on foot between two stops. It never crowds."),
            Self::Rank => ("most crowded", "The numbers rank the edges that were most crowded before planning."),
            Self::Closed => ("closed", "Nobody can take this edge."),
            Self::Load(most) => {
                riders = match most {
                    0 => "width".into(),
                    _ => format!("widest: {}", crate::scene::counted(most as usize, "rider")),
                };
                (&*riders, "A band widens with the number who ride there, in both directions and all steps.")
            }
            Self::Flow(crowding) => match crowding {
                Crowding::Never => ("room for all", "No step has more riders here than room."),
                Crowding::Sometimes => ("sometimes crowded", "Up to half of those who ride one way here are crowded."),
                Crowding::Mostly => ("mostly crowded", "More than half of those who ride one way here are crowded."),
                Crowding::PastThreshold => ("past T", "Crowding here takes a rider's score to T or further."),
            },
            Self::Train(Crowding::Never) => {
                ("riders", "Those who share an edge now. The more they are, the larger the disc.")
            }
            Self::Train(Crowding::PastThreshold) => {
                return LegendEntry { symbol: self, ..Self::Flow(Crowding::PastThreshold).entry() };
            }
            Self::Train(_) => return LegendEntry { symbol: self, ..Self::Crowded.entry() },
        };
        LegendEntry { symbol: self, label: label.into(), meaning }
    }
}

/// Every symbol that was drawn, and those that such a picture always may have.
pub fn legend(scene: &Scene, subject: Subject, key: &Key) -> Vec<LegendEntry> {
    let has_flows = key.symbols.iter().any(|symbol| matches!(symbol, Symbol::Load(_) | Symbol::Train(_)));
    let is_usual = |symbol| match (symbol, subject) {
        _ if has_flows => false,
        (Symbol::Source | Symbol::Destination, _) => true,
        (Symbol::Cross, Subject::Search) | (Symbol::Path | Symbol::Token(_), Subject::Playback) => true,
        (Symbol::Mark(_) | Symbol::Token(_), Subject::Search) => !scene.solver.works_on_paths(),
        _ => false,
    };
    let zoned = scene.resources.iter().filter(|resource| resource.zones.as_ref().is_some());
    let zones = zoned.enumerate().filter(|(_, resource)| resource.zones.iter().flatten().next().is_some()).take(4);
    let zones =
        zones.map(|(nth, resource)| LegendEntry { label: shortened(&resource.name), ..Symbol::Zone(nth).entry() });
    let entries = |symbol| match symbol {
        Symbol::Zone(_) => zones.clone().collect(),
        Symbol::Load(_) | Symbol::Flow(_) | Symbol::Train(_) => key.variants_of(symbol),
        _ if is_usual(symbol) || key.symbols.contains(&symbol) => vec![symbol.entry()],
        _ => Vec::new(),
    };
    Symbol::ALL.into_iter().flat_map(entries).collect()
}
