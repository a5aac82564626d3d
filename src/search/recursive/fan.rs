//! The joint moves out of a vertex as a tree with one level for each agent, and the least that each branch can cost.

use smallvec::SmallVec;

use super::memory::{KnownId, Memories, MemoryId, Part};
use crate::model::{Action, Cost, Problem};
use crate::scene::AgentId;
use crate::search::{AgentSet, AgentState, Groups, VertexId};

/// The agents move band after band. A band is one agent, or a group of which a search of its own has learnt something.
pub struct Fan {
    /// In the order in which they move.
    pub agents: Vec<AgentId>,
    pub states: Vec<AgentState>,
    /// So many come first who have finished. They have no choice, and so no level of their own.
    pub finished: usize,
    turns: Vec<Turn>,
    inflation: f64,
}

/// One agent's level.
struct Turn {
    /// The agent's place in a vertex.
    column: usize,
    /// The estimates of those after it in its band.
    rest_of_band: Cost,
    /// Its band cannot cost less, whatever it does.
    band_floor: Cost,
    /// The same for all the later bands.
    later_floor: Cost,
    ends_band: bool,
    /// For the last of a group.
    memory: Option<MemoryId>,
}

/// What the moves so far promise, from the expanded vertex to the destinations.
#[derive(Clone, Copy, Default)]
pub struct Promise {
    /// No joint move that begins with them leads to less.
    pub least: Cost,
    of_whole_bands: Cost,
    of_present_band: Cost,
}

/// A vertex in which only the first agents of a fan have moved.
#[derive(Clone, Copy)]
pub struct Partial {
    pub number: VertexId,
    pub fan: u32,
    /// The whole vertex that it comes from.
    pub origin: KnownId,
    /// The partial vertex before it, if there is one.
    pub parent: Option<u32>,
    /// Of the agent who moved last.
    pub action: Action,
    pub promise: Promise,
    pub g: Cost,
    pub f: Cost,
}

impl Fan {
    /// Those in `groups` move together. With `finished_first` off and no groups, the agents keep their order.
    pub fn new(
        problem: &Problem,
        memories: &mut Memories<'_>,
        Part { memory, vertex }: Part,
        groups: &Groups,
        finished_first: bool,
    ) -> Self {
        let (everyone, inflation) = (memories[memory].agents.clone(), problem.scene().inflation);
        let from: SmallVec<[AgentState; 16]> = memories[memory].states(vertex).into();
        let alone = || (0..from.len()).filter(|&column| groups.group_of(everyone.as_slice()[column]).is_none());
        let is_first = |&column: &usize| finished_first && from[column].place.is_finished();
        let single = |column: usize| (SmallVec::<[usize; 8]>::from_slice(&[column]), None);
        let together = |group: &AgentSet| {
            (group.iter().filter_map(|agent| everyone.position(agent)).collect(), Some(memories.of(group)))
        };
        let bands: SmallVec<[_; 16]> = alone()
            .filter(is_first)
            .map(single)
            .chain(groups.iter().map(together))
            .chain(alone().filter(|column| !is_first(column)).map(single))
            .collect();

        let (mut turns, mut later_floor) = (Vec::with_capacity(from.len()), Cost::ZERO);
        for (columns, memory) in bands.iter().rev() {
            let estimate = |&column: &usize| {
                let to_go = problem.to_go(everyone.as_slice()[column], from[column].place);
                to_go.unwrap_or_default().inflated(inflation)
            };
            let states = || columns.iter().map(|&column| from[column]).collect::<SmallVec<[_; 8]>>();
            let learnt = memory.and_then(|memory| memories[memory].find(&states())).map(|known| known.estimate);
            // With inflation a move can promise less than the vertex did, so those to come count at their best move.
            let least =
                |column: &usize| least_promise(problem, everyone.as_slice()[*column], from[*column], estimate(column));
            let band_floor = columns.iter().map(least).sum::<Cost>().max(learnt.unwrap_or_default());
            let mut rest_of_band = Cost::ZERO;
            for (nth, column) in columns.iter().rev().enumerate() {
                let (ends_band, memory) = (nth == 0, memory.filter(|_| nth == 0));
                turns.push(Turn { column: *column, rest_of_band, band_floor, later_floor, ends_band, memory });
                rest_of_band += least(column);
            }
            later_floor += band_floor;
        }
        turns.reverse();
        Self {
            agents: turns.iter().map(|turn| everyone.as_slice()[turn.column]).collect(),
            states: turns.iter().map(|turn| from[turn.column]).collect(),
            finished: alone().filter(is_first).count(),
            turns,
            inflation,
        }
    }

    /// The promise once the next agent has taken the last of `actions`, which lead to `moved`.
    pub fn promise(
        &self,
        before: Promise,
        actions: &[Action],
        moved: &[AgentState],
        memories: &Memories<'_>,
    ) -> Promise {
        let (turn, action) = (&self.turns[actions.len() - 1], actions[actions.len() - 1]);
        let of_present_band = before.of_present_band + action.cost + action.to_go.inflated(self.inflation);
        let learnt = turn.memory.and_then(|memory| {
            let first = actions.len() - memories[memory].agents.len();
            let known = memories[memory].find(&moved[first..])?;
            Some(known.estimate + actions[first..].iter().map(|action| action.cost).sum())
        });
        let band = (of_present_band + turn.rest_of_band).max(turn.band_floor).max(learnt.unwrap_or_default());
        let least = before.of_whole_bands + band + turn.later_floor;
        match turn.ends_band {
            true => Promise { least, of_whole_bands: before.of_whole_bands + band, of_present_band: Cost::ZERO },
            false => Promise { least, of_whole_bands: before.of_whole_bands, of_present_band },
        }
    }

    /// The states of a vertex, in its own order, in which the first agents have `moved` and the rest have not.
    pub fn vertex_states(&self, moved: &[AgentState]) -> SmallVec<[AgentState; 16]> {
        let mut states = SmallVec::from_slice(&self.states);
        for (turn, &state) in self.turns.iter().zip(moved.iter().chain(&self.states[moved.len()..])) {
            states[turn.column] = state;
        }
        states
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.agents[..]) + size_of_val(&self.states[..]) + size_of_val(&self.turns[..])
    }
}

/// The least of an agent's cost and inflated h after one action. Without inflation that is its `estimate`.
fn least_promise(problem: &Problem, agent: AgentId, state: AgentState, estimate: Cost) -> Cost {
    let (inflation, mut least) = (problem.scene().inflation, estimate);
    if inflation > 1.0 {
        problem.for_each_action(agent, state.place, |action| {
            least = least.min(action.cost + action.to_go.inflated(inflation))
        });
    }
    least
}
