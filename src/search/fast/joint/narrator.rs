//! Tells an observer of a joint search in its own terms: states in the order of the agents, and a number for every
//! generated vertex, kept or not.

use super::JointSearch;
use crate::model::Cost;
use crate::search::joint_store::JointStore;
use crate::search::{AgentSet, AgentState, Event, Fate, Joint, Run, VertexId};

pub struct Narrator {
    numbers: JointStore,
    expanded: VertexId,
}

impl Narrator {
    pub fn begin(run: &mut Run<'_>, search: &JointSearch<'_>) -> Self {
        let mut narrator = Self { numbers: JointStore::new(search.group.len()), expanded: VertexId::ROOT };
        let (_, states) = narrator.number(search, 0, search.fronts.states(0));
        run.report(|| Event::Start { agents: &search.group, joint: joint(search, &states), h: search.f });
        narrator
    }

    pub fn expand(&mut self, run: &mut Run<'_>, search: &JointSearch<'_>, kept: u32, h: Cost) {
        let (vertex, states) = self.number(search, kept, search.fronts.states(kept));
        let g = search.vertices[kept as usize].g;
        self.expanded = vertex;
        let set = &search.group;
        run.report(|| Event::Expand { vertex, joint: joint(search, &states), g, h, set, groups: None });
    }

    /// Of the search's present move, which leaves `parent`.
    pub fn generate(&mut self, run: &mut Run<'_>, search: &JointSearch<'_>, parent: u32, fate: Fate) {
        let ((vertex, states), from) = (self.number(search, parent, search.moves.states()), self.expanded);
        let g = search.vertices[parent as usize].g + search.moves.cost();
        let h =
            search.group.iter().zip(&states).filter_map(|(agent, state)| run.problem.to_go(agent, state.place)).sum();
        run.report(|| Event::Generate { vertex, from, joint: joint(search, &states), g, h, fate, grouping: None });
        if fate == Fate::Collides {
            let agents: AgentSet =
                search.moves.colliding().iter().map(|&slot| search.agents_of(parent)[slot]).collect();
            run.report(|| Event::Collision { vertex, from, agents: &agents });
        }
    }

    pub fn arrive(&mut self, run: &mut Run<'_>, search: &JointSearch<'_>, kept: u32) {
        let (vertex, _) = self.number(search, kept, search.fronts.states(kept));
        run.report(|| Event::Arrive { vertex });
    }

    /// For `states` in the slots of the vertex `kept`.
    fn number(&mut self, search: &JointSearch<'_>, kept: u32, states: &[AgentState]) -> (VertexId, Vec<AgentState>) {
        let states = search.by_agent(kept, states);
        (self.numbers.intern(&states).0, states)
    }
}

fn joint<'j>(search: &'j JointSearch<'_>, states: &'j [AgentState]) -> Joint<'j> {
    Joint { states, experiences: &search.moves.experiences }
}
