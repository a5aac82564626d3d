//! Operator decomposition (Standley, 2010): the joint moves out of a vertex as a tree with one level for each agent, and
//! a lower bound on each branch. Partial expansion walks the same tree, as its operator selection function.

use smallvec::SmallVec;

use super::planner::{KnownId, Part, PlannerId, Planners};
use crate::model::{Action, Cost, Problem};
use crate::scene::AgentId;
use crate::search::{AgentSet, AgentState, Groups, VertexId};

/// The agents move block after block. A block is one agent, or a subgroup, whose own search bounds what it costs.
pub struct OperatorTree {
    /// In the order in which they move.
    pub agents: Vec<AgentId>,
    pub states: Vec<AgentState>,
    /// So many come first who have finished. They have no choice, and so no level of their own.
    pub finished: usize,
    levels: Vec<Level>,
    inflation: f64,
}

struct Level {
    /// The agent's place in a vertex.
    column: usize,
    /// The estimates of those after it in its block.
    rest_of_block: Cost,
    /// Its block cannot cost less, whatever it does.
    block_floor: Cost,
    /// The same for all the later blocks.
    later_floor: Cost,
    ends_block: bool,
    /// For the last of a group.
    planner: Option<PlannerId>,
}

/// A lower bound after the moves so far, on the cost from the expanded vertex to the destinations.
#[derive(Clone, Copy, Default)]
pub struct Bound {
    /// No joint move that begins with them leads to less.
    pub least: Cost,
    of_whole_blocks: Cost,
    of_present_block: Cost,
}

/// A vertex in which only the first agents of an operator tree have moved.
#[derive(Clone, Copy)]
pub struct Partial {
    pub number: VertexId,
    pub tree: usize,
    /// The whole vertex that it comes from.
    pub origin: KnownId,
    /// The partial vertex before it, if there is one.
    pub parent: Option<u32>,
    /// Of the agent who moved last.
    pub action: Action,
    pub bound: Bound,
    pub g: Cost,
    pub f: Cost,
}

impl OperatorTree {
    /// Those in `groups` move together. With `finished_first` off and no groups, the agents keep their order.
    pub fn new(
        problem: &Problem,
        planners: &mut Planners<'_>,
        Part { planner, vertex }: Part,
        groups: &Groups,
        finished_first: bool,
    ) -> Self {
        let (everyone, inflation) = (planners[planner].agents.clone(), problem.scene().inflation);
        let from: SmallVec<[AgentState; 16]> = planners[planner].states(vertex).into();
        let alone = || (0..from.len()).filter(|&column| groups.group_of(everyone.as_slice()[column]).is_none());
        let is_first = |&column: &usize| finished_first && from[column].place.is_finished();
        let single = |column: usize| (SmallVec::<[usize; 8]>::from_slice(&[column]), None);
        let together = |group: &AgentSet| {
            (group.iter().filter_map(|agent| everyone.position(agent)).collect(), Some(planners.of(group)))
        };
        let blocks: SmallVec<[_; 16]> = alone()
            .filter(is_first)
            .map(single)
            .chain(groups.iter().map(together))
            .chain(alone().filter(|column| !is_first(column)).map(single))
            .collect();

        let (mut levels, mut later_floor) = (Vec::with_capacity(from.len()), Cost::ZERO);
        for (columns, planner) in blocks.iter().rev() {
            let estimate = |&column: &usize| {
                let to_go = problem.to_go(everyone.as_slice()[column], from[column].place);
                to_go.unwrap_or_default().inflated(inflation)
            };
            let states = || columns.iter().map(|&column| from[column]).collect::<SmallVec<[_; 8]>>();
            let learnt = planner.and_then(|planner| planners[planner].find(&states())).map(|known| known.estimate);
            // With inflation a move can have a lower f than the vertex, so those to come count at their best move.
            let least = |column: &usize| {
                least_after_one_action(problem, everyone.as_slice()[*column], from[*column], estimate(column))
            };
            let block_floor = columns.iter().map(least).sum::<Cost>().max(learnt.unwrap_or_default());
            let mut rest_of_block = Cost::ZERO;
            for (nth, column) in columns.iter().rev().enumerate() {
                let (ends_block, planner) = (nth == 0, planner.filter(|_| nth == 0));
                levels.push(Level { column: *column, rest_of_block, block_floor, later_floor, ends_block, planner });
                rest_of_block += least(column);
            }
            later_floor += block_floor;
        }
        levels.reverse();
        Self {
            agents: levels.iter().map(|level| everyone.as_slice()[level.column]).collect(),
            states: levels.iter().map(|level| from[level.column]).collect(),
            finished: alone().filter(is_first).count(),
            levels,
            inflation,
        }
    }

    /// The bound once the next agent has taken the last of `actions`, which lead to `moved`.
    pub fn bound_after(
        &self,
        before: Bound,
        actions: &[Action],
        moved: &[AgentState],
        planners: &Planners<'_>,
    ) -> Bound {
        let (level, action) = (&self.levels[actions.len() - 1], actions[actions.len() - 1]);
        let of_present_block = before.of_present_block + action.cost + action.to_go.inflated(self.inflation);
        let learnt = level.planner.and_then(|planner| {
            let first = actions.len() - planners[planner].agents.len();
            let known = planners[planner].find(&moved[first..])?;
            Some(known.estimate + actions[first..].iter().map(|action| action.cost).sum())
        });
        let block = (of_present_block + level.rest_of_block).max(level.block_floor).max(learnt.unwrap_or_default());
        let least = before.of_whole_blocks + block + level.later_floor;
        let (closed, of_present_block) =
            if level.ends_block { (block, Cost::ZERO) } else { (Cost::ZERO, of_present_block) };
        Bound { least, of_whole_blocks: before.of_whole_blocks + closed, of_present_block }
    }

    /// The states of a vertex, in its own order, in which the first agents have `moved` and the rest have not.
    pub fn vertex_states(&self, moved: &[AgentState]) -> SmallVec<[AgentState; 16]> {
        let mut states = SmallVec::from_slice(&self.states);
        for (level, &state) in self.levels.iter().zip(moved.iter().chain(&self.states[moved.len()..])) {
            states[level.column] = state;
        }
        states
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.agents[..]) + size_of_val(&self.states[..]) + size_of_val(&self.levels[..])
    }
}

/// The least of an agent's cost and inflated h after one action. Without inflation that is its `estimate`.
fn least_after_one_action(problem: &Problem, agent: AgentId, state: AgentState, estimate: Cost) -> Cost {
    let (inflation, mut least) = (problem.scene().inflation, estimate);
    if inflation > 1.0 {
        problem.for_each_action(agent, state.place, |action| {
            least = least.min(action.cost + action.to_go.inflated(inflation))
        });
    }
    least
}
