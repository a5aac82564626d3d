//! Paths that never collide, among which one agent after another is placed.

use super::{Hop, Route};
use crate::model::{Action, Cost, Plan};
use crate::scene::AgentId;
use crate::search::{Limit, Run};

/// Above T = 0, whether a route may take crowded edges.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Crowds {
    Borne,
    Shunned,
}

pub trait ClearPaths<'a> {
    /// By agent.
    fn routes(&self) -> &[Route];

    /// Takes `agent` off the map.
    fn take(&mut self, agent: AgentId) -> Route;

    /// Puts `agent`, who is off the map, on a route that is known not to collide.
    fn put(&mut self, agent: AgentId, route: Route);

    /// A cheap route within the allowance on which `agent`, who is off the map, makes nobody collide.
    /// It waits rather than moves where that costs the same.
    fn find_clear(
        &mut self,
        run: &mut Run<'a>,
        agent: AgentId,
        allowance: Cost,
        crowds: Crowds,
    ) -> Result<Option<Route>, Limit>;

    /// Adds those who are in the way of an agent making `hop` by `action`; the agent itself too, if it is on the map.
    fn add_hinderers(&self, hop: Hop, action: &Action, hinderers: &mut Vec<AgentId>);

    /// From this step on nobody moves.
    fn horizon(&self) -> usize;

    fn bytes(&self) -> usize;

    fn plan(&self) -> Plan {
        Plan { paths: self.routes().iter().map(|route| route.path.clone()).collect() }
    }
}
