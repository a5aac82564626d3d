//! Why nobody collides in a scene, and the smallest change after which somebody does.

use std::collections::BTreeMap;

use super::{Problem, Replay, score_text};
use crate::scene::{Agent, AgentId, Edit, Resource, Scene, StopId, capitalised, counted};

/// Trying a change finds every policy again. With more agents times stops than this, none is tried.
const MOST_TRIED: usize = 2_000_000;
/// How many changes one offer may hold, where no single one is enough.
const LONGEST_OFFER: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub struct NearMiss {
    /// How near the nearest came, as a sentence.
    pub reason: String,
    pub offer: Option<Offer>,
}

/// Edits that have been tried: after them, the agents' own best ways collide.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    /// As the label of a button.
    pub words: String,
    pub edits: Vec<Edit>,
}

type Change = (String, Edit);

impl NearMiss {
    /// `None` if the agents' own best ways collide, or there are none.
    pub fn of(problem: &Problem) -> Option<Self> {
        let scene = problem.scene();
        problem.lower_bound().filter(|_| !scene.agents.is_empty())?;
        let (reason, changes) = diagnose(problem)?;
        let is_small = scene.agents.len() * scene.network.stop_count() <= MOST_TRIED;
        let offer = (1..=LONGEST_OFFER).filter(|_| is_small).find_map(|length| try_changes(scene, &changes, length));
        Some(Self { reason, offer: offer.map(|Offer { words, edits }| Offer { words: capitalised(&words), edits }) })
    }
}

/// The first run of at most `length` changes, starting with one of `changes`, after which somebody collides.
fn try_changes(scene: &Scene, changes: &[Change], length: usize) -> Option<Offer> {
    changes.iter().filter(|_| length > 0).find_map(|(words, edit)| {
        let changed = Problem::of(scene.edited(edit).ok()?.scene);
        changed.lower_bound()?;
        let Some((_, next)) = diagnose(&changed) else {
            return Some(Offer { words: words.clone(), edits: vec![edit.clone()] });
        };
        let rest = try_changes(changed.scene(), &next, length - 1)?;
        Some(Offer { words: format!("{words}, and {}", rest.words), edits: [vec![edit.clone()], rest.edits].concat() })
    })
}

/// What keeps the own best ways from colliding, and the changes worth trying. `None` if they collide.
fn diagnose(problem: &Problem) -> Option<(String, Vec<Change>)> {
    let (scene, plan) = (problem.scene(), problem.naive_plan());
    let replay = Replay::of(&problem.model, &plan);
    if !replay.collisions.is_empty() {
        return None;
    }
    let longest = scene.agent_ids().rev().max_by_key(|&agent| plan.path(agent).len())?;
    let trip = *scene.agent(longest);
    if scene.is_classic() {
        let oncoming = Edit::AddAgent(Agent { from: trip.to, to: trip.from, ..trip });
        let reason = "No two agents want one stop at the same time, or trade places.".into();
        return Some((reason, vec![(format!("send an agent against {longest}"), oncoming)]));
    }
    let companion = (format!("add a rider on {longest}’s trip"), Edit::AddAgent(trip));
    let scores = scene.agent_ids().map(|agent| (agent, replay.score_at(agent, usize::MAX)));
    if let Some((agent, score)) = scores.rev().max_by(|a, b| a.1.total_cmp(&b.1)).filter(|&(_, score)| score > 0.0) {
        let (threshold, rides) = (scene.threshold, counted(replay.growth[agent.index()].len(), "crowded edge"));
        let reason = match threshold < 1.0 {
            true => format!(
                "{agent} came nearest: {rides} gave it a score of {}, below T = {threshold}.",
                score_text(score, threshold)
            ),
            false => format!("At T = 1 nobody ever announces, though {agent} rides {rides}."),
        };
        let lower = ((score * 100.0).floor() / 100.0).min(0.99);
        let lower_threshold = (lower > 0.0).then(|| (format!("lower T to {lower}"), Edit::SetThreshold(lower)));
        let deltas = [0.75, 0.5, 0.25, 0.0].map(|share| (scene.delta * share).floor());
        let lower_delta = deltas.map(|delta| (format!("lower δ to {delta}"), Edit::SetDelta(delta)));
        return Some((reason, lower_threshold.into_iter().chain(lower_delta).collect()));
    }
    let Some((from, to, riders)) = fullest_edge(&plan.paths) else {
        let reason = match scene.agents.len() {
            1 => format!("{longest} is alone, so nothing gets crowded."),
            _ => "No two agents ride the same edge at the same time, so nothing gets crowded.".into(),
        };
        return Some((reason, vec![companion]));
    };
    let (load, who) = (riders.len() as u32, AgentId::list(riders));
    let facts = problem.model.edges.facts_between(from, to)?;
    let less_room = |(index, resource): (usize, &Resource)| {
        let words = format!("give {} room for {}", resource.name, load - 1);
        (words, Edit::ChangeResource(index, resource.with_room(load - 1)))
    };
    let mut changes: Vec<Change> = scene.resources.iter().enumerate().map(less_room).collect();
    let scarcest =
        (0..scene.resources.len()).filter(|&index| facts.room[index] > 0).min_by_key(|&index| facts.room[index]);
    let reason = match scarcest {
        Some(index) if facts.room[index] < load => {
            format!("{who} crowd an edge, but none of them minds {}.", scene.resources[index].name)
        }
        Some(index) => {
            format!("{who} share an edge, but {} has room for {}.", scene.resources[index].name, facts.room[index])
        }
        None => format!("{who} share an edge, but it has no resource to run short of."),
    };
    changes.push(companion);
    let seats = Resource { name: "Seats".into(), ..scene.new_resource() }.with_room(load - 1);
    changes.push((format!("add seats for {}", load - 1), Edit::AddResource(seats)));
    Some((reason, changes))
}

/// The edge with the most riders at one time, if any has two.
fn fullest_edge(paths: &[Vec<StopId>]) -> Option<(StopId, StopId, Vec<AgentId>)> {
    let mut riders: BTreeMap<_, Vec<AgentId>> = BTreeMap::new();
    for (agent, path) in paths.iter().enumerate() {
        for (time, &[from, to]) in path.array_windows().enumerate() {
            riders.entry((time, from, to)).or_default().push(AgentId::new(agent));
        }
    }
    // The middle of a shared stretch is likelier than its ends to lie inside a zone.
    let most = riders.values().map(Vec::len).max().filter(|&most| most > 1)?;
    let mut fullest: Vec<_> = riders.into_iter().filter(|(_, riders)| riders.len() == most).collect();
    let ((_, from, to), riders) = fullest.swap_remove(fullest.len() / 2);
    Some((from, to, riders))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn corridor(fields: &str, trips: &[(u32, u32)]) -> Scene {
        let agents: String = trips.iter().map(|(from, to)| format!("(from: ({from}, 0), to: ({to}, 0)),")).collect();
        Scene::from_ron(&format!("(network: Grid(width: 9, height: 1), {fields} agents: [{agents}])")).unwrap()
    }

    #[test]
    fn each_cause_is_named_and_its_offer_makes_a_collision() {
        let seats = |room: u32| format!("resources: [(name: \"Wi-Fi\", supply: {room}, satisfying: 1)],");
        let cases = [
            (corridor(&seats(2), &[(0, 8), (0, 8)]), "but Wi-Fi has room for 2.", "Give Wi-Fi room for 1"),
            (corridor(&seats(1), &[(0, 4), (0, 4)]), "a score of 0.12, below T = 0.35.", "Lower T to 0.11"),
            (corridor(&seats(1), &[(0, 1), (0, 1)]), "a score of 0.01, below T = 0.35.", "Lower δ to 1"),
            (corridor(&seats(1), &[(0, 8)]), "A0 is alone, so nothing gets crowded.", "Add a rider on A0’s trip"),
            (corridor("", &[(0, 8), (0, 8)]), "no resource to run short of.", "Add seats for 1"),
            (corridor("threshold: 0,", &[(0, 8)]), "or trade places.", "Send an agent against A0"),
            (corridor(&seats(2), &[(0, 4), (0, 4)]), "has room for 2.", "Give Wi-Fi room for 1, and lower T to 0.11"),
        ];
        for (scene, reason, words) in cases {
            let miss = NearMiss::of(&Problem::of(scene.clone())).unwrap();
            let offer = miss.offer.unwrap();
            assert!(miss.reason.ends_with(reason), "{}", miss.reason);
            assert_eq!(offer.words, words);
            let changed = offer.edits.iter().fold(scene, |scene, edit| scene.edited(edit).unwrap().scene);
            assert_eq!(NearMiss::of(&Problem::of(changed)), None, "{words}");
        }
    }
}
