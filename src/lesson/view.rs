//! What a card asks the window to show and to point at.

use serde::Deserialize;

use crate::scene::{AgentId, InputError, Scene, Solver, StopFinder, StopId, StopRef};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct View {
    pub map: MapView,
    /// The agent that leads on the map.
    pub focus: Option<AgentId>,
    pub below: Option<Below>,
    pub side: Option<Side>,
    /// A second solver, shown side by side on the same scene.
    pub compare: Option<Solver>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
pub enum MapView {
    #[default]
    Search,
    /// The plan, played.
    Plan,
    /// Everyone's own best way, played.
    NaivePlan,
    /// Both side by side, in City.
    BeforeAfter,
}

/// Debug's large view.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Below {
    SearchGraph,
    JointSpace(AgentId, AgentId),
}

/// One of Debug's small views.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Side {
    Algorithm,
    OpenList,
    Inspector,
    Why,
    Events,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub enum Control {
    Threshold,
    Delta,
    CdfPlot,
    Solver,
    Cost,
    /// The buttons that play and step.
    Player,
    SmallMaps,
    /// The line that names the present search of a recursive solver, with its buttons.
    Calls,
}

/// Something to point at. It exists in the scene that was solved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pointer {
    Agent(AgentId),
    Stop(StopId),
    Edge(StopId, StopId),
    Control(Control),
}

/// A pointer as written. Stops go by name, since their numbers change when the learner edits the network.
#[derive(Clone, Debug, PartialEq, Deserialize)]
pub enum Target {
    Agent(AgentId),
    Stop(StopRef),
    Edge(StopRef, StopRef),
    /// The stop or the edge of the moment's collision.
    Collision,
    Control(Control),
}

impl View {
    /// Without the parts about agents whom `scene` lacks.
    pub(super) fn fitted_to(self, scene: &Scene) -> Self {
        Self {
            focus: self.focus.filter(|&agent| check_agent(scene, agent).is_ok()),
            below: self.below.filter(|below| below.check(scene).is_ok()),
            ..self
        }
    }
}

impl Below {
    pub(super) fn check(self, scene: &Scene) -> Result<(), InputError> {
        match self {
            Self::SearchGraph => Ok(()),
            Self::JointSpace(first, second) if first == second => {
                Err(InputError::new(format!("{first} is on both axes")).mend("Name two different agents"))
            }
            Self::JointSpace(first, second) => check_agent(scene, first).and(check_agent(scene, second)),
        }
    }
}

impl Target {
    /// `None` for [`Target::Collision`], whose place only a run can tell.
    pub(super) fn find(&self, scene: &Scene) -> Result<Option<Pointer>, InputError> {
        let stop = |name| StopFinder::new(&scene.network).find(name);
        Ok(Some(match self {
            Self::Agent(agent) => check_agent(scene, *agent).map(|()| Pointer::Agent(*agent))?,
            Self::Stop(name) => Pointer::Stop(stop(name)?),
            Self::Edge(from, to) => Pointer::Edge(stop(from)?, stop(to)?),
            Self::Control(control) => Pointer::Control(*control),
            Self::Collision => return Ok(None),
        }))
    }
}

pub fn check_agent(scene: &Scene, agent: AgentId) -> Result<(), InputError> {
    scene.checked_agent(agent.index()).map(drop)
}
