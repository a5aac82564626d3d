use super::*;
use crate::search::samples::sample_scene;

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
        (corridor(&seats(2), &[(0, 8)]), "A0 is alone, so nothing gets crowded.", "Add two riders on A0’s trip"),
        (corridor("", &[(0, 8), (0, 8)]), "no resource to run short of.", "Add seats for 1"),
        (corridor(&seats(2), &[(0, 4), (0, 4)]), "has room for 2.", "Give Wi-Fi room for 1, and lower T to 0.11"),
    ];
    for (scene, reason, words) in cases {
        let miss = NearMiss::of(&Problem::of(scene.clone())).unwrap();
        let offer = miss.offer.unwrap();
        assert!(miss.reason.ends_with(reason), "{}", miss.reason);
        assert_eq!(offer.words, words);
        assert_works(scene, &offer);
    }
}

fn assert_works(scene: Scene, offer: &Offer) {
    let changed = offer.edits.iter().fold(scene, |scene, edit| scene.edited(edit).unwrap().scene);
    assert!(Problem::of(changed.clone()).policies_collide(), "{offer:?}");
    let outcome = solve(Arc::new(Scene { solver: Solver::Fast, ..changed }), &Limits::default(), None);
    assert!(outcome.solution().is_some(), "{offer:?}");
}

#[test]
fn an_oncoming_agent_is_offered_only_where_it_meets_the_other_and_can_pass() {
    let offer = |scene: &Scene| NearMiss::of(&Problem::of(scene.clone())).unwrap().offer;
    assert_eq!(offer(&corridor("threshold: 0,", &[(0, 8)])), None);
    let ron = "(network: Grid(width: 5, height: 5), threshold: 0, agents: [(from: (0, 0), to: (4, 4))])";
    let field = Scene::from_ron(ron).unwrap();
    let offer = offer(&field).unwrap();
    assert_eq!(offer.words, "Send an agent against A0");
    assert_works(field, &offer);
}

#[test]
fn every_offer_on_a_random_scene_works() {
    let offered = |scene: Scene| Some((NearMiss::of(&Problem::of(scene.clone()))?.offer?, scene));
    let offers: Vec<_> = (0..60).map(sample_scene).filter_map(offered).collect();
    assert!(offers.len() > 5, "only {} offers", offers.len());
    offers.into_iter().for_each(|(offer, scene)| assert_works(scene, &offer));
}
