//! What a learner has done to a card's scene.

use crate::scene::{Agent, AgentId, Graph, GraphEdge, Scene, StopId};

/// Which thing is different, whatever its new value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Threshold,
    Delta,
    /// Its inflation too.
    Solver,
    Bug,
    /// The one that the card's solver is compared with.
    SecondSolver,
    Source(AgentId),
    Destination(AgentId),
    Removal(AgentId),
    /// In any other way.
    Agents,
    Capacity([StopId; 2]),
    Closure([StopId; 2]),
    /// In any other way.
    Network,
    /// Resources, types of agent, or the costs of waits and turns.
    Rules,
}

impl Change {
    /// Agents and stops have the numbers that they had `before`. A new title or name changes nothing.
    pub fn between(before: &Scene, after: &Scene) -> Vec<Self> {
        let rest = Scene {
            title: before.title.clone(),
            agent_names: before.agent_names.clone(),
            threshold: before.threshold,
            delta: before.delta,
            solver: before.solver,
            inflation: before.inflation,
            bug: before.bug,
            agents: before.agents.clone(),
            network: before.network.clone(),
            ..after.clone()
        };
        let settings = those([
            (Self::Threshold, before.threshold != after.threshold),
            (Self::Delta, before.delta != after.delta),
            (Self::Solver, (before.solver, before.inflation) != (after.solver, after.inflation)),
            (Self::Bug, before.bug != after.bug),
            (Self::Rules, rest != *before),
        ]);
        let network = match before.network.graph().zip(after.network.graph()) {
            _ if before.network == after.network => Vec::new(),
            Some((before, after)) => of_graph(before, after),
            None => vec![Self::Network],
        };
        // A new network may number its stops anew, so it comes before the trips that only seem to have moved.
        settings.chain(network).chain(of_agents(&before.agents, &after.agents)).collect()
    }

    /// What follows "You have".
    pub fn deed(self, before: &Scene) -> String {
        let edge = |[from, to]: [StopId; 2]| {
            format!("the edge between {} and {}", before.network.label(from), before.network.label(to))
        };
        match self {
            Self::Threshold => "changed T".into(),
            Self::Delta => "changed δ".into(),
            Self::Solver => "changed the solver".into(),
            Self::Bug => "changed the search’s bug".into(),
            Self::SecondSolver => "changed the second solver".into(),
            Self::Source(agent) => format!("moved {agent}’s source"),
            Self::Destination(agent) => format!("moved {agent}’s destination"),
            Self::Removal(agent) => format!("removed {agent}"),
            Self::Agents => "changed the agents".into(),
            Self::Capacity(ends) => format!("changed the capacity of {}", edge(ends)),
            Self::Closure(ends) => format!("closed or opened {}", edge(ends)),
            Self::Network => "changed the network".into(),
            Self::Rules => "changed the resources, types or costs".into(),
        }
    }
}

fn those<const N: usize>(changes: [(Change, bool); N]) -> impl Iterator<Item = Change> {
    changes.into_iter().filter_map(|(change, is_made)| is_made.then_some(change))
}

fn of_agents(before: &[Agent], after: &[Agent]) -> Vec<Change> {
    let numbered = before.iter().enumerate().map(|(index, agent)| (AgentId::new(index), agent));
    if before.len() == after.len() {
        let of_one = |((agent, old), new): ((AgentId, &Agent), &Agent)| {
            those([
                (Change::Source(agent), old.from != new.from),
                (Change::Destination(agent), old.to != new.to),
                (Change::Agents, Agent { from: old.from, to: old.to, ..*new } != *old),
            ])
        };
        return numbered.zip(after).flat_map(of_one).collect();
    }
    let mut kept = after.iter().peekable();
    let removals = numbered.filter(|(_, old)| kept.next_if_eq(old).is_none()).map(|(agent, _)| Change::Removal(agent));
    let removals = removals.collect();
    if kept.peek().is_none() { removals } else { vec![Change::Agents] }
}

fn of_graph(before: &Graph, after: &Graph) -> Vec<Change> {
    if (&before.stops, &before.lines, before.edges.len()) != (&after.stops, &after.lines, after.edges.len()) {
        return vec![Change::Network];
    }
    let of_one = |(old, new): (&GraphEdge, &GraphEdge)| {
        those([
            (Change::Capacity([old.from, old.to]), old.capacity != new.capacity),
            (Change::Closure([old.from, old.to]), old.closed != new.closed),
            (Change::Network, GraphEdge { capacity: old.capacity, closed: old.closed, ..new.clone() } != *old),
        ])
    };
    before.edges.iter().zip(&after.edges).flat_map(of_one).collect()
}
