//! A* for a group at T = 0 on a handful of stops, where nearly the whole joint space may have to be searched.
//!
//! Which joint moves are possible, and what they cost, depends on which stops are taken and not on who is where. So
//! they are worked out once for each such pattern, and a vertex is one word.

use std::iter::successors;

use rustc_hash::FxHashMap;

use super::effort::{Effort, Halt};
use crate::model::{Cost, Heading, Place, Plan, Problem};
use crate::scene::StopId;
use crate::search::limits::{table_bytes, vec_bytes};
use crate::search::open_list::OpenList;
use crate::search::{AgentSet, Run};

/// Stops are numbered within four bits, and a word holds so many agents with a bit each for having finished.
const MOST_STOPS: usize = 16;
const MOST_AGENTS: usize = 12;
/// Neighbours that are looked up in the time of one agent move elsewhere.
const NEIGHBOURS_PER_WORK: usize = 2;

/// Up to sixteen numbers of four bits.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Nibbles(u64);

impl Nibbles {
    fn get(self, index: usize) -> usize {
        (self.0 >> (4 * index) & 15) as usize
    }

    /// For an index that holds zero.
    fn with(self, index: usize, value: usize) -> Self {
        Self(self.0 | (value as u64) << (4 * index))
    }
}

/// Each member's stop, and above those a bit for each who has finished.
type Vertex = Nibbles;

/// Sets of stops, as bits: those of agents who may move, and those of agents who have finished.
type Pattern = (u16, u16);

/// For each stop of an agent, where that agent goes; and what it costs them all.
type JointMove = (Nibbles, Cost);

pub struct Puzzle {
    stops: Vec<StopId>,
    /// By stop: where an agent can be a step later, and at what cost.
    steps: Vec<Vec<(usize, Cost)>>,
    /// By member and stop.
    to_go: Vec<[Cost; MOST_STOPS]>,
    moves: FxHashMap<Pattern, Vec<JointMove>>,
    move_bytes: usize,
    least_g: FxHashMap<Vertex, Cost>,
    /// By f and h, each with the position of its parent among the expanded.
    open: OpenList<(Cost, Cost), (Vertex, Option<u32>)>,
    expanded: Vec<(Vertex, Option<u32>)>,
    /// No plan of the group costs less.
    pub floor: Cost,
}

impl Puzzle {
    pub fn can_hold(problem: &Problem, open_stops: usize, group: &AgentSet) -> bool {
        let is_small = open_stops <= MOST_STOPS && group.len() <= MOST_AGENTS;
        is_small && problem.scene().is_classic() && problem.model.turn_cost == Cost::ZERO
    }

    pub fn new(problem: &Problem, group: &AgentSet) -> Self {
        let (model, network) = (&problem.model, &problem.scene().network);
        let stops: Vec<StopId> =
            (0..network.stop_count()).map(StopId::new).filter(|&stop| network.is_open(stop)).collect();
        let number = |stop: StopId| stops.partition_point(|&other| other < stop);
        let steps = |&stop: &StopId| {
            let rides =
                model.edges.leaving(stop).into_iter().map(|edge| (number(edge.to), model.edges.facts(edge.id).cost));
            rides.chain(model.wait_cost.map(|cost| (number(stop), cost))).collect()
        };
        let to_go = |agent| {
            let from = |&stop: &StopId| problem.to_go(agent, Place::new(stop, Heading::NONE));
            std::array::from_fn(|stop| stops.get(stop).and_then(from).unwrap_or(Cost::INFINITE))
        };
        let sources = group.iter().map(|agent| number(problem.source(agent).stop())).enumerate();
        let source = sources.fold(Vertex::default(), |vertex, (member, stop)| vertex.with(member, stop));
        let mut puzzle = Self {
            steps: stops.iter().map(steps).collect(),
            to_go: group.iter().map(to_go).collect(),
            moves: FxHashMap::default(),
            move_bytes: 0,
            least_g: FxHashMap::default(),
            open: OpenList::default(),
            expanded: Vec::new(),
            floor: Cost::ZERO,
            stops,
        };
        puzzle.reach(source, Cost::ZERO, None);
        puzzle
    }

    /// Goes on from where its last effort ended. It gives a path for each member, or `None` when the group has no plan.
    pub fn search(&mut self, run: &mut Run<'_>, effort: Effort) -> Result<Option<Plan>, Halt> {
        while let Some(((f, h), (vertex, parent))) = self.open.pop() {
            if self.least_g[&vertex] < f - h {
                continue;
            }
            self.floor = f;
            self.expanded.push((vertex, parent));
            if h == Cost::ZERO {
                return Ok(Some(self.plan()));
            }
            let generated = self.expand(vertex, f - h);
            run.stats.expansions += 1;
            run.stats.generated += generated as u64;
            effort.spend(run, self.to_go.len() + generated / NEIGHBOURS_PER_WORK, || self.bytes())?;
        }
        Ok(None)
    }

    pub fn bytes(&self) -> usize {
        let tables = table_bytes::<(Vertex, Cost)>(self.least_g.capacity()) + self.move_bytes;
        tables + self.open.bytes() + vec_bytes(&self.expanded)
    }

    /// Finishing takes no step here, so it is a move of its own. Returns the number of joint moves.
    fn expand(&mut self, vertex: Vertex, g: Cost) -> usize {
        let (members, parent) = (self.to_go.len(), Some(self.expanded.len() as u32 - 1));
        let (mut moving, mut finished) = (0, 0);
        for member in 0..members {
            let (stop, flag) = (vertex.get(member), 1 << (4 * MOST_AGENTS + member));
            *if vertex.0 & flag == 0 { &mut moving } else { &mut finished } |= 1 << stop;
            if self.to_go[member][stop] == Cost::ZERO {
                self.reach(Nibbles(vertex.0 | flag), g, parent);
            }
        }
        let moves = self.moves.remove(&(moving, finished)).unwrap_or_else(|| self.joint_moves(moving, finished));
        let flags = Nibbles(vertex.0 >> (4 * MOST_AGENTS) << (4 * MOST_AGENTS));
        for &(targets, cost) in &moves {
            let next = (0..members).fold(flags, |next, member| next.with(member, targets.get(vertex.get(member))));
            self.reach(next, g + cost, parent);
        }
        self.moves.entry((moving, finished)).or_insert(moves).len()
    }

    #[inline]
    fn reach(&mut self, vertex: Vertex, g: Cost, parent: Option<u32>) {
        if self.least_g.get(&vertex).is_some_and(|&known| known <= g) {
            return;
        }
        let h: Cost = self.to_go.iter().enumerate().map(|(member, to_go)| to_go[vertex.get(member)]).sum();
        if h < Cost::INFINITE {
            self.least_g.insert(vertex, g);
            self.open.push((g + h, h), (vertex, parent));
        }
    }

    fn joint_moves(&mut self, moving: u16, finished: u16) -> Vec<JointMove> {
        let members = |set: u16| (0..MOST_STOPS).filter(move |stop| set >> stop & 1 == 1);
        let standing = members(finished).fold(Nibbles::default(), |targets, stop| targets.with(stop, stop));
        // Each with the stops that it has claimed so far.
        let mut partial = vec![(standing, Cost::ZERO, finished)];
        for from in members(moving) {
            let extend = |&(targets, cost, claimed): &(Nibbles, Cost, u16)| {
                let swaps = move |to: usize| to < from && moving >> to & 1 == 1 && targets.get(to) == from;
                let steps = self.steps[from].iter().filter(move |&&(to, _)| claimed >> to & 1 == 0 && !swaps(to));
                steps.map(move |&(to, step)| (targets.with(from, to), cost + step, claimed | 1 << to))
            };
            partial = partial.iter().flat_map(extend).collect();
        }
        let moves: Vec<JointMove> = partial.iter().map(|&(targets, cost, _)| (targets, cost)).collect();
        self.move_bytes += vec_bytes(&moves) + 2 * size_of::<(Pattern, Vec<JointMove>)>();
        moves
    }

    /// The paths to the vertex last expanded.
    fn plan(&self) -> Plan {
        let way = successors(self.expanded.last(), |(_, parent)| self.expanded.get((*parent)? as usize));
        let mut way: Vec<Vertex> = way.map(|(vertex, _)| Nibbles(vertex.0 % (1 << (4 * MOST_AGENTS)))).collect();
        way.dedup();
        let path = |member| way.iter().rev().map(|vertex| self.stops[vertex.get(member)]).collect();
        Plan::without_padding((0..self.to_go.len()).map(path).collect())
    }
}
