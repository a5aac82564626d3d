//! What a conflict tree may ask of one agent, and the moves that this leaves it.

use smallvec::SmallVec;

use crate::model::{Action, Cost, Place, Problem, stop_at};
use crate::scene::{AgentId, StopId};
use crate::search::Bar;

/// Arriving on `to` at `step`. Both stops are the same for an agent who stands still.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Hop {
    pub step: usize,
    pub from: StopId,
    pub to: StopId,
}

impl Hop {
    /// How `path` gets to where it is at `step`.
    pub fn on(path: &[StopId], step: usize) -> Self {
        Self { step, from: stop_at(path, step.saturating_sub(1)), to: stop_at(path, step) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rule {
    AvoidStop {
        stop: StopId,
        step: usize,
    },
    VisitStop {
        stop: StopId,
        step: usize,
    },
    AvoidEdge(Hop),
    RideEdge(Hop),
    /// At `step` and ever after. The stop is another agent's destination.
    KeepOff {
        stop: StopId,
        step: usize,
    },
    FinishAfter(usize),
    FinishBy(usize),
}

impl Rule {
    /// The rule that just those paths obey which break this one, where there is such a rule.
    pub fn opposite(self) -> Option<Self> {
        match self {
            Self::AvoidStop { stop, step } => Some(Self::VisitStop { stop, step }),
            Self::AvoidEdge(hop) => Some(Self::RideEdge(hop)),
            Self::FinishAfter(step) => Some(Self::FinishBy(step)),
            _ => None,
        }
    }

    pub fn step(self) -> usize {
        match self {
            Self::AvoidStop { step, .. } | Self::VisitStop { step, .. } | Self::KeepOff { step, .. } => step,
            Self::AvoidEdge(hop) | Self::RideEdge(hop) => hop.step,
            Self::FinishAfter(step) | Self::FinishBy(step) => step,
        }
    }

    /// For a rule about an edge, which binds at one step only.
    pub fn allows(self, path: &[StopId]) -> bool {
        !self.forbids(Hop::on(path, self.step()))
    }

    /// How the rule is reported: as a bar on `hop`, the move by which the agent's present path breaks it.
    pub fn bar(self, agent: AgentId, hop: Hop) -> Bar {
        Bar { agent, stop: hop.to, step: hop.step, from: matches!(self, Self::AvoidEdge(_)).then_some(hop.from) }
    }

    fn binds_at(self, step: usize) -> bool {
        match self {
            Self::KeepOff { step: first, .. } => step >= first,
            Self::FinishBy(last) => step > last,
            _ => step == self.step(),
        }
    }

    /// For a hop at a step at which the rule binds.
    fn forbids(self, hop: Hop) -> bool {
        match self {
            Self::AvoidStop { stop, .. } | Self::KeepOff { stop, .. } => hop.to == stop,
            Self::VisitStop { stop, .. } => hop.to != stop,
            Self::AvoidEdge(barred) => hop == barred,
            Self::RideEdge(required) => hop != required,
            Self::FinishAfter(_) => false,
            Self::FinishBy(_) => true,
        }
    }

    /// Only at T = 0 does a finished agent hold its stop.
    fn earliest_finish(self, destination: StopId, classic: bool) -> usize {
        match self {
            Self::AvoidStop { stop, step } if classic && stop == destination => step + 1,
            Self::VisitStop { stop, step } if stop != destination => step + 1,
            Self::RideEdge(hop) => hop.step,
            Self::FinishAfter(step) => step + 1,
            _ => 0,
        }
    }
}

/// How far an agent has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Progress {
    pub place: Place,
    pub g: Cost,
    /// The least that the whole path can cost.
    pub f: Cost,
}

/// The searches fill one such list again and again.
pub type Moves = Vec<(Action, Progress)>;

/// Why there is no path.
#[derive(Clone, Debug)]
pub struct Shortfall {
    /// No path that obeys the rules `because` costs less.
    pub needs: Cost,
    /// Positions in the list of rules.
    pub because: Vec<usize>,
}

/// One agent's rules during a search. It notes which of them get in the way.
pub struct Rulebook<'a> {
    problem: &'a Problem,
    agent: AgentId,
    rules: &'a [Rule],
    /// For each rule, the least f of a way that it has cut off or made dearer.
    cut_off: Vec<Cost>,
    /// The step before which the agent cannot finish, and the rule that says so.
    earliest_finish: (usize, usize),
    /// From this step on, the rules are the same at every step.
    pub horizon: usize,
}

impl<'a> Rulebook<'a> {
    pub fn new(problem: &'a Problem, agent: AgentId, rules: &'a [Rule]) -> Self {
        let scene = problem.scene();
        let finishes = rules.iter().map(|rule| rule.earliest_finish(scene.agent(agent).to, scene.is_classic()));
        Self {
            problem,
            agent,
            rules,
            cut_off: vec![Cost::INFINITE; rules.len()],
            earliest_finish: finishes.zip(0..rules.len()).max().unwrap_or_default(),
            horizon: rules.iter().map(|rule| rule.step() + 1).max().unwrap_or(0),
        }
    }

    /// The ways to be on the source at step 0: about to leave, and finished if it is the destination too.
    pub fn starts(&mut self) -> Moves {
        let (to, to_go) = (self.problem.source(self.agent), self.problem.cost_alone(self.agent));
        let mut starts = Moves::with_capacity(8);
        self.arrive(Action { to, cost: Cost::ZERO, to_go, edge: None }, Cost::ZERO, 0, true, &mut starts);
        starts
    }

    /// Lists the moves that arrive at `step`. Finishing is part of the last move, so no path ends in a wait.
    pub fn list_moves(&mut self, from: Progress, step: usize, moves: &mut Moves) {
        moves.clear();
        if from.place.is_finished() {
            return self.problem.for_each_action(self.agent, from.place, |stay| moves.push((stay, from)));
        }
        let mut binding = SmallVec::<[usize; 8]>::new();
        (0..self.rules.len()).filter(|&index| self.rules[index].binds_at(step)).for_each(|index| binding.push(index));
        self.problem.for_each_action(self.agent, from.place, |action| {
            let hop = Hop { step, from: from.place.stop(), to: action.to.stop() };
            let g = from.g + action.cost;
            match binding.iter().find(|&&index| self.rules[index].forbids(hop)) {
                _ if action.to.is_finished() => {}
                Some(&index) => self.note_cut(index, g + action.to_go),
                None => self.arrive(action, g, step, action.edge.is_some(), moves),
            }
        });
    }

    /// For a search that has tried every way that is cheaper than `needs`.
    pub fn shortfall(&self, needs: Cost) -> Shortfall {
        Shortfall { needs, because: (0..self.rules.len()).filter(|&index| self.cut_off[index] < needs).collect() }
    }

    #[inline]
    fn arrive(&mut self, action: Action, g: Cost, step: usize, may_finish: bool, moves: &mut Moves) {
        let (earliest, rule) = self.earliest_finish;
        let delay = self.problem.model.cheapest_step.times(earliest.saturating_sub(step));
        if delay > action.to_go {
            self.note_cut(rule, g + action.to_go);
        }
        let f = g + action.to_go.max(delay);
        if may_finish && f == g {
            let place = action.to.finished();
            moves.push((Action { to: place, ..action }, Progress { place, g, f }));
        }
        moves.push((action, Progress { place: action.to, g, f }));
    }

    fn note_cut(&mut self, rule: usize, f: Cost) {
        self.cut_off[rule] = self.cut_off[rule].min(f);
    }
}
