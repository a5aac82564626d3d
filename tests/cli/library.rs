//! The public API, from outside the crate.

use std::time::Duration;

use scmstar::{Cdf, Edge, Error, Hunt, Limits, Promise, Scene, Solver, Status, Stop, Verdict};

use crate::program::{Sandbox, hard_scene};

#[test]
fn a_built_scene_equals_the_file_that_says_the_same() -> Result<(), Error> {
    let mut built = Scene::grid(3, 2)?;
    built.add_walls([(1, 1)])?.add_resource("Wi-Fi", 30.0, 20.0, 2.0)?.add_agent((0, 0), (2, 1))?;
    built.add_rect_zone("Wi-Fi", (0.0, 0.0), (1.5, 1.0))?.add_circle_zone("Wi-Fi", (2.0, 1.0), 0.5)?;
    built.set_threshold(0.2)?.set_delta(3.0)?.set_inflation(1.5)?.set_solver(Solver::Fast);
    let text = r#"(network: Grid(width: 3, height: 2, blocked: [(1, 1)]), agents: [(from: (0, 0), to: (2, 1))],
        resources: [(name: "Wi-Fi", supply: 30, satisfying: 20, lack_cost: 2,
            zones: [Rect(min: (0, 0), max: (1.5, 1)), Circle(center: (2, 1), radius: 0.5)])],
        threshold: 0.2, delta: 3, inflation: 1.5, solver: "fast")"#;
    assert_eq!(built, Scene::from_ron(text)?);
    assert_eq!(built, Scene::from_ron(&built.to_ron())?);
    Ok(())
}

#[test]
fn a_refused_change_leaves_the_scene_as_it_was() -> Result<(), Error> {
    let mut scene = Scene::open("swap-by-an-alcove")?;
    assert!(scene.add_agent((0, 0), (1, 1)).unwrap_err().to_string().contains("is a wall"));
    assert_eq!(scene, Scene::open("swap-by-an-alcove")?);
    Ok(())
}

#[test]
fn plans_from_anywhere_can_be_checked() -> Result<(), Error> {
    let sandbox = Sandbox::new();
    let scene = Scene::open_movingai(sandbox.path("yard.map"), sandbox.path("yard-1.scen"), 2)?;
    let outcome = scene.solve(Limits::default());
    let plan = outcome.plan().unwrap();
    assert_eq!(&scene.check(plan.paths())?, plan);
    assert!(scene.check(&[vec![Stop::Cell(0, 0)], vec![]]).unwrap_err().to_string().contains("A0 does not end"));
    Ok(())
}

#[test]
fn limits_end_a_search() -> Result<(), Error> {
    for limits in [Limits::default().with_time(Duration::ZERO), Limits::default().with_memory_mib(1)] {
        let outcome = Scene::from_ron(&hard_scene())?.solve(limits);
        assert_eq!((outcome.status(), outcome.guaranteed()), (Status::Limit, false));
    }
    Ok(())
}

#[test]
fn a_built_graph_with_types_equals_the_file_that_says_the_same() -> Result<(), Error> {
    let mut built = Scene::graph([("a", (0.0, 0.0)), ("b", (1.0, 0.5)), ("c", (2.0, 0.0))])?;
    built.add_edges([Edge::new("a", "b").with_length(1.5), Edge::new("b", "c").with_capacity(2.0).one_way()])?;
    built.add_resource("Wi-Fi", 30.0, 20.0, 0.0)?.add_resource("Seats", 2.0, 1.0, 0.0)?;
    built.add_agent_type("I", &[("Seats", Cdf::Linear)], Some(2.0))?.add_agent_type(
        "II",
        &[("Wi-Fi", Cdf::Sigmoid)],
        None,
    )?;
    built.add_agent("a", "c")?.add_agent_of_type("b", "c", "II")?.set_wait_cost(Some(0.5))?.set_wait_cost(None)?;
    let text = r#"(network: Graph(
            stops: [(name: "a", at: (0, 0)), (name: "b", at: (1, 0.5)), (name: "c", at: (2, 0))],
            edges: [(from: "a", to: "b", length: 1.5), (from: "b", to: "c", capacity: 2, one_way: true)]),
        resources: [(name: "Wi-Fi", supply: 30, satisfying: 20), (name: "Seats", supply: 2, satisfying: 1)],
        agent_types: [(name: "I", cdfs: {"Seats": Linear}, delta: 2), (name: "II", cdfs: {"Wi-Fi": Sigmoid})],
        agents: [(from: "a", to: "c"), (from: "b", to: "c", kind: "II")], waiting: false, wait_cost: 0.5)"#;
    assert_eq!(built, Scene::from_ron(text)?);

    let refusals = [
        (built.add_edges([Edge::new("a", "c"), Edge::new("b", "a")]).unwrap_err(), "duplicate edge"),
        (built.add_edges([Edge::new("a", "d")]).unwrap_err(), "no stop \"d\""),
        (built.add_agent_type("III", &[("Seat", Cdf::Linear)], None).unwrap_err(), "Did you mean \"Seats\"?"),
        (built.add_agent_of_type("a", "b", "III").unwrap_err(), "no agent type \"III\""),
        (built.set_trips("from,to\na,b\na,d").unwrap_err(), "no stop \"d\""),
        (built.set_wait_cost(Some(0.0)).unwrap_err(), "out of range"),
        (Scene::grid(2, 2)?.add_edges([]).unwrap_err(), "this scene is a grid"),
        (Scene::graph([("a", (0.0, 0.0)), ("a", (1.0, 0.0))]).unwrap_err(), "duplicate name"),
    ];
    refusals.iter().for_each(|(error, words)| assert!(error.to_string().contains(words), "{error}"));
    assert_eq!(built, Scene::from_ron(text)?);
    Ok(())
}

#[test]
fn a_feed_gets_the_riders_and_the_trips_that_the_command_line_gives_it() -> Result<(), Error> {
    let sandbox = Sandbox::copy_of("tests/data/harbour");
    let (mut city, notes) = Scene::open_feed(sandbox.path("."), &["metro", "2"])?;
    let ran = sandbox.run("export . --routes metro,2 --riders 30 --seed 7 --out city.ron");
    assert!(ran.err.starts_with(&notes.join("\n")), "{ran:?}");
    let agents = |text: &str| text.split_once("agents:").map(|(_, agents)| agents.to_owned());
    assert_eq!(agents(&city.add_riders(30, 7)?.to_ron()), agents(&sandbox.read("city.ron")));

    let outcome = city.set_trips("from,to,count\n\"West, Old Town\",Église,6")?.solve(Limits::default());
    assert_eq!(outcome.plan().map(|plan| plan.cost()), Some(17.348));
    assert_eq!(city.stop_label(outcome.plan().unwrap().paths()[0][0].clone())?, "West, Old Town");
    assert!(Scene::open_feed(sandbox.path("city.ron"), &[]).unwrap_err().to_string().contains("no GTFS feed"));
    Ok(())
}

#[test]
fn the_audit_says_what_the_command_says() -> Result<(), Error> {
    let (sandbox, scene) = (Sandbox::new(), Scene::open("bug-one-step")?);
    let sound = sandbox.run("trace bug-one-step").out;
    assert!(matches!(scene.audit(sound.as_bytes(), Limits::default())?, Verdict::Valid { is_whole: true, .. }));
    sandbox.write("broken.jsonl", &sandbox.run("trace bug-one-step --bug one-step").out);
    let said = sandbox.run("audit bug-one-step broken.jsonl --json").json();
    let verdict = scene.audit(sandbox.read("broken.jsonl").as_bytes(), Limits::default())?;
    let Verdict::Invalid { rule, line, reason, .. } = verdict else { panic!("{verdict:?}") };
    assert!(said["rule"] == rule && said["line"] == line && said["reason"] == reason, "{said}");
    assert!(scene.audit(&b""[..], Limits::default()).unwrap_err().to_string().contains("no events"));
    Ok(())
}

#[test]
fn the_recursive_solvers_are_chosen_like_any_other() -> Result<(), Error> {
    for solver in [Solver::ScRmstar, Solver::ScOdrmstar, Solver::ScEpermstar] {
        let outcome = Scene::open("figure-3")?.set_solver(solver).solve(Limits::default());
        assert_eq!((outcome.plan().map(|plan| plan.cost()), outcome.guaranteed()), (Some(10.5), true), "{solver}");
    }
    Ok(())
}

#[test]
fn a_closure_is_hunted_for_its_promise_and_its_panics() {
    let hunt = Hunt::default().with_scenes(40).with_seed(3).with_timeout(Duration::from_secs(300));
    let sound = |scene: &Scene| Some(scene.solve(Limits::default()).plan()?.paths().to_vec());
    assert!(hunt.clone().unsolvable().run(sound).unwrap().is_none());

    let shy = move |scene: &Scene| sound(scene).filter(|_| scene.trips().len() == 1);
    assert!(hunt.clone().with_promise(Promise::Valid).soft().run(shy).unwrap().is_none());
    let find = hunt.run(shy).unwrap().unwrap();
    assert_eq!((find.fault(), find.scene().trips().len()), ("missed", 2));

    let find =
        hunt.run(move |scene| sound(scene).inspect(|_| assert!(scene.walls().is_empty(), "a wall"))).unwrap().unwrap();
    assert_eq!((find.reason().as_str(), find.scene().walls().len()), ("The solver crashes: it panics: a wall.", 1));
    assert!(matches!(find.scene().grid_size(), Some((2, 1) | (1, 2))), "{find}");
    assert!(hunt.run(|_| None).unwrap_err().to_string().contains("a lone agent's single step"));
}
