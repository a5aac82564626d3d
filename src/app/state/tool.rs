//! What a click on the map does.

use crate::formats::link::Workspace;
use crate::scene::Network;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tool {
    #[default]
    Select,
    Agent,
    RectZone,
    RoundZone,
    Wall,
    EraseWall,
    Stop,
    Edge,
    /// Closes or reopens an edge.
    Close,
    /// Adds [`PARTY`] riders who make one trip.
    Party,
}

pub const PARTY: usize = 50;

impl Tool {
    pub fn belongs_in(self, workspace: Workspace) -> bool {
        match self {
            Self::Select | Self::RectZone | Self::RoundZone => workspace.edits(),
            Self::Close | Self::Party => workspace == Workspace::City,
            _ => workspace == Workspace::Edit,
        }
    }

    pub fn suits(self, network: &Network) -> bool {
        match self {
            Self::Wall | Self::EraseWall => matches!(network, Network::Grid(_)),
            Self::Stop | Self::Edge | Self::Close | Self::Party => matches!(network, Network::Graph(_)),
            _ => true,
        }
    }
}
