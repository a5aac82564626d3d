//! The loop that the search of everyone and the searches of its groups all run.

use rustc_hash::FxHashMap;

use super::frame::{Frame, Taken, VisitId};
use super::planner::{KnownId, Part, Planners};
use crate::model::{Cost, Plan};
use crate::search::limits::table_bytes;
use crate::search::{
    AgentSet, AgentState, Answer, Event, Fate, Grouping, GroupsId, GroupsTable, Joint, Limit, Referee, Run, VertexId,
};

/// How a vertex is expanded when one group holds all the agents of its search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FullExpansion {
    /// `sc-rmstar`: every combination of moves at once.
    AllAtOnce,
    /// `sc-odrmstar`: one agent's move at a time, through partial vertices.
    OneAgentAtATime,
    /// `sc-epermstar`: only the combinations that are as cheap as the vertex's present f.
    CheapestFirst,
}

/// A run is plain for its first [`PLAIN_NEIGHBOURS`], and bounded from then on. The least cost holds in both.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Strategy {
    /// As in the paper, and the easier one to follow: a call runs until it has a plan, or knows that there is none.
    Plain,
    /// A call ends at its caller's budget, and `subgroups` raise a vertex's estimate before its full expansion.
    Bounded,
}

pub const PLAIN_NEIGHBOURS: u64 = 10_000;

/// What the search of everyone shares with the searches of its groups.
pub struct Search<'r, 'a> {
    pub run: &'r mut Run<'a>,
    pub expansion: FullExpansion,
    pub planners: Planners<'a>,
    pub referee: Referee<'a>,
    pub groups: GroupsTable,
    /// For each agent, the later ones with whom it has collided as a pair.
    pub colliding_pairs: Vec<AgentSet>,
    plain_neighbours: u64,
    /// The neighbours spent on each part by calls that ended early.
    efforts: FxHashMap<Part, u64>,
    /// Of the searches that wait for the present one.
    suspended_bytes: usize,
}

/// A joint edge without a collision, from a visited vertex to `to`.
pub struct JointEdge {
    pub from: VisitId,
    /// The vertex whose expansion generates it: `from`, or a partial vertex after that.
    pub generator: VertexId,
    pub to: KnownId,
    pub cost: Cost,
}

/// What a vertex takes on when a search first reaches it.
pub struct Inheritance {
    /// At least this is left to pay.
    pub estimate: Cost,
    /// The disjoint groups whose own searches say so.
    pub subgroups: GroupsId,
    /// A collision set that accounts for it.
    pub groups: GroupsId,
}

impl<'r, 'a> Search<'r, 'a> {
    pub fn new(run: &'r mut Run<'a>, expansion: FullExpansion, plain_neighbours: u64) -> Self {
        let problem = run.problem;
        Self {
            run,
            expansion,
            planners: Planners::new(problem),
            referee: Referee::new(problem, &AgentSet::default()),
            groups: GroupsTable::default(),
            colliding_pairs: vec![AgentSet::default(); problem.scene().agents.len()],
            plain_neighbours,
            efforts: FxHashMap::default(),
            suspended_bytes: 0,
        }
    }

    pub fn plan(mut self) -> Result<Option<Plan>, Limit> {
        let everyone: AgentSet = self.run.problem.scene().agent_ids().collect();
        let (planner, states) = (self.planners.of(&everyone), AgentState::at_sources(self.run.problem, &everyone));
        let source = Part { planner, vertex: self.planners.vertex(planner, &states) };
        let (joint, h) = (Joint { states: &states, experiences: &self.referee.experiences }, self.planners[source].h);
        self.run.report(|| Event::Start { agents: &everyone, joint, h });
        let Answer::Plan { vertex, .. } = self.search_from(source, Cost::INFINITE, 0)? else { return Ok(None) };
        self.run.report(|| Event::Arrive { vertex });
        Ok(Some(self.planners[planner].plan_from(source.vertex)))
    }

    /// M* for one group alone, until it has a plan from `start` or that must cost more than `budget`. The budget binds
    /// once the whole run has generated `binds_from` neighbours.
    fn search_from(&mut self, start: Part, budget: Cost, binds_from: u64) -> Result<Answer, Limit> {
        let planner = start.planner;
        let mut frame = Frame::new(start, budget, &mut self.planners[planner]);
        let (answer, floor) = loop {
            let most = if self.run.stats.generated >= binds_from { budget } else { Cost::INFINITE };
            let visit = match frame.take(most) {
                None if frame.least_f() == Cost::INFINITE => break (Answer::NoPlan, Cost::INFINITE),
                None => break (Answer::AtLeast(frame.least_f()), frame.least_f()),
                Some(Taken::Partial(partial)) => {
                    self.move_next_agent(&mut frame, partial)?;
                    continue;
                }
                Some(Taken::Whole(visit)) => visit,
            };
            let known = &self.planners[frame.part(visit)];
            if known.is_settled() {
                self.planners[planner].remember_plan(frame.way_back(visit));
                let cost = self.planners[start].plan_cost;
                break (Answer::Plan { vertex: frame[visit].number, cost }, frame[visit].f);
            }
            let is_one_group = self.groups[known.groups].largest() == self.planners[planner].agents.len();
            self.begin_expansion(&mut frame, visit)?;
            if is_one_group {
                self.expand_in_full(&mut frame, visit)?
            } else {
                self.follow_group_policies(&mut frame, visit)?
            }
        };
        self.planners[planner].learn(frame.expanded(), floor);
        Ok(answer)
    }

    /// Runs the search of a group, while that of `caller` waits.
    pub fn call(&mut self, caller: &Frame, part: Part, budget: Cost) -> Result<(), Limit> {
        let (planner, known) = (&self.planners[part.planner], &self.planners[part]);
        let joint = Joint { states: planner.states(part.vertex), experiences: &self.referee.experiences };
        let (agents, groups) = (&planner.agents, &self.groups[known.groups]);
        self.run.report(|| Event::Call { agents, joint, h: known.h, f: known.estimate, groups });

        // A budget may grow by thousandths. So that the same search is not begun again and again, each try may do as
        // much as all before it.
        let (began, effort) = (self.run.stats.generated, self.efforts.get(&part).copied().unwrap_or(0));
        let waiting = caller.bytes();
        self.suspended_bytes += waiting;
        let answer = self.search_from(part, budget, self.plain_neighbours.max(began + effort))?;
        self.suspended_bytes -= waiting;
        if let Answer::AtLeast(_) = answer {
            self.efforts.insert(part, effort + self.run.stats.generated - began);
        }
        self.run.report(|| Event::Return(answer));
        Ok(())
    }

    pub fn strategy(&self) -> Strategy {
        if self.run.stats.generated < self.plain_neighbours { Strategy::Plain } else { Strategy::Bounded }
    }

    pub fn is_inflated(&self) -> bool {
        self.run.problem.scene().inflation > 1.0
    }

    fn begin_expansion(&mut self, frame: &mut Frame, visit: VisitId) -> Result<(), Limit> {
        frame[visit].is_expanded = true;
        self.run.stats.expansions += 1;
        let (planner, visit) = (&self.planners[frame.planner], &frame[visit]);
        if self.run.is_observed() {
            let joint = Joint { states: planner.states(visit.known), experiences: &self.referee.experiences };
            let (h, groups) = (planner[visit.known].h, &self.groups[planner[visit.known].groups]);
            let (set, groups) = (&groups.members(), Some(groups));
            self.run.report(|| Event::Expand { vertex: visit.number, joint, g: visit.g, h, set, groups });
        }
        self.spend(frame, planner.agents.len())
    }

    /// Generates the end of `edge`, and opens it if this is the cheapest way there.
    pub fn reach(
        &mut self,
        frame: &mut Frame,
        edge: &JointEdge,
        inherit: impl FnOnce(&mut Self) -> Inheritance,
    ) -> VisitId {
        self.run.stats.generated += 1;
        let (visit, g) = (frame.visit(edge.to, &mut self.planners[frame.planner]), frame[edge.from].g + edge.cost);
        let (part, fate) = (frame.part(visit), if g < frame[visit].g { Fate::Opened } else { Fate::NoBetter });
        // Only then has it no parents that would have to hear of its new groups.
        if frame[visit].g == Cost::INFINITE && !self.planners[part].is_settled() {
            let Inheritance { estimate, subgroups, groups } = inherit(self);
            self.grow(part, groups);
            self.planners[part].raise_estimate_by(estimate, subgroups);
        }
        if fate == Fate::Opened {
            frame.open(visit, edge.from, edge.cost, self.planners[part].estimate);
        }
        let planner = &self.planners[frame.planner];
        self.run.report(|| Event::Generate {
            vertex: frame[visit].number,
            from: edge.generator,
            joint: Joint { states: planner.states(edge.to), experiences: &self.referee.experiences },
            g,
            h: planner[edge.to].h,
            fate,
            grouping: Some(Grouping { groups: &self.groups[planner[edge.to].groups], f: frame[visit].f, moved: None }),
        });
        visit
    }

    /// Generates a neighbour that is never opened.
    pub fn report_collision(
        &mut self,
        [from, vertex]: [VertexId; 2],
        states: &[AgentState],
        [g, h]: [Cost; 2],
        moved: Option<&AgentSet>,
        agents: &AgentSet,
    ) {
        self.run.stats.generated += 1;
        let (joint, groups) = (Joint { states, experiences: &self.referee.experiences }, &self.groups[GroupsId::EMPTY]);
        let (fate, grouping) = (Fate::Collides, Some(Grouping { groups, f: g + h, moved }));
        self.run.report(|| Event::Generate { vertex, from, joint, g, h, fate, grouping });
        self.run.report(|| Event::Collision { vertex, from, agents });
    }

    /// Joins `groups` into the collision set of a vertex; false if it held them already.
    pub fn grow(&mut self, vertex: Part, groups: GroupsId) -> bool {
        let known = &mut self.planners[vertex];
        let joined = self.groups.join(known.groups, groups);
        let grows = std::mem::replace(&mut known.groups, joined) != joined;
        if grows {
            self.run.note_set(self.groups[joined].largest());
        }
        grows
    }

    /// Returns a vertex to the open list, since what is left of its expansion costs `f` or more.
    pub fn defer(&mut self, frame: &mut Frame, visit: VisitId, f: Cost, neighbours: Option<u64>) {
        if f != Cost::INFINITE {
            frame.reopen(visit, f);
            self.run.report(|| Event::Defer { vertex: frame[visit].number, f, neighbours });
        }
    }

    pub fn spend(&mut self, frame: &Frame, work: usize) -> Result<(), Limit> {
        let tables = || self.groups.bytes() + table_bytes::<(Part, u64)>(self.efforts.capacity());
        let shared = || self.planners.bytes() + self.referee.experiences.bytes() + tables();
        self.run.spend(work, || self.suspended_bytes + frame.bytes() + shared())
    }
}
