//! Writes the events that only a recursive solver has.

use super::event::Tag;
use super::record::{Birth, Deferral};
use super::{NodeId, PutOff, Step, Trace};
use crate::model::Cost;
use crate::search::{AgentSet, Answer, Groups, Joint, SetId};

impl Trace {
    /// Notes what the vertex that was added last starts with.
    pub(super) fn note_birth(&mut self, groups: &Groups, moved: Option<&AgentSet>) {
        let (set, moved) = (self.sets.intern(&groups.members()), moved.map_or(SetId::EMPTY, |it| self.sets.intern(it)));
        self.births.push(Birth { groups: self.groups.intern(groups), set, moved });
    }

    pub(super) fn call(&mut self, agents: &AgentSet, joint: Joint<'_>, [h, f]: [Cost; 2], groups: &Groups) {
        let Some(index) = self.running.last().and_then(|caller| caller.expansion) else { return };
        self.expansions[index].fan_from = Step::NEVER;
        self.open_search(agents, Some(joint), [Cost::ZERO, h], Some((self.expansions[index].node, f)));
        self.note_birth(groups, None);
    }

    /// The answer is the last step of the search that gives it. Its caller goes on with the next.
    pub(super) fn answer(&mut self, answer: Answer) {
        let step = self.next_step();
        let node = if let Answer::Plan { vertex, .. } = answer { self.node(vertex) } else { NodeId::NONE };
        if node != NodeId::NONE {
            self.leave_open_list(node);
            self.give_seat(node, step);
        }
        self.push(node, Tag::Return);
        let Some(ended) = self.running.pop() else { return };
        let search = &mut self.searches[ended.search];
        (search.ended, search.answer) = (step.next(), Some(answer));
        let first_entry = search.first_entry;
        self.close_entries_from(first_entry, step.next());
        self.states.resume();
        if let Some(index) = self.running.last().and_then(|caller| caller.expansion) {
            self.expansions[index].fan_from = step.next();
        }
        self.begin_stretch();
    }

    pub(super) fn defer(&mut self, node: NodeId, put_off: PutOff) {
        let step = self.next_step();
        let entry = self.enter_open_list(node, self.at(step).g(node).unwrap_or_default(), Some(put_off.f));
        self.deferrals.push(Deferral { step, entry, put_off });
        self.push(node, Tag::Defer(self.deferrals.len() as u32 - 1));
    }
}
