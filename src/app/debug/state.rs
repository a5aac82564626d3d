//! What commands can change in Debug, and the tabs that it remembers.

use serde::{Deserialize, Serialize};

use crate::scene::AgentId;
use crate::trace::NodeId;

#[derive(Default)]
pub struct State {
    pub picked: Option<NodeId>,
    /// The two agents of the joint space.
    pub pair: Option<[AgentId; 2]>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Tabs {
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
