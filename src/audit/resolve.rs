//! The stops and agents that a trace names, found in the scene.

use std::borrow::Borrow;

use super::event::{At, Cells};
use super::fault::{Agents, Number};
use crate::scene::{AgentId, InputError, Network, Scene, StopFinder, StopId, StopRef, counted, printable};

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
    pub fn stops(&self, at: &At) -> Result<Vec<StopId>, InputError> {
        match at {
            At::Cells(Cells(cells)) => self.find_all(cells.iter().map(|&cell| StopRef::from(cell))),
            At::Any(stops) => self.find_all(stops.iter()),
        }
    }

    fn find_all(&self, at: impl ExactSizeIterator<Item: Borrow<StopRef>>) -> Result<Vec<StopId>, InputError> {
        let agents = self.scene.agents.len();
        if at.len() != agents {
            let cause = format!("this places {}, but the scene has {agents}", counted(at.len(), "agent"));
            let error = InputError::new(cause).mend("Give the scene that was searched").under("at");
            let of_first =
                format!("Give the scene that was searched or, for its first agents only, --agents {}", at.len());
            return Err(if at.len() < agents { error.mend_in_terminal(of_first) } else { error });
        }
        let mut stops = Vec::with_capacity(agents);
        for (agent, stop) in at.enumerate() {
            let found = match (&self.scene.network, stop.borrow()) {
                (Network::Grid(grid), &StopRef::Cell(x, y)) if self.axes == Axes::RowFirst => grid.checked_stop(y, x),
                (Network::Grid(grid), &StopRef::Cell(x, y)) => grid.checked_stop(x, y),
                (_, stop) => self.finder.find(stop),
            };
            stops.push(found.map_err(|error| error.under(format_args!("at[{agent}]")))?);
        }
        Ok(stops)
    }

    pub fn agents(&self, field: &str, numbers: &[Number]) -> Result<Agents, InputError> {
        let count = self.scene.agents.len();
        let agent = |&Number(number): &Number| {
            usize::try_from(number).ok().filter(|&index| index < count).map(AgentId::new).ok_or_else(|| {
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
