//! What one step is about. Its caption names nothing else, and every view labels and lights all of it.

use super::{Cursor, Happening, NodeId};
use crate::scene::{AgentId, StopId};
use crate::search::{AgentSet, Bar};

/// A caption counts larger crowds, and does not name them.
const MOST_AGENTS: usize = 12;
/// Or it would not say where each goes.
const MOST_MOVERS: usize = 3;

/// Each list has the most important first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spotlight {
    pub vertices: Vec<NodeId>,
    /// The vertex of another search that waits for this one.
    pub caller: Option<NodeId>,
    pub agents: Vec<AgentId>,
    pub stops: Vec<StopId>,
}

impl Cursor<'_> {
    pub fn spotlight(self) -> Spotlight {
        let mut lit = Spotlight::default();
        if let Some(finding) = self.finding() {
            lit.vertices.extend(finding.vertex.into_iter().chain(finding.from));
            lit.agents.extend(&finding.fault.agents);
        } else {
            self.light_event(&mut lit);
        }
        keep_first_of_each(&mut lit.vertices);
        lit.agents.truncate(4 * MOST_AGENTS);
        keep_first_of_each(&mut lit.agents);
        lit.agents.truncate(MOST_AGENTS);
        keep_first_of_each(&mut lit.stops);
        lit
    }

    fn light_event(self, lit: &mut Spotlight) {
        let everyone = self.trace.scene().agents.len();
        let group = self.search().map(|search| &search.agents).filter(|agents| agents.len() < everyone);
        lit.vertices.extend(self.subject());
        for collision in self.collisions().iter().take(MOST_AGENTS) {
            lit.agents.extend(collision.announcers.iter().chain(&collision.riders));
            lit.stops.extend([collision.to, collision.from]);
        }
        match self.happening() {
            Happening::Policies | Happening::End | Happening::Clash(_) => return,
            Happening::Start { .. } | Happening::Arrive { .. } => {}
            Happening::Call { .. } | Happening::Return(_) => lit.caller = self.search().and_then(|it| it.called_from),
            Happening::Expand { set, .. } => lit.agents.extend(set.iter()),
            Happening::Defer { vertex, .. } => lit.agents.extend(self.set(vertex).iter()),
            Happening::Generate { vertex, from, .. } => {
                let movers = self.movers(vertex, from);
                let place = |agent| self.trace.standing(vertex, agent);
                let moving: Vec<_> = movers.iter().filter_map(place).filter(|it| !it.place.is_finished()).collect();
                lit.stops.extend(moving.iter().filter(|_| moving.len() <= MOST_MOVERS).map(|it| it.stop()));
                lit.agents.extend(movers.iter().chain(self.present_set().iter()));
            }
            Happening::Collision { from, .. } => lit.vertices.push(from),
            Happening::Backprop { vertex, from, added, .. } => {
                lit.vertices.push(from);
                lit.agents.extend(added.iter().chain(self.set(vertex).iter()));
            }
            Happening::Route { agent, .. } => return lit.agents.push(agent),
            Happening::Merge { agents } => return lit.agents.extend(agents.iter()),
            Happening::Branch { bar: Bar { agent, stop, from, .. }, .. } => {
                lit.agents.push(agent);
                lit.stops.extend([stop].into_iter().chain(from));
            }
        }
        lit.agents.extend(group.into_iter().flat_map(AgentSet::iter));
    }
}

fn keep_first_of_each<T: PartialEq + Copy>(items: &mut Vec<T>) {
    let mut kept = Vec::new();
    items.drain(..).for_each(|item| kept.extend((!kept.contains(&item)).then_some(item)));
    *items = kept;
}
