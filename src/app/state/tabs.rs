//! The tabs inside the workspaces.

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
