//! What commands can change in Edit.

use crate::scene::Network;

#[derive(Default)]
pub struct State {
    /// It is [`Tool::Select`] in every other workspace.
    pub tool: Tool,
}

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
}

impl Tool {
    pub fn suits(self, network: &Network) -> bool {
        match self {
            Self::Wall | Self::EraseWall => matches!(network, Network::Grid(_)),
            Self::Stop | Self::Edge => matches!(network, Network::Graph(_)),
            _ => true,
        }
    }
}
