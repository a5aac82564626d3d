//! The stops and agents that a trace names, found in the scene.

use super::fault::Agents;
use crate::scene::{AgentId, InputError, Scene, StopFinder, StopId, StopRef, counted, printable};

/// How a trace writes a grid's stops.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Axes {
    XFirst,
    RowFirst,
}

pub struct Resolver<'a> {
    scene: &'a Scene,
    finder: StopFinder<'a>,
    axes: Axes,
}

impl<'a> Resolver<'a> {
    pub fn new(scene: &'a Scene, axes: Axes) -> Self {
        Self { scene, finder: StopFinder::new(&scene.network), axes }
    }

    /// A stop may be a wall: walking into one is the search's fault, and not the file's.
    pub fn stops(&self, at: &[StopRef]) -> Result<Vec<StopId>, InputError> {
        let agents = self.scene.agents.len();
        if at.len() != agents {
            let cause = format!("this places {}, but the scene has {agents}", counted(at.len(), "agent"));
            let mend = match at.len() < agents {
                true => format!("For a search of only the first agents, add --agents {}", at.len()),
                false => "Give the scene that was searched".into(),
            };
            return Err(InputError::new(cause).mend(mend).under("at"));
        }
        let mut stops = Vec::with_capacity(agents);
        for (agent, stop) in at.iter().enumerate() {
            let found = match *stop {
                StopRef::Cell(row, column) if self.axes == Axes::RowFirst => {
                    self.finder.find(&StopRef::Cell(column, row))
                }
                _ => self.finder.find(stop),
            };
            stops.push(found.map_err(|error| error.under(format_args!("at[{agent}]")))?);
        }
        Ok(stops)
    }

    pub fn agents(&self, field: &str, numbers: &[usize]) -> Result<Agents, InputError> {
        let count = self.scene.agents.len();
        let agent = |&number: &usize| {
            (number < count).then(|| AgentId::new(number)).ok_or_else(|| {
                let cause = format!("there is no agent {number}: the scene has {}", counted(count, "agent"));
                InputError::new(cause).mend("Count the agents from 0").under(field)
            })
        };
        numbers.iter().map(agent).collect()
    }

    /// The first vertex expanded has everyone at the source.
    pub fn check_sources(&self, stops: &[StopId]) -> Result<(), InputError> {
        let source = |agent| self.scene.agent(agent).from;
        let Some(agent) = self.scene.agent_ids().find(|&agent| stops[agent.index()] != source(agent)) else {
            return Ok(());
        };
        let [found, due] = [stops[agent.index()], source(agent)].map(|stop| self.scene.network.label(stop));
        let cause = format!("the search begins with {agent} at {found}, but its source is {due}");
        Err(InputError::new(printable(&cause))
            .mend("Give the scene that was searched, and the trace from its first line"))
    }
}
