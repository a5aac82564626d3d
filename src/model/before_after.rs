//! Everyone's own best way set beside the plan: what planning relieves, who gives way, and what that costs.

use std::sync::Arc;

use super::{Cost, Flow, Flows, Plan, Problem, Replay, Solution, path_cost};
use crate::scene::AgentId;

const MOST_CROWDED: usize = 5;

/// Everyone on their own best way.
pub struct Before {
    pub problem: Arc<Problem>,
    pub plan: Plan,
    pub replay: Replay,
    pub flows: Flows,
    pub most_crowded: Vec<Flow>,
    /// Those who have no way to their destination.
    pub stranded: Vec<AgentId>,
}

impl Before {
    pub fn of(problem: Arc<Problem>) -> Self {
        let plan = problem.naive_plan();
        let replay = Replay::of(&problem.model, &plan);
        let flows = Flows::of(&problem.model, &plan, &replay);
        let stranded = problem.scene().agent_ids().filter(|&it| problem.cost_alone(it) == Cost::INFINITE).collect();
        Self { most_crowded: flows.most_crowded(MOST_CROWDED), stranded, problem, plan, replay, flows }
    }
}

/// A rider whom the plan takes off their own best way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Concession {
    pub agent: AgentId,
    /// Without one, the rider only waits.
    pub is_detour: bool,
    pub waits: usize,
    /// Above the cost of travelling alone.
    pub extra: Cost,
}

/// A valid plan.
pub struct After {
    pub plan: Plan,
    pub flows: Flows,
    pub cost: Cost,
    /// The dearest first.
    pub concessions: Vec<Concession>,
}

impl After {
    pub fn of(before: &Before, Solution { plan, cost, .. }: &Solution) -> Self {
        let model = &before.problem.model;
        let concession = |agent| {
            let (own, path) = (before.plan.path(agent), plan.path(agent));
            let mut way = path.to_vec();
            way.dedup();
            let extra = path_cost(model, agent, path).ok()? - before.problem.cost_alone(agent);
            (path != own).then_some(Concession { agent, is_detour: way != own, waits: path.len() - way.len(), extra })
        };
        let mut concessions: Vec<_> = model.scene.agent_ids().filter_map(concession).collect();
        concessions.sort_by_key(|concession| std::cmp::Reverse(concession.extra));
        Self { flows: Flows::of(model, plan, &Replay::of(model, plan)), plan: plan.clone(), cost: *cost, concessions }
    }

    /// How many only wait, and how many take a detour.
    pub fn waits_and_detours(&self) -> (usize, usize) {
        let detours = self.concessions.iter().filter(|concession| concession.is_detour).count();
        (self.concessions.len() - detours, detours)
    }

    pub fn extra_cost(&self) -> Cost {
        self.concessions.iter().map(|concession| concession.extra).sum()
    }

    /// Against the cost of everyone travelling alone.
    pub fn extra_percent(&self) -> f64 {
        100.0 * self.extra_cost().0 as f64 / (self.cost - self.extra_cost()).0.max(1) as f64
    }
}

#[derive(Clone)]
pub struct BeforeAfter {
    pub before: Arc<Before>,
    /// `None` while there is no plan.
    pub after: Option<Arc<After>>,
}

impl BeforeAfter {
    pub fn new(before: Arc<Before>, solution: Option<&Solution>) -> Self {
        Self { after: solution.map(|solution| Arc::new(After::of(&before, solution))), before }
    }

    /// The greatest load that the plan leaves on the edge of `flow`.
    pub fn peak_after(&self, flow: &Flow) -> Option<u32> {
        Some(self.after.as_ref()?.flows.along(flow.from, flow.to).map_or(0, |flow| flow.peak))
    }
}
