//! The public API, from outside the crate.

use std::time::Duration;

use scmstar::{Error, Limits, Scene, Solver, Status, Stop};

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
    for limits in [Limits::default().with_time(Duration::from_millis(20)), Limits::default().with_memory_mib(1)] {
        let outcome = Scene::from_ron(&hard_scene())?.solve(limits);
        assert_eq!((outcome.status(), outcome.guaranteed()), (Status::Limit, false));
    }
    Ok(())
}
