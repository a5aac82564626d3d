//! What a moment means, in words for the back of the room, with its numbers second.

use super::{Cursor, Happening, NodeId, Passage, Topic};
use crate::model::{Collision, CollisionKind, announces, score_text};
use crate::scene::{AgentId, Solver};
use crate::search::{AgentSet, Best, Fate, Outcome, Status};

/// More agents than this are counted, not named.
const MOST_NAMED: usize = 3;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Caption {
    pub meaning: String,
    pub detail: String,
}

impl Caption {
    pub fn new(meaning: impl Into<String>, detail: impl Into<String>) -> Self {
        Self { meaning: meaning.into(), detail: detail.into() }
    }

    /// A plan that is not proven to be the cheapest, and then `more`.
    pub fn of_best(best: &Best, more: &str) -> Self {
        let meaning = format!("The best plan so far costs {}.", best.solution.cost);
        Self::new(
            meaning,
            format!("No plan can cost less than {}, so it is at most {} too dear. {more}", best.floor, best.gap_text()),
        )
    }

    pub fn of_collision(collision: &Collision, detail: String) -> Self {
        Self::new(meaning_of_collision(&Who(collision.announcers.clone()), Some(collision)), detail)
    }
}

/// Agents as the subject of a sentence.
pub struct Who(pub Vec<AgentId>);

impl Who {
    pub fn of(agents: &AgentSet) -> Self {
        Self(agents.iter().collect())
    }

    /// The word that agrees with them.
    pub fn says<'w>(&self, one: &'w str, several: &'w str) -> &'w str {
        if self.0.len() == 1 { one } else { several }
    }
}

impl std::fmt::Display for Who {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.0.len() {
            0..=MOST_NAMED => out.write_str(&AgentId::list(self.0.iter().copied())),
            count => write!(out, "{count} agents"),
        }
    }
}

impl Cursor<'_> {
    /// This very step.
    pub fn caption(self) -> Caption {
        if let Some(finding) = self.finding() {
            return finding.caption(self.trace);
        }
        match self.trace.outcome().filter(|_| self.is_at_end()).and_then(|outcome| outcome.best.as_ref()) {
            Some(best) => Caption::of_best(best, &self.sentence()),
            None => self.group_caption().unwrap_or_else(|| Caption::new(self.meaning(), self.sentence())),
        }
    }

    /// The passage that this step belongs to: for steps that pass too quickly to be read one by one.
    pub fn gist(self) -> Caption {
        let (passage, scene) = (self.passage(), self.trace.scene());
        let who = Who::of(&passage.agents);
        match passage.topic {
            _ if self.is_at_end() || self.trace.is_suspect() || passage.is_open_ended() => self.caption(),
            _ if let Some(gist) = self.group_gist() => gist,
            Topic::Collision | Topic::NoPlan | Topic::Unfinished | Topic::Apart | Topic::Combined => self.caption(),
            Topic::OwnWays => self.gist_of_own_ways(),
            Topic::Everything => Caption::new(
                "Plain A* lets every agent try every move, from the start.",
                "It does not wait for a collision, so the search is an area for everyone.",
            ),
            Topic::News => {
                let joined = Who(passage.agents.iter().filter(|&agent| self.has_joined(agent)).collect());
                Caption::new(
                    format!("The news travels back: {joined} must try other moves, earlier on."),
                    format!(
                        "{joined} {} the collision set of each vertex that led here, and those are searched again.",
                        joined.says("joins", "join")
                    ),
                )
            }
            Topic::Wider => self.gist_of_wider_search(&who),
            Topic::Together if self.running_search().is_some() => Caption::new(
                format!("{who} are planned together, as if nobody else existed."),
                "Only agents who get in each other's way share a search. That keeps it small.",
            ),
            Topic::Replanning if scene.solver == Solver::ScCbs => Caption::new(
                "Whoever collides is barred from that place and time, and replanned alone.",
                "Each choice of a bar is a node of the conflict tree. The cheapest node is tried next.",
            ),
            Topic::Together | Topic::Replanning => self.caption(),
            Topic::Plan => Caption::new(
                if passage.round == 0 {
                    "Everyone arrives."
                } else {
                    "This way has no collision, so it leads to the plan."
                },
                "Everyone follows their own best way from here, and the search is one line.",
            ),
        }
    }

    fn gist_of_own_ways(self) -> Caption {
        let scene = self.trace.scene();
        let crowded = Who(scene.agent_ids().filter(|&agent| self.worst_score(agent) > 0.0).collect());
        if crowded.0.is_empty() {
            return Caption::new(
                "Everyone follows their own best way, as if they were alone.",
                "Until somebody collides, the search is just one line for each agent.",
            );
        }
        Caption::new(
            format!(
                "{crowded} {} crowded, so {}.",
                crowded.says("is", "are"),
                crowded.says("its score rises", "their scores rise")
            ),
            format!("Crowding is allowed. It becomes a collision only when a score reaches T = {}.", scene.threshold),
        )
    }

    fn gist_of_wider_search(self, who: &Who) -> Caption {
        let scene = self.trace.scene();
        let others = Who(scene.agent_ids().filter(|&agent| !self.has_joined(agent)).collect());
        let is_blamed = |&agent: &AgentId| !announces(scene.threshold, self.worst_score(agent));
        let why = match scene.is_classic() {
            true => "they collided",
            false if who.0.iter().any(is_blamed) => "they crowded whoever collided, or collided themselves",
            false => who.says("its score reached T", "their scores reached T"),
        };
        let only = if others.0.is_empty() { "" } else { "Only " };
        let meaning = format!("{only}{who} {} wider, because {why}.", who.says("searches", "search"));
        let riders = self.first_collision_of_round().map(|collision| collision.bystanders().collect::<Vec<_>>());
        let patient = riders.into_iter().flatten().find(|&rider| !self.has_joined(rider));
        let detail = match patient {
            Some(rider) if !announces(scene.threshold, self.worst_score(rider)) => format!(
                "{rider} was crowded too, but its score stays below T = {}. It keeps to its own best way.",
                scene.threshold
            ),
            _ if others.0.is_empty() => "Each tries every move, in every combination with the others.".into(),
            _ => format!(
                "{others} {} to {}: one line{}.",
                others.says("keeps", "keep"),
                others.says("its own best way", "their own best ways"),
                others.says("", " each")
            ),
        };
        Caption::new(meaning, detail)
    }

    /// The collision that began the present round.
    pub fn first_collision_of_round(self) -> Option<Collision> {
        let is_it = |passage: &&Passage| (passage.round, passage.topic) == (self.passage().round, Topic::Collision);
        self.trace.at(self.trace.passages().iter().find(is_it)?.start).collisions().into_iter().next()
    }

    fn meaning(self) -> String {
        let (trace, is_tree) = (self.trace, self.search().is_some_and(|search| search.is_tree));
        let group = || Who::of(&self.search().map(|search| search.agents.clone()).unwrap_or_default());
        match self.happening() {
            Happening::Start { .. } if trace.scene().solver == Solver::Fast => {
                format!("{} get a search of their own.", group())
            }
            Happening::Policies | Happening::Start { .. } => "Everyone starts on their own best way.".into(),
            Happening::Expand { .. } if is_tree => "The cheapest paths so far are played together.".into(),
            Happening::Expand { set, .. } => self.meaning_of_expansion(set),
            Happening::Generate { fate: Fate::Collides, .. } => "The next move ends in a collision.".into(),
            Happening::Generate { vertex, from, .. } => self.meaning_of_move(vertex, from),
            Happening::Collision { agents, .. } => meaning_of_collision(&Who::of(agents), self.collisions().first()),
            Happening::Clash(collision) => meaning_of_collision(&Who(collision.announcers.clone()), Some(collision)),
            Happening::Backprop { added, blamed, .. } if added == blamed => {
                let who = Who::of(blamed);
                format!("{who} {} to blame too, and must try other moves.", who.says("is", "are"))
            }
            Happening::Backprop { added, .. } => {
                format!("The news travels back: {} must try other moves, earlier on.", Who::of(added))
            }
            Happening::Arrive { .. } if trace.scene().solver == Solver::Fast => {
                format!("{} have a plan among themselves.", group())
            }
            Happening::Arrive { .. } if trace.is_suspect() => "Everyone has arrived.".into(),
            Happening::Arrive { .. } => "Everyone has arrived, with no collision on the way.".into(),
            Happening::Call { .. } | Happening::Return(_) | Happening::Defer { .. } => self.headline(),
            Happening::Route { agent, .. } => format!("{agent} changes its way."),
            Happening::Merge { agents } => format!("{} must be planned together.", Who::of(agents)),
            Happening::Branch { bar, child: Some(_), .. } => format!("{} is barred, and finds another way.", bar.agent),
            Happening::Branch { bar, .. } => format!("{} is barred, and has no other way.", bar.agent),
            Happening::End => trace.outcome().map(|outcome| self.meaning_of_outcome(outcome)).unwrap_or_default(),
        }
    }

    fn meaning_of_expansion(self, set: &AgentSet) -> String {
        let (who, everyone) = (Who::of(set), self.search().map_or(0, |search| search.agents.len()));
        match set.len() {
            0 if self.passage().round == 0 => "No collision so far, so everyone follows their own best way.".into(),
            0 => "No collision is known on this way, so nobody tries other moves here.".into(),
            _ if self.trace.scene().solver == Solver::Fast => format!("{who} try their moves together."),
            count if count == everyone && count > 1 => "Everyone is in the collision set, and tries every move.".into(),
            1 => format!("Only {who} is in the collision set, so only {who} tries every move."),
            _ => format!("Only {who} are in the collision set, so only they try every move."),
        }
    }

    fn meaning_of_move(self, vertex: NodeId, from: NodeId) -> String {
        let who = Who::of(self.present_set());
        let [agent] = who.0[..] else {
            return match who.0.is_empty() {
                true => "Everyone takes the next step of their own best way.".into(),
                false => format!("{who} try one combination of their moves."),
            };
        };
        match self.attempt(agent, vertex, from) {
            Some(attempt) => format!("{attempt}."),
            None => format!("{agent} stays at its destination."),
        }
    }

    /// What `agent` does on the way to `vertex`; `None` if it had finished before.
    pub(super) fn attempt(self, agent: AgentId, vertex: NodeId, from: NodeId) -> Option<String> {
        let (before, after) = (self.trace.standing(from, agent)?, self.trace.standing(vertex, agent)?);
        Some(match after.stop() {
            _ if before.place.is_finished() => return None,
            _ if after.place.is_finished() => format!("{agent} stays at its destination"),
            stop if stop == before.stop() => format!("{agent} tries waiting"),
            stop => format!("{agent} tries going to {}", self.trace.scene().network.label(stop)),
        })
    }

    fn meaning_of_outcome(self, outcome: &Outcome) -> String {
        let Some(solution) = self.result() else {
            return match outcome.status {
                _ if outcome.invalid.is_some() => "The search ends with a plan that is not valid.",
                Status::NoPlan { .. } if outcome.guaranteed => "No plan exists.",
                Status::NoPlan { .. } => "This solver found no plan.",
                _ => "The search ended before it had a plan.",
            }
            .into();
        };
        let (scene, own) = (self.trace.scene(), &self.trace.naive_plan);
        let changed = Who(scene.agent_ids().filter(|&agent| solution.plan.path(agent) != own.path(agent)).collect());
        match changed.0.len() {
            0 => "Nobody collides: everyone keeps their own best way.".into(),
            count if count == scene.agents.len() => "The plan: everyone gives way, and nobody collides.".into(),
            _ => format!("The plan: only {changed} {}, and nobody collides.", changed.says("gives way", "give way")),
        }
    }

    /// A few words that stand on the map beside a collision of this step.
    pub fn verdict(self, collision: &Collision) -> String {
        let score = |agent| match self.happening() {
            Happening::Collision { vertex, .. } => self.trace.standing(vertex, agent).map(|it| self.trace.score(&it)),
            _ => None,
        };
        collision_verdict(collision, self.trace.scene().threshold, score)
    }
}

/// A collision in a few words. Above T = 0 it is the score that collides: crowding alone is allowed.
pub fn collision_verdict(collision: &Collision, threshold: f64, score: impl Fn(AgentId) -> Option<f64>) -> String {
    let (riders, announcers) = (Who(collision.riders.clone()), Who(collision.announcers.clone()));
    match (collision.kind, &announcers.0[..]) {
        (CollisionKind::SameStop, _) => format!("{riders} on one stop"),
        (CollisionKind::Swap, _) => format!("{riders} trade places"),
        (CollisionKind::Crowding, &[agent]) => {
            let score = score(agent).map(|score| format!(" {}", score_text(score, threshold))).unwrap_or_default();
            format!("{agent}’s score{score} reached T = {threshold}")
        }
        (CollisionKind::Crowding, _) => format!("Scores of {announcers} reached T = {threshold}"),
    }
}

fn meaning_of_collision(announcers: &Who, first: Option<&Collision>) -> String {
    match first.map(|collision| (collision.kind, Who(collision.riders.clone()))) {
        Some((CollisionKind::SameStop, riders)) => format!("Collision: {riders} want the same stop."),
        Some((CollisionKind::Swap, riders)) => format!("Collision: {riders} would have to trade places."),
        _ => format!("Collision: {announcers} {} had too much crowding.", announcers.says("has", "have")),
    }
}
