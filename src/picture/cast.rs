//! Who leads in a picture. Everyone else recedes.

use super::Canvas;
use crate::scene::AgentId;
use crate::trace::{NodeId, Step};

/// With more agents than this, nobody stands out without a reason.
pub(super) const FEW_AGENTS: usize = 12;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Look {
    /// The agent that leads; with `None`, those whom the step is about do.
    pub focus: Option<AgentId>,
    /// The step shown before, and how far (0 to 1) the picture has eased from it.
    pub before: Option<(Step, f32)>,
    /// A vertex to point at.
    pub picked: Option<NodeId>,
}

pub(super) struct Cast {
    /// The most important first. Empty while the picture is about everyone alike.
    pub leads: Vec<AgentId>,
    pub is_few: bool,
}

impl Cast {
    /// The agent in `focus` or else at most `most` of those whom the moment is about. The legend takes the first one's colour.
    pub fn new(canvas: &mut Canvas<'_>, focus: Option<AgentId>, mut protagonists: Vec<AgentId>, most: usize) -> Self {
        protagonists.truncate(most);
        let leads = focus.map_or(protagonists, |focus| vec![focus]);
        canvas.key.lead = leads.first().map_or(canvas.key.lead, |&lead| canvas.palette.agent(lead));
        Self { leads, is_few: canvas.scene.agents.len() <= FEW_AGENTS }
    }

    pub fn is_prominent(&self, agent: AgentId) -> bool {
        if self.leads.is_empty() { self.is_few } else { self.leads.contains(&agent) }
    }
}
