//! The figures that a lesson can take from a run, each under the name by which its text asks for it.

use super::moment::onwards;
use crate::model::{After, Before, Collision, Cost, EdgeFacts, Replay, Solution, path_cost, tolerance};
use crate::narrate;
use crate::scene::{AgentId, Scene, StopId};
use crate::search::{AgentSet, Stats};
use crate::trace::{Cursor, Happening, Mark, Standing, Step, full_joint_space};

/// Where figures are read.
#[derive(Clone, Copy)]
pub struct Reading<'t> {
    pub at: Cursor<'t>,
    /// The edge that the card points at.
    pub edge: Option<(StopId, StopId)>,
}

/// Gives `None` where the run has no such figure, as the cost when there is no plan.
#[derive(Clone, Copy, Debug)]
pub enum Figure {
    Plain(fn(Reading<'_>) -> Option<String>),
    /// The agent must be in the run's scene.
    OfAgent(fn(Reading<'_>, AgentId) -> Option<String>),
}

use Figure::{OfAgent, Plain};

pub const FIGURES: &[(&str, Figure)] = &[
    // The scene.
    ("agents", Plain(|run| shown(run.scene().agents.len()))),
    ("solver", Plain(|run| shown(run.scene().solver))),
    ("threshold", Plain(|run| shown(run.scene().threshold))),
    ("delta", Plain(|run| shown(run.scene().delta))),
    ("turn_cost", Plain(|run| shown(run.at.trace.problem.model.turn_cost))),
    ("wait_cost", Plain(|run| shown(run.at.trace.problem.model.wait_cost?))),
    ("type", OfAgent(|run, agent| shown(&run.scene().agent_types[run.scene().agent(agent).kind].name))),
    ("tolerance", OfAgent(|run, agent| run.tolerance(agent))),
    ("own_cost", OfAgent(|run, agent| run.cost_of(agent, run.own_way(agent)))),
    ("own_steps", OfAgent(|run, agent| shown(run.own_way(agent).len().checked_sub(1)?))),
    ("naive_collisions", Plain(|run| shown(run.naive_replay().collisions.len()))),
    ("naive_past_threshold", Plain(|run| shown(run.before().flows.past_threshold.len()))),
    // The whole run.
    ("status", Plain(|run| shown(run.at.trace.outcome()?.status_name()))),
    ("cost", Plain(|run| shown(run.solution()?.cost))),
    ("lower_bound", Plain(|run| shown(run.at.trace.problem.lower_bound()?))),
    ("extra_cost", Plain(|run| shown(run.solution()?.cost - run.at.trace.problem.lower_bound()?))),
    ("extra_percent", Plain(|run| hundredths(run.after()?.extra_percent()))),
    ("detour_count", Plain(|run| shown(run.after()?.waits_and_detours().1))),
    ("expansions", Plain(|run| shown(run.stats()?.expansions))),
    ("generated", Plain(|run| shown(run.stats()?.generated))),
    ("largest_set", Plain(|run| shown(run.stats()?.largest_set))),
    ("collisions", Plain(|run| shown(run.at.trace.collision_steps().len()))),
    ("joined", Plain(|run| shown(run.joined()))),
    ("joined_count", Plain(|run| shown(run.joined().len()))),
    ("rerouted", Plain(|run| shown(run.rerouted()?))),
    ("rerouted_count", Plain(|run| shown(run.rerouted()?.len()))),
    ("path", OfAgent(|run, agent| run.describe_path(run.solution()?.plan.path(agent)))),
    ("path_cost", OfAgent(|run, agent| run.cost_of(agent, run.solution()?.plan.path(agent)))),
    ("final_score", OfAgent(|run, agent| hundredths(*run.solution()?.scores.get(agent.index())?))),
    // The moment.
    ("expansions_so_far", Plain(|run| shown(run.at.expansion_count()))),
    ("joint_space", Plain(|run| run.joint_space())),
    ("open", Plain(|run| shown(run.at.open_count()))),
    ("neighbours", Plain(|run| shown(run.at.fan_size(run.at.present_vertex()?)))),
    ("set", Plain(|run| shown(run.set()?))),
    ("groups", Plain(|run| shown(run.at.groups(run.at.vertex_in_hand()?)))),
    ("searching", Plain(|run| shown(narrate::search_name(run.at.search()?)))),
    ("put_off", Plain(|run| shown(run.at.put_off(run.at.present_vertex()?)?.neighbours?))),
    ("g", Plain(|run| shown(run.at.g(run.at.vertex_shown()?)?))),
    ("h", Plain(|run| shown(run.at.trace.h(run.at.vertex_shown()?)))),
    ("f", Plain(|run| shown(run.at.f(run.at.vertex_shown()?)?))),
    ("stop", OfAgent(|run, agent| shown(run.scene().network.label(run.standing(agent)?.stop())))),
    ("experience", OfAgent(|run, agent| shown(run.standing(agent)?.experience.iter().copied().sum::<Cost>()))),
    ("score", OfAgent(|run, agent| hundredths(run.at.trace.score(&run.standing(agent)?)))),
    ("circles", OfAgent(|run, agent| shown(run.count_marks(agent, Mark::Expanded)))),
    ("diamonds", OfAgent(|run, agent| shown(run.count_marks(agent, Mark::Neighbour)))),
    ("squares", OfAgent(|run, agent| shown(run.count_marks(agent, Mark::Policy)))),
    // The moment's collision.
    ("announcers", Plain(|run| shown(AgentId::list(run.collision()?.announcers)))),
    ("riders", Plain(|run| shown(AgentId::list(run.collision()?.riders)))),
    ("load", Plain(|run| shown(run.collision()?.riders.len()))),
    ("where", Plain(|run| shown(run.scene().network.label(run.collision()?.to)))),
    ("when", Plain(|run| shown(run.collision()?.step))),
    // The edge pointed at.
    ("edge_cost", Plain(|run| shown(run.edge_facts()?.cost))),
    ("room", Plain(|run| shown(Some(run.edge_facts()?.comfortable_load).filter(|&room| room < u32::MAX)?))),
];

fn shown(value: impl ToString) -> Option<String> {
    Some(value.to_string())
}

fn hundredths(value: f64) -> Option<String> {
    shown((value * 100.0).round() / 100.0)
}

impl<'t> Reading<'t> {
    pub fn scene(self) -> &'t Scene {
        self.at.trace.scene()
    }

    /// Of the agents in the present search.
    fn joint_space(self) -> Option<String> {
        let digits = full_joint_space(self.at.trace, self.at.search()?);
        shown(if digits < 12.0 { format!("{:.0}", 10f64.powf(digits)) } else { format!("about 1e{digits:.0}") })
    }

    /// Of the first resource that the agent minds.
    fn tolerance(self, agent: AgentId) -> Option<String> {
        let (scene, kind) = (self.scene(), self.scene().agent(agent).kind);
        let cdf = scene.agent_types[kind].cdfs.iter().find_map(|cdf| *cdf)?;
        hundredths(tolerance(cdf, scene.delta_of(kind), scene.threshold))
    }

    fn own_way(self, agent: AgentId) -> &'t [StopId] {
        self.at.trace.naive_plan.path(agent)
    }

    fn cost_of(self, agent: AgentId, path: &[StopId]) -> Option<String> {
        shown(path_cost(&self.at.trace.problem.model, agent, path).ok()?)
    }

    fn naive_replay(self) -> Replay {
        Replay::of(&self.at.trace.problem.model, &self.at.trace.naive_plan)
    }

    fn before(self) -> Before {
        Before::of(self.at.trace.problem.clone())
    }

    fn after(self) -> Option<After> {
        Some(After::of(&self.before(), self.solution()?))
    }

    fn solution(self) -> Option<&'t Solution> {
        self.at.trace.outcome()?.solution()
    }

    fn stats(self) -> Option<Stats> {
        self.at.trace.outcome().map(|outcome| outcome.stats)
    }

    /// Everyone who ever joins a collision set or a group.
    fn joined(self) -> AgentSet {
        onwards(self.at.trace.at(Step(0))).fold(AgentSet::default(), |joined, at| match at.happening() {
            Happening::Backprop { added: agents, .. } | Happening::Merge { agents } => joined.union(agents),
            _ => joined,
        })
    }

    fn rerouted(self) -> Option<AgentSet> {
        let plan = &self.solution()?.plan;
        Some(self.scene().agent_ids().filter(|&agent| plan.path(agent) != self.own_way(agent)).collect())
    }

    fn describe_path(self, path: &[StopId]) -> Option<String> {
        shown(path.iter().map(|&stop| self.scene().network.label(stop)).collect::<Vec<_>>().join(" → "))
    }

    fn set(self) -> Option<&'t AgentSet> {
        match self.at.happening() {
            Happening::Merge { agents } => Some(agents),
            Happening::Backprop { vertex, .. } => Some(self.at.set(vertex)),
            _ => self.at.search().map(|_| self.at.present_set()),
        }
    }

    fn standing(self, agent: AgentId) -> Option<Standing<'t>> {
        self.at.trace.standing(self.at.vertex_shown()?, agent)
    }

    fn count_marks(self, agent: AgentId, wanted: Mark) -> usize {
        self.at.graph_of(agent).marks.into_values().filter(|&mark| mark == wanted).count()
    }

    /// The latest collision, so that a wave or a merge can speak of its cause.
    pub fn collision(self) -> Option<Collision> {
        let steps = self.at.trace.collision_steps();
        let latest = steps[..steps.partition_point(|&step| step <= self.at.step)].last()?;
        self.at.trace.at(*latest).collisions().into_iter().next()
    }

    fn edge_facts(self) -> Option<&'t EdgeFacts> {
        let (edges, (from, to)) = (&self.at.trace.problem.model.edges, self.edge?);
        edges.between(from, to).map(|edge| edges.facts(edge.id))
    }
}
