//! Words for a plan that is invalid, and for a search that never gives one.

use crate::hunt::case::Case;
use crate::model::{Collision, CollisionKind, Fault, Plan, PlanFault, Problem, Replay};
use crate::scene::{AgentId, Scene, StopId};

/// What is wrong, and the likely cause.
pub fn invalid(fault: &PlanFault, plan: Option<&Plan>, scene: &Scene) -> (String, Option<String>) {
    let parked = match (&fault.fault, plan) {
        (Fault::Collision(collision), Some(plan)) => Parked::in_the_way(collision, plan),
        _ => None,
    };
    match parked {
        Some(parked) => (parked.sentences(scene), Some(parked.cause().into())),
        None => (fault.sentence(scene), cause(&fault.fault, plan, scene).map(Into::into)),
    }
}

fn cause(fault: &Fault, plan: Option<&Plan>, scene: &Scene) -> Option<&'static str> {
    let apart = |from: StopId, to| scene.network.position(from).distance(scene.network.position(to));
    Some(match *fault {
        Fault::Collision(Collision { kind: CollisionKind::Swap, .. }) => {
            "only stops are tested for collisions, or an edge constraint has its ends or its step wrong. \
             Two agents may not cross one edge in opposite directions."
        }
        Fault::Collision(Collision { kind: CollisionKind::SameStop, .. }) => {
            "some pair of agents or some step is not tested for collisions, or a constraint is one step off."
        }
        Fault::Collision(Collision { kind: CollisionKind::Crowding, .. }) => {
            "experience is lost on the way. It adds up over the whole trip, and is part of the vertex."
        }
        Fault::NoSuchEdge { to, .. } if !scene.network.is_open(to) => "a move is not tested against the walls.",
        Fault::NoSuchEdge { from, to, .. } if scene.network.graph().is_none() && apart(from, to) < 2.0 => {
            "diagonal moves are allowed. A stop has four neighbours."
        }
        Fault::NoSuchEdge { .. } => "a step is left out of the path, or an index wraps round the edge of the map.",
        Fault::WrongSource(agent) | Fault::StartsOnWall { agent, .. } | Fault::WrongDestination(agent) => {
            wrong_end(plan?.path(agent), agent, scene)
        }
        Fault::PathCount { found } if found > scene.agents.len() => "a path is given twice, or a list is not cleared.",
        Fault::PathCount { .. } => "an agent is skipped, such as one that starts on its destination or finds no path.",
        Fault::WaitForbidden { .. } => "the scene's `waiting` is not read.",
    })
}

fn wrong_end(path: &[StopId], agent: AgentId, scene: &Scene) -> &'static str {
    let trip = scene.agent(agent);
    match path {
        [] => "a path leaves out its source. An agent that starts on its destination has a path of that one stop.",
        [first, .., last] if (*last, *first) == (trip.from, trip.to) => "the path is traced back, and not reversed.",
        [first, ..] if *first == trip.from => "the search gives up, and returns the path so far.",
        _ => "the path leaves out step 0, the paths are in another order than the agents, or x and y are swapped.",
    }
}

/// An agent that has finished, and one that comes to its stop afterwards.
struct Parked {
    agent: AgentId,
    since: usize,
    walker: AgentId,
    step: usize,
}

impl Parked {
    fn in_the_way(collision: &Collision, plan: &Plan) -> Option<Self> {
        let (riders, step) = (collision.riders.iter().copied(), collision.step);
        let agent = riders.clone().find(|&agent| plan.path(agent).len() <= step)?;
        let walker = riders.clone().find(|&other| other != agent)?;
        Some(Self { agent, since: plan.path(agent).len().checked_sub(1)?, walker, step })
    }

    fn sentences(&self, scene: &Scene) -> String {
        let Self { agent, since, walker, step } = *self;
        format!(
            "At step {step}, {walker} walks through {agent}, who is parked on its destination {} since step {since}. \
             A finished agent still holds its stop.",
            scene.network.label(scene.agent(agent).to)
        )
    }

    /// A planner that takes the agents in order has planned the lower of the two first.
    fn cause(&self) -> &'static str {
        if self.agent < self.walker {
            "an agent is forgotten once its path ends. Test collisions, and keep constraints, beyond that step."
        } else {
            "an agent is forgotten once its path ends, or a path ends on reaching its destination although a later \
             constraint bars that stop."
        }
    }
}

/// A search that never ends has a collision that it cannot resolve. In a smallest scene there are few to suspect.
pub fn endless(case: &Case) -> Option<String> {
    const AFTER_ARRIVAL: &str = "A path may end only when no later constraint bars its destination";
    let problem = Problem::of(case.scene.clone());
    let Some(least) = case.least() else {
        return Some("there is no plan, and a search over stops and steps has no last step.".into());
    };
    let ways = problem.naive_plan();
    if let Some((agent, passer, step)) = passed_after_arrival(&ways, &least.plan).filter(|_| case.scene.is_classic()) {
        return Some(format!(
            "{passer} needs the destination of {agent} at step {step}, when {agent} could be parked there. \
             {AFTER_ARRIVAL}, and a search that a parked agent blocks needs a last step."
        ));
    }
    let collision = Replay::of(&problem.model, &ways).collisions.into_iter().next()?;
    let mistake = match collision.kind {
        CollisionKind::Swap => "an edge constraint is reversed or one step off",
        CollisionKind::SameStop => "a constraint is one step off or is not handed down",
        CollisionKind::Crowding => return None,
    };
    Some(format!(
        "on their own best ways {}. If {mistake}, it bars nothing, and the same collision comes back for ever. \
         {AFTER_ARRIVAL}, or the same happens.",
        collision.describe(&case.scene)
    ))
}

/// An agent, another that `plan` takes over its destination after its own way has ended, and the step of that.
fn passed_after_arrival(ways: &Plan, plan: &Plan) -> Option<(AgentId, AgentId, usize)> {
    let agents = || (0..plan.paths.len()).map(AgentId::new);
    let mut pairs =
        agents().flat_map(|agent| agents().filter(move |&it| it != agent).map(move |passer| (agent, passer)));
    pairs.find_map(|(agent, passer)| {
        let step = plan.path(passer).iter().rposition(|stop| Some(stop) == ways.path(agent).last())?;
        (step >= ways.path(agent).len()).then_some((agent, passer, step))
    })
}
