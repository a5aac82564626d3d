//! The panes and tabs inside the workspaces.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct DebugTabs {
    pub graph: GraphTab,
    pub list: ListTab,
    pub answer: AnswerTab,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum GraphTab {
    #[default]
    SearchGraph,
    AllVertices,
    JointSpace,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum ListTab {
    /// Only where the code has no room for a card of its own.
    Code,
    #[default]
    OpenList,
    Events,
    Breakpoints,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum AnswerTab {
    #[default]
    Why,
    Vertex,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum CompareTab {
    #[default]
    Solvers,
    ToleranceMap,
    Experiments,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CityTab {
    #[default]
    Crowding,
    Riders,
    Lines,
}

/// A pane of a workspace, which can fill it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Card {
    Map,
    SecondMap,
    SmallMaps,
    Tolerance,
    /// Beside the map in Edit and in City.
    Settings,
    Graph,
    Code,
    Lists,
    Answer,
    Studies,
}

impl Card {
    pub fn name(self) -> &'static str {
        match self {
            Self::Map => "the map",
            Self::SecondMap => "the second map",
            Self::SmallMaps => "the small maps",
            Self::Tolerance => "the curves",
            Self::Settings => "the side column",
            Self::Graph => "the graph",
            Self::Code => "the code",
            Self::Lists => "the lists",
            Self::Answer => "the explanation",
            Self::Studies => "the figures",
        }
    }
}
