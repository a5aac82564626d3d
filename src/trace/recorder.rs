//! Writes a solver's events into a trace.

use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use super::calls::{Running, Stretch};
use super::event::{Record, Tag};
use super::record::{Backprop, EntryId, Expansion, Node};
use super::routes::RouteLog;
use super::state_log::StateLog;
use super::story::Story;
use super::{Audit, NodeId, Search, Step, Topic, Trace};
use crate::model::{Cost, Problem};
use crate::scene::{Family, Scene};
use crate::search::{
    AgentSet, Event, Fate, Grouping, Groups, GroupsId, Joint, Limits, MIB, Observer, Outcome, SetId, Status, VertexId,
    solve,
};

/// Past either cap the search goes on unrecorded.
pub const MOST_EVENTS: usize = 12_000_000;
const MOST_BYTES: usize = 768 * MIB;

type Grouped<'a> = Option<Grouping<&'a AgentSet, &'a Groups>>;

/// Solves `scene` and records the search. There is no trace if a limit cuts the policies short.
#[cfg(any(test, feature = "bench"))]
pub fn record(scene: Arc<Scene>, limits: &Limits) -> (Outcome, Option<Trace>) {
    record_with(|recorder| recorder.solve(scene, limits))
}

pub fn record_with(search: impl FnOnce(Recorder<'_>) -> Outcome) -> (Outcome, Option<Trace>) {
    let shared = OnceLock::new();
    let outcome = search(Recorder::new(&shared, MOST_EVENTS));
    (outcome, shared.into_inner().map(|trace| trace.into_inner().unwrap_or_else(PoisonError::into_inner)))
}

/// Records into a trace that another thread may read meanwhile: it is locked for one event at a time.
pub struct Recorder<'a> {
    shared: &'a OnceLock<RwLock<Trace>>,
    most_events: usize,
    /// Its share of the search's memory limit, if it has to keep to that.
    share: Option<usize>,
    is_full: bool,
}

impl<'a> Recorder<'a> {
    pub fn new(shared: &'a OnceLock<RwLock<Trace>>, most_events: usize) -> Self {
        Self { shared, most_events, share: None, is_full: false }
    }

    /// Records at most `most_events`, in at most a third of the `memory` that it then shares with the search.
    pub fn within(self, most_events: usize, memory: usize) -> Self {
        Self { most_events, share: Some(MOST_BYTES.min(memory / 3)), ..self }
    }

    pub fn solve(mut self, scene: Arc<Scene>, limits: &Limits) -> Outcome {
        let outcome = solve(scene, limits, Some(&mut self));
        self.finish(outcome.clone(), None);
        outcome
    }

    pub fn finish(self, outcome: Outcome, audit: Option<Audit>) {
        self.write(|trace| {
            trace.finish(outcome);
            trace.finding = audit.as_ref().and_then(|audit| audit.finding(trace));
            trace.audit = audit;
        });
    }

    /// Notes that events are missing from here on, since they never reached this recorder.
    pub fn cut_short(&mut self) {
        self.write(|trace| trace.is_cut_short = true);
        self.is_full = true;
    }

    fn write<T>(&self, change: impl FnOnce(&mut Trace) -> T) -> Option<T> {
        self.shared.get().map(|trace| change(&mut trace.write().unwrap_or_else(PoisonError::into_inner)))
    }
}

impl Observer for Recorder<'_> {
    fn prepared(&mut self, problem: &Arc<Problem>) {
        self.shared.get_or_init(|| RwLock::new(Trace::new(problem.clone())));
    }

    fn observe(&mut self, event: &Event<'_>) {
        if !self.is_full {
            let most_bytes = self.share.unwrap_or(MOST_BYTES);
            self.is_full =
                self.write(|trace| trace.add_unless_full(event, self.most_events, most_bytes)).unwrap_or(true);
        }
    }

    fn bytes(&self) -> usize {
        self.share.and_then(|_| self.write(|trace| trace.bytes())).unwrap_or(0)
    }
}

impl Trace {
    fn new(problem: Arc<Problem>) -> Self {
        Self {
            naive_plan: problem.naive_plan(),
            records: vec![Record { node: NodeId::NONE, earlier: Step::NEVER, tag: Tag::Policies }],
            searches: Vec::new(),
            stretches: Vec::new(),
            running: Vec::new(),
            nodes: Vec::new(),
            births: Vec::new(),
            deferrals: Vec::new(),
            expansions: Vec::new(),
            backprops: Vec::new(),
            branches: Vec::new(),
            clashes: Vec::new(),
            collisions: Vec::new(),
            sets: <_>::default(),
            groups: <_>::default(),
            states: StateLog::new(problem.scene().resources.len()),
            open: <_>::default(),
            layout: <_>::default(),
            routes: RouteLog::new(problem.scene().agents.len()),
            story: Story::new(problem.scene().solver, problem.scene().agents.len()),
            peaks: problem.scene().agents.iter().map(|_| Vec::new()).collect(),
            is_cut_short: false,
            outcome: None,
            audit: None,
            finding: None,
            problem,
        }
    }

    fn finish(&mut self, outcome: Outcome) {
        self.end_search();
        let topic = match outcome.status {
            Status::Solved(_) => Topic::Plan,
            Status::NoPlan { .. } => Topic::NoPlan,
            Status::Limit { .. } => Topic::Unfinished,
        };
        self.story.close(topic, self.next_step());
        self.push(NodeId::NONE, Tag::End);
        self.outcome = Some(outcome);
    }

    /// True when the trace is full.
    fn add_unless_full(&mut self, event: &Event<'_>, most_events: usize, most_bytes: usize) -> bool {
        let count = self.records.len();
        let is_full = count >= most_events || (count.is_multiple_of(64) && self.bytes() > most_bytes);
        // A collision stays with the event that generated its vertex.
        self.is_cut_short = is_full && !matches!(event, Event::Collision { .. });
        if !self.is_cut_short {
            self.story.note(self.scene().solver, event, self.next_step());
            self.add(event);
        }
        self.is_cut_short
    }

    pub(super) fn begin_search(&mut self, agents: &AgentSet, joint: Option<Joint<'_>>, g: Cost, h: Cost) {
        // A solver's only search takes step 0, so that step n is line n of `scmstar trace`.
        match self.scene().solver.family() {
            Family::Mstar | Family::Astar | Family::Recursive(_) | Family::ConflictTree => self.records.clear(),
            Family::IndependentGroups => {}
        }
        self.end_search();
        self.running.clear();
        self.open_search(agents, joint, [g, h], None);
        if self.scene().solver.is_recursive() {
            self.note_birth(&Groups::default(), None);
        }
    }

    /// For a search that is called, `call` has the vertex that waits for it and the f of its root.
    pub(super) fn open_search(
        &mut self,
        agents: &AgentSet,
        joint: Option<Joint<'_>>,
        [g, h]: [Cost; 2],
        call: Option<(NodeId, Cost)>,
    ) {
        let (began, called_from) = (self.next_step(), call.map(|(vertex, _)| vertex));
        self.searches.push(Search {
            agents: agents.clone(),
            is_tree: joint.is_none(),
            began,
            ended: Step::NEVER,
            root: NodeId(self.nodes.len() as u32),
            called_from,
            time: called_from.map_or(0, |vertex| self.at(began).time_of(vertex)),
            answer: None,
            first_set: SetId::EMPTY,
            first_entry: self.open.next_entry(),
            first_footprint: called_from.map_or(self.states.footprints.len(), |it| self.search_of(it).first_footprint),
        });
        self.running.push(Running {
            search: self.searches.len() - 1,
            stretches: Vec::new(),
            vertices: 0,
            expansion: None,
        });
        self.begin_stretch();
        self.states.begin(agents, call.is_some());
        self.layout.begin();
        if let Some(joint) = joint {
            self.states.locate(joint, began);
        }
        let root = self.add_node(h);
        self.states.join_neighbours(root, began);
        let f = call.map(|(_, f)| f).or(self.scene().solver.is_recursive().then(|| self.f(g, h)));
        let entry = self.enter_open_list(root, g, f);
        self.push(root, Tag::Start(entry));
        self.give_seat(root, began);
    }

    /// From the next step on, the innermost running search is the present one.
    pub(super) fn begin_stretch(&mut self) {
        let (began, first_node) = (self.next_step(), NodeId(self.nodes.len() as u32));
        if let Some(Running { search, stretches, vertices, expansion }) = self.running.last_mut() {
            let stretch =
                Stretch { began, search: *search, first_node, first_number: *vertices, expansion: *expansion };
            stretches.push(stretch);
            self.stretches.push(stretch);
        }
    }

    pub(super) fn end_search(&mut self) {
        let step = self.next_step();
        for running in &self.running {
            let search = &mut self.searches[running.search];
            search.ended = search.ended.min(step);
        }
    }

    pub(super) fn expand(&mut self, node: NodeId, joint: Option<Joint<'_>>, set: &AgentSet) {
        let (step, set, is_repeat) = (self.next_step(), self.sets.intern(set), self.states.is_expanded(node));
        if let Some(joint) = joint {
            self.states.set_out_from(joint);
        }
        if !is_repeat {
            if let Some(joint) = joint {
                self.states.locate(joint, step);
            }
            self.states.join_expanded(node, step);
            self.states.mark_free(joint.and(Some(node)), &self.sets[set], step);
            self.give_seat(node, step);
            if let Some(search) = self.searches.last_mut().filter(|search| search.root == node) {
                search.first_set = set;
            }
        }
        self.leave_open_list(node);
        self.running.last_mut().into_iter().for_each(|running| running.expansion = Some(self.expansions.len()));
        self.expansions.push(Expansion { step, fan_from: step.next(), node, set, is_repeat });
        self.push(node, Tag::Expand(self.expansions.len() as u32 - 1));
    }

    pub(super) fn generate(
        &mut self,
        node: NodeId,
        joint: Joint<'_>,
        [g, h]: [Cost; 2],
        fate: Fate,
        grouping: Grouped<'_>,
    ) {
        let (step, is_new, f) = (self.next_step(), node.index() == self.nodes.len(), grouping.map(|it| it.f));
        let joins = fate != Fate::Collides && (is_new || !self.states.is_in_a_graph(node));
        if joins || fate != Fate::NoBetter {
            let known_states = self.states.state_count();
            self.states.locate(joint, step);
            self.note_peaks(known_states, step);
        }
        if joins || fate == Fate::Opened {
            self.states.tie(step);
            let set = self.expansion_at(step).map_or(SetId::EMPTY, |expansion| expansion.set);
            self.states.mark_free(None, &self.sets[set], step);
        }
        if is_new {
            self.add_node(h);
        }
        if joins {
            self.states.join_neighbours(node, step);
        }
        let tag = match fate {
            Fate::Opened => Tag::Opened(self.enter_open_list(node, g, f)),
            Fate::NoBetter => Tag::NoBetter,
            Fate::Collides => Tag::Collides,
        };
        self.push(node, tag);
        // The fan of one free agent is drawn whole; wider fans are folded.
        let expansion = self.running.last().and_then(|running| Some(&self.expansions[running.expansion?]));
        let is_narrow =
            |it: &Expansion| self.sets[it.set].len() <= 1 || (f.is_some() && !self.at(step).is_one_group(it.node));
        if is_new && expansion.is_some_and(is_narrow) {
            self.give_seat(node, step);
        }
        if let Some(Grouping { groups, moved, .. }) = grouping.filter(|_| is_new) {
            self.note_birth(groups, moved);
        }
    }

    pub(super) fn backprop(
        &mut self,
        ends: [VertexId; 2],
        [added, blamed]: [&AgentSet; 2],
        reopened: bool,
        grouping: Grouped<'_>,
    ) {
        let (step, [node, from]) = (self.next_step(), ends.map(|vertex| self.node(vertex)));
        let (grown, g) = (self.at(step).set(node).union(added), self.at(step).g(node));
        self.states.mark_free(Some(node), added, step);
        let [added, blamed, set] = [added, blamed, &grown].map(|set| self.sets.intern(set));
        let reopened = g.filter(|_| reopened).map(|g| self.enter_open_list(node, g, grouping.map(|it| it.f)));
        let groups = grouping.map_or(GroupsId::EMPTY, |it| self.groups.intern(it.groups));
        self.give_seat(from, step);
        self.backprops.push(Backprop { step, from, added, blamed, set, groups, reopened });
        self.push(node, Tag::Backprop(self.backprops.len() as u32 - 1));
    }

    pub(super) fn arrive(&mut self, node: NodeId) {
        let step = self.next_step();
        self.leave_open_list(node);
        self.give_seat(node, step);
        self.push(node, Tag::Arrive);
        self.end_search();
        if !self.scene().solver.works_on_paths() {
            self.story.close(Topic::Plan, self.home_straight(node, step));
        }
    }

    pub(super) fn add_node(&mut self, h: Cost) -> NodeId {
        self.nodes.push(Node { h, born: self.next_step(), latest: Step::NEVER });
        self.states.add_node();
        self.running.last_mut().into_iter().for_each(|running| running.vertices += 1);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// `f` is given by a solver that counts more than g and h.
    pub(super) fn enter_open_list(&mut self, node: NodeId, g: Cost, f: Option<Cost>) -> EntryId {
        self.leave_open_list(node);
        self.open.learnt_fs.extend(f);
        self.open.push(g, f.unwrap_or_else(|| self.f(g, self.h(node))), self.next_step())
    }

    pub(super) fn leave_open_list(&mut self, node: NodeId) {
        let step = self.next_step();
        if let Some(entry) = self.newest_entry(node, step).filter(|&entry| !self.open.has_gone(entry, step)) {
            self.close_entry(entry, step);
        }
    }

    pub(super) fn push(&mut self, node: NodeId, tag: Tag) {
        let step = self.next_step();
        let mut earlier = Step::NEVER;
        if let Some(about) = self.nodes.get_mut(node.index()) {
            (earlier, about.latest) = (about.latest, step);
        }
        self.records.push(Record { node, earlier, tag });
    }

    pub(super) fn next_step(&self) -> Step {
        Step::new(self.records.len())
    }

    pub(super) fn node(&self, vertex: VertexId) -> NodeId {
        self.running.last().map_or(NodeId(vertex.0), |running| running.node(vertex))
    }
}
