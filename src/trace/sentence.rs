//! One step of a search in words.

use super::{Cursor, Happening, Kind, NodeId};
use crate::model::{Collision, CollisionKind, Cost, Solution, path_cost, score_text};
use crate::scene::{AgentId, capitalised};
use crate::search::{AgentSet, Answer, Fate, Outcome, Status};

impl Cursor<'_> {
    /// A few words, for lists.
    pub fn headline(self) -> String {
        let name = |node| self.trace.name(node);
        match self.happening() {
            Happening::Policies => "own best ways".into(),
            Happening::Start { root } => format!("start at {}", name(root)),
            Happening::Expand { vertex, is_repeat: false, .. } => format!("expand {}", name(vertex)),
            Happening::Expand { vertex, .. } => format!("expand {} again", name(vertex)),
            Happening::Generate { vertex, from, .. } => format!("generate {} from {}", name(vertex), name(from)),
            Happening::Collision { vertex, agents, .. } => format!("collision of {agents} at {}", name(vertex)),
            Happening::Backprop { vertex, .. } if !self.groups(vertex).is_empty() => {
                format!("{} has {}", name(vertex), self.groups(vertex))
            }
            Happening::Call { root } => format!("call {}", self.trace.search_of(root).agents.braced()),
            Happening::Return(Answer::Plan { cost, .. }) => format!("return a plan of cost {cost}"),
            Happening::Return(Answer::AtLeast(floor)) => format!("return early, at f = {floor}"),
            Happening::Return(Answer::NoPlan) => "return no plan".into(),
            Happening::Defer { vertex, put_off } => format!("put off {} until f = {}", name(vertex), put_off.f),
            Happening::Backprop { vertex, added, .. } => format!("{} gains {added}", name(vertex)),
            Happening::Arrive { vertex } => format!("arrive at {}", name(vertex)),
            Happening::Route { agent, .. } => format!("new path for {agent}"),
            Happening::Clash(collision) => {
                format!("collision of {}", AgentId::list(collision.announcers.iter().copied()))
            }
            Happening::Merge { agents } => format!("merge {agents}"),
            Happening::Branch { bar, .. } => format!("bar {}", bar.agent),
            Happening::End => "end".into(),
        }
    }

    /// What this step does, for someone who is watching.
    pub fn sentence(self) -> String {
        let (trace, scene) = (self.trace, self.trace.scene());
        let name = |node| trace.name(node);
        let is_tree = self.search().is_some_and(|search| search.is_tree);
        let g = |node| self.g(node).unwrap_or(Cost::ZERO);
        match self.happening() {
            _ if let Some(caption) = self.group_caption() => match self.kind() {
                Kind::Call | Kind::Defer => format!("{} {}", caption.meaning, caption.detail),
                _ => caption.detail,
            },
            Happening::Call { .. } | Happening::Return(_) | Happening::Defer { .. } => self.headline(),
            Happening::Policies => "Every agent starts on its own best way, as if it were alone.".into(),
            Happening::Start { root } => self.start_sentence(root),
            Happening::Expand { vertex, .. } if is_tree => {
                format!("Take {}, the cheapest node at {}, and play its paths together.", name(vertex), g(vertex))
            }
            Happening::Expand { vertex, set, is_repeat } => {
                format!("Expand {}{}. {}", name(vertex), if is_repeat { " again" } else { "" }, self.freedom(set))
            }
            Happening::Generate { vertex, from, fate } => self.generate_sentence(vertex, from, fate),
            Happening::Collision { vertex, from, .. } => self.collision_sentence(vertex, from),
            Happening::Backprop { vertex, from, added, blamed, reopened } => {
                let passed = added.without(blamed);
                let mut text = format!("The set travels back from {} to {}, which gains ", name(from), name(vertex));
                text += &match (passed.is_empty(), blamed.is_empty()) {
                    (_, true) => added.to_string(),
                    (true, _) => format!("{blamed} by blame, for riding along on a crowded edge"),
                    _ => format!("{passed}, and by blame {blamed} for riding along on a crowded edge"),
                };
                text += match (reopened, self.is_open(vertex)) {
                    (true, _) if trace.is_foreign() => ". It is due to be searched again.",
                    (true, _) => ". It returns to the open list.",
                    (false, true) => ". It is in the open list already.",
                    (false, false) => ". It stays out of the open list.",
                };
                text + self.wave_end(vertex)
            }
            Happening::Arrive { vertex } if is_tree => format!("The paths of {} have no collision.", name(vertex)),
            Happening::Arrive { vertex } => {
                format!("In {} everyone is at their destination, at a cost of {}.", name(vertex), g(vertex))
            }
            Happening::Route { agent, path } => {
                let [own, new] =
                    [trace.naive_plan.path(agent), path].map(|path| path_cost(&trace.problem.model, agent, path));
                match new.unwrap_or_default() - own.unwrap_or_default() {
                    Cost::ZERO => format!("{agent} takes a new path, as cheap as its own best way."),
                    extra => format!("{agent} takes a new path, which costs {extra} more than its own best way."),
                }
            }
            Happening::Clash(collision) => {
                format!("At time {}, {}.", collision.step, collision.describe(scene))
            }
            Happening::Merge { agents } => format!("{agents} become one group, to be planned together."),
            Happening::Branch { bar, child: Some(child), .. } => {
                format!("{} bars {} and replans it; the paths now cost {}.", name(child), bar.describe(scene), g(child))
            }
            Happening::Branch { bar, .. } => format!("Barring {} leaves it no way.", bar.describe(scene)),
            Happening::End => match trace.outcome() {
                // We know nothing of what another program promises.
                Some(outcome @ Outcome { status: Status::Solved(solution), .. }) if trace.is_foreign() => {
                    describe_cost(solution, outcome)
                }
                outcome => outcome.map(describe_outcome).unwrap_or_default(),
            },
        }
    }

    fn start_sentence(self, root: NodeId) -> String {
        let (search, name) = (self.trace.search_of(root), self.trace.name(root));
        let who = if search.agents.len() == self.trace.scene().agents.len() {
            "everyone".into()
        } else {
            search.agents.to_string()
        };
        if search.is_tree {
            format!("A conflict tree begins at {name}, with the present paths of {who}.")
        } else {
            format!(
                "The search starts at {name}, with {who} at the source. Alone, the trips cost {}.",
                self.trace.h(root)
            )
        }
    }

    fn freedom(self, set: &AgentSet) -> String {
        match self.search().map_or(0, |search| search.agents.len()) - set.len() {
            _ if set.is_empty() => "Its collision set is empty, so it gets one neighbour.".into(),
            0 if set.len() > 1 => format!("{set} may each try every move."),
            0 => format!("{set} may try every move."),
            _ => format!("Its collision set lets {set} try every move; the others keep to their own best way."),
        }
    }

    /// Those whose moves are tried between two vertices, one or both of which may be partial.
    pub(super) fn movers(self, vertex: NodeId, from: NodeId) -> AgentSet {
        let moved = self.trace.moved(vertex).unwrap_or(self.present_set());
        self.trace.moved(from).map_or_else(|| moved.clone(), |before| moved.without(before))
    }

    pub(super) fn generate_sentence(self, vertex: NodeId, from: NodeId, fate: Fate) -> String {
        let trace = self.trace;
        let describe_move = |agent| {
            let (before, after) = (trace.standing(from, agent)?, trace.standing(vertex, agent)?);
            Some(match after.place.is_finished() {
                true if before.place.is_finished() => return None,
                true => format!("{agent} finishes"),
                false if before.stop() == after.stop() => format!("{agent} waits"),
                false => format!("{agent} goes to {}", trace.scene().network.label(after.stop())),
            })
        };
        let moves: Vec<String> = self.movers(vertex, from).iter().filter_map(describe_move).collect();
        let moves = match moves.len() {
            0 => "one step for everyone".into(),
            1..=3 => moves.join(", "),
            count => format!("one of the ways to move {count} agents"),
        };
        let result = match fate {
            Fate::Collides => "Somebody collides on the way.".into(),
            Fate::NoBetter => "A way as cheap is known already.".into(),
            Fate::Opened => format!("It enters the open list with f = {}.", self.f(vertex).unwrap_or_default()),
        };
        let partial = if trace.moved(vertex).is_some() { "the partial vertex " } else { "" };
        format!("Generate {partial}{}: {moves}. {result}", trace.name(vertex))
    }

    fn collision_sentence(self, vertex: NodeId, from: NodeId) -> String {
        let collisions = self.collisions();
        let mut text = collisions.first().map(|first| self.describe_collision(first, vertex)).unwrap_or_default();
        if collisions.len() > 1 {
            text += &format!(" In all, agents collide in {} places at once.", collisions.len());
        }
        if !self.wave_goes_on() {
            text += &format!(" The set of {} holds them already.", self.trace.name(from));
        }
        text
    }

    /// A collision on the way into `vertex`, with its figures.
    pub(super) fn describe_collision(self, collision: &Collision, vertex: NodeId) -> String {
        let (trace, scene) = (self.trace, self.trace.scene());
        if collision.kind != CollisionKind::Crowding {
            return format!("{}.", collision.describe(scene));
        }
        let riders = AgentId::list(collision.riders.iter().copied());
        let facts = trace.problem.model.edges.facts_between(collision.from, collision.to);
        let standing = collision.announcers.first().and_then(|&announcer| trace.standing(vertex, announcer));
        let (Some(facts), Some(standing)) = (facts, standing) else {
            return format!("{}.", collision.describe(scene));
        };
        let others = match &collision.announcers[1..] {
            [] => String::new(),
            [other] => format!(" So does {other}."),
            others => format!(" So do {}.", AgentId::list(others.iter().copied())),
        };
        // Or the room would seem to contradict the zone's label.
        let scarcest = facts.room.iter().position(|&room| room == facts.comfortable_load);
        let partly = scarcest.filter(|&index| {
            facts.coverage[index].share() < 1.0 && facts.room[index] < scene.resources[index].room(1.0)
        });
        let partly =
            partly.map(|index| format!("only partly has {}, so ", scene.resources[index].name)).unwrap_or_default();
        format!(
            "{riders} share the edge {} → {}, which {partly}has room for {}. The score of {} reaches {} ≥ T = {}, so it announces.{others}",
            scene.network.label(collision.from),
            scene.network.label(collision.to),
            facts.comfortable_load,
            standing.agent,
            score_text(trace.score(&standing), scene.threshold),
            scene.threshold,
        )
    }

    pub(super) fn wave_end(self, vertex: NodeId) -> &'static str {
        match (self.wave_goes_on(), self.trace.search_of(vertex).root == vertex) {
            (true, _) => "",
            (false, true) if self.is_in_call() => " This search began here, so the wave ends.",
            (false, true) => " This is the source, so the wave ends.",
            (false, false) if self.trace.is_suspect() => " The wave stops here.",
            (false, false) => " The wave stops: the sets before it hold them already.",
        }
    }
}

fn describe_cost(solution: &Solution, outcome: &Outcome) -> String {
    let alone = outcome.lower_bound.unwrap_or_default();
    format!("The plan costs {}; everyone travelling alone would cost {alone}.", solution.cost)
}

pub fn describe_outcome(outcome: &Outcome) -> String {
    match &outcome.status {
        Status::Solved(solution) => {
            let certainty: String = match outcome.bound {
                _ if outcome.guaranteed => "No plan is cheaper.".into(),
                Some(bound) => format!("That is at most {bound} times the least cost."),
                None => "A cheaper plan may exist.".into(),
            };
            format!("{} {certainty}", describe_cost(solution, outcome))
        }
        Status::NoPlan { reason } | Status::Limit { reason, .. } => {
            let opening = if reason.starts_with(outcome.solver.name()) { "the solver " } else { "" };
            capitalised(&format!("{opening}{reason}."))
        }
    }
}
