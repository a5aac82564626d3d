//! What a step of a joint search or of a conflict tree does, with its figures.

use super::names::{Who, describe_bar, headline};
use crate::model::{Collision, CollisionKind, Cost, Solution, path_cost, score_text};
use crate::scene::{AgentId, capitalised};
use crate::search::{AgentSet, Fate, Outcome, Status};
use crate::trace::{Cursor, Happening, NodeId};

pub fn sentence(at: Cursor<'_>) -> String {
    let (trace, scene) = (at.trace, at.trace.scene());
    let name = |node| trace.name(node);
    let is_tree = at.search().is_some_and(|search| search.is_tree);
    let g = |node| at.g(node).unwrap_or(Cost::ZERO);
    match at.happening() {
        Happening::Call { .. } | Happening::Return(_) | Happening::Defer { .. } => headline(at),
        Happening::Policies => "Every agent starts on its own best way, as if it were alone.".into(),
        Happening::Start { root } => start_sentence(at, root),
        Happening::Expand { vertex, .. } if is_tree => {
            format!("Take {}, the cheapest node at {}, and play its paths together.", name(vertex), g(vertex))
        }
        Happening::Expand { vertex, set, is_repeat } => {
            format!("Expand {}{}. {}", name(vertex), if is_repeat { " again" } else { "" }, freedom(at, set))
        }
        Happening::Generate { vertex, from, fate } => generate_sentence(at, vertex, from, fate),
        Happening::Collision { vertex, from, .. } => collision_sentence(at, vertex, from),
        Happening::Backprop { vertex, from, added, blamed, reopened } => {
            let passed = added.without(blamed);
            let mut text = format!("The set travels back from {} to {}, which gains ", name(from), name(vertex));
            text += &match (passed.is_empty(), blamed.is_empty()) {
                (_, true) => added.to_string(),
                (true, _) => format!("{blamed} by blame, for riding along on a crowded edge"),
                _ => format!("{passed}, and by blame {blamed} for riding along on a crowded edge"),
            };
            let had = Who::of(&at.set(from).without(added));
            if !had.0.is_empty() && had.0.iter().all(|&agent| at.set(vertex).contains(agent)) {
                text += &format!(" and had {had} already");
            }
            text += match (reopened, at.is_open(vertex)) {
                (true, _) if trace.is_foreign() => ". It is due to be searched again.",
                (true, _) => ". It returns to the open list.",
                (false, true) => ". It is in the open list already.",
                (false, false) => ". It stays out of the open list.",
            };
            text + wave_end(at, vertex)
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
            format!(
                "The constraint of {} keeps {}. Replanned, the paths cost {}.",
                name(child),
                describe_bar(bar, scene),
                g(child)
            )
        }
        Happening::Branch { bar, .. } => {
            format!("A constraint that keeps {} leaves it no way.", describe_bar(bar, scene))
        }
        Happening::End => match trace.outcome() {
            // We know nothing of what another program promises.
            Some(outcome @ Outcome { status: Status::Solved(solution), .. }) if trace.is_foreign() => {
                describe_cost(solution, outcome)
            }
            outcome => outcome.map(describe_outcome).unwrap_or_default(),
        },
    }
}

fn start_sentence(at: Cursor<'_>, root: NodeId) -> String {
    let (search, name) = (at.trace.search_of(root), at.trace.name(root));
    let who = if search.agents.len() == at.trace.scene().agents.len() {
        "everyone".into()
    } else {
        search.agents.to_string()
    };
    if search.is_tree {
        format!("A conflict tree begins at {name}, with the present paths of {who}.")
    } else {
        format!("The search starts at {name}, with {who} at the source. Alone, the trips cost {}.", at.trace.h(root))
    }
}

fn freedom(at: Cursor<'_>, set: &AgentSet) -> String {
    match at.search().map_or(0, |search| search.agents.len()) - set.len() {
        _ if set.is_empty() => "Its collision set is empty, so it gets one neighbour.".into(),
        0 if set.len() > 1 => format!("{set} may each try every move."),
        0 => format!("{set} may try every move."),
        _ => format!("Its collision set lets {set} try every move; the others keep to their own best way."),
    }
}

pub fn generate_sentence(at: Cursor<'_>, vertex: NodeId, from: NodeId, fate: Fate) -> String {
    let trace = at.trace;
    let describe_move = |agent| {
        let (before, after) = (trace.standing(from, agent)?, trace.standing(vertex, agent)?);
        Some(match after.place.is_finished() {
            true if before.place.is_finished() => return None,
            true => format!("{agent} finishes"),
            false if before.stop() == after.stop() => format!("{agent} waits"),
            false => format!("{agent} goes to {}", trace.scene().network.label(after.stop())),
        })
    };
    let moves: Vec<String> = at.movers(vertex, from).iter().filter_map(describe_move).collect();
    let moves = match moves.len() {
        0 => "one step for everyone".into(),
        1..=3 => moves.join(", "),
        count => format!("one of the ways to move {count} agents"),
    };
    let result = match fate {
        Fate::Collides => "Somebody collides on the way.".into(),
        Fate::NoBetter => "A way as cheap is known already.".into(),
        Fate::Opened => format!("It enters the open list with f = {}.", at.f(vertex).unwrap_or_default()),
    };
    let partial = if trace.moved(vertex).is_some() { "the partial vertex " } else { "" };
    format!("Generate {partial}{}: {moves}. {result}", trace.name(vertex))
}

fn collision_sentence(at: Cursor<'_>, vertex: NodeId, from: NodeId) -> String {
    let collisions = at.collisions();
    let mut text = collisions.first().map(|first| describe_collision(at, first, vertex)).unwrap_or_default();
    if collisions.len() > 1 {
        text += &format!(" In all, agents collide in {} places at once.", collisions.len());
    }
    if !at.wave_goes_on() {
        text += &format!(" The set of {} holds them already.", at.trace.name(from));
    }
    text
}

/// A collision on the way into `vertex`, with its figures.
pub fn describe_collision(at: Cursor<'_>, collision: &Collision, vertex: NodeId) -> String {
    let (trace, scene) = (at.trace, at.trace.scene());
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
    let partly = scarcest
        .filter(|&index| facts.coverage[index].share() < 1.0 && facts.room[index] < scene.resources[index].room(1.0));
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

pub fn wave_end(at: Cursor<'_>, vertex: NodeId) -> &'static str {
    match (at.wave_goes_on(), at.trace.search_of(vertex).root == vertex) {
        (true, _) => "",
        (false, true) if at.is_in_call() => " This search began here, so the wave ends.",
        (false, true) => " This is the source, so the wave ends.",
        // That it stops too soon may be what a lesson is asking about.
        (false, false) if at.trace.is_suspect() && at.hides_fault => "",
        (false, false) if at.trace.is_suspect() => " The wave stops here.",
        (false, false) => " The wave stops: the sets before it hold them already.",
    }
}

fn describe_cost(solution: &Solution, outcome: &Outcome) -> String {
    let alone = outcome.lower_bound.unwrap_or_default();
    format!("The plan costs {}; everyone travelling alone would cost {alone}.", solution.cost)
}

pub fn describe_outcome(outcome: &Outcome) -> String {
    describe_checked_outcome(outcome, None)
}

/// `second` is what a complete solver has made of the same scene.
pub fn describe_checked_outcome(outcome: &Outcome, second: Option<&Outcome>) -> String {
    match &outcome.status {
        Status::Solved(solution) => {
            let cheaper = second.and_then(Outcome::best_solution).filter(|other| other.cost < solution.cost);
            let certainty: String = match outcome.bound {
                _ if let Some(cheaper) = cheaper => format!("A cheaper plan exists, at {}.", cheaper.cost),
                _ if outcome.guaranteed || second.is_some_and(|it| it.guaranteed) => "No plan is cheaper.".into(),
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
