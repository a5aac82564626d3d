//! Passes groups back from a vertex to its parents, and on to every ancestor whose collision set grows by them.

use std::collections::VecDeque;

use super::frame::{Frame, VisitId};
use super::search::Search;
use crate::search::{Event, Grouping, GroupsId, Limit, VertexId};

impl Search<'_, '_> {
    /// Passes `groups` from `child` to `parent`, over a joint edge on which `crowds` ride.
    pub fn backpropagate(
        &mut self,
        frame: &mut Frame,
        parent: VisitId,
        child: VertexId,
        groups: GroupsId,
        crowds: GroupsId,
    ) -> Result<(), Limit> {
        let mut grown = VecDeque::new();
        if self.pass_back(frame, parent, child, groups, crowds) {
            grown.push_back(parent);
        }
        while let Some(child) = grown.pop_front() {
            let groups = self.planners[frame.part(child)].groups;
            for edge in frame.back_edges(child).collect::<Vec<_>>() {
                self.spend(frame, self.groups[groups].as_slice().len())?;
                if self.pass_back(frame, edge.parent, frame[child].number, groups, edge.crowds) {
                    grown.push_back(edge.parent);
                }
            }
        }
        Ok(())
    }

    /// If the set of `visit` grows, it returns to the open list.
    fn pass_back(
        &mut self,
        frame: &mut Frame,
        visit: VisitId,
        from: VertexId,
        passed: GroupsId,
        crowds: GroupsId,
    ) -> bool {
        let vertex = frame.part(visit);
        let (held, with_blame) = (self.planners[vertex].groups, self.with_blame(passed, crowds));
        if !self.grow(vertex, with_blame) {
            return false;
        }
        let known = &self.planners[vertex];
        let (reopened, f) = (!frame[visit].is_open, frame[visit].g + known.estimate);
        if reopened {
            frame.reopen(visit, f);
        }
        if self.run.is_observed() {
            let groups = &self.groups[known.groups];
            let added = &groups.members().without(&self.groups[held].members());
            let blamed = &added.without(&self.groups[passed].members());
            let (vertex, grouping) = (frame[visit].number, Some(Grouping { groups, f, moved: None }));
            self.run.report(|| Event::Backprop { vertex, from, added, blamed, reopened, grouping });
        }
        true
    }

    /// The blame rule: the riders of each crowded edge that carries a member merge into that member's group.
    pub fn with_blame(&mut self, passed: GroupsId, crowds: GroupsId) -> GroupsId {
        if passed == GroupsId::EMPTY || crowds == GroupsId::EMPTY {
            return passed;
        }
        let members = self.groups[passed].members();
        let blamed = self.groups[crowds].iter().filter(|crowd| crowd.overlaps(&members));
        self.groups.intern(&self.groups[passed].iter().chain(blamed).cloned().collect())
    }
}
