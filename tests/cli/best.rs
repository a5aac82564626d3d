//! What `fast` leaves when it is cut short.

use scmstar::{Error, Limits, Scene, Solver, Status};
use serde_json::{Value, json};

use crate::program::{Sandbox, hard_scene};

/// By memory, which a search counts itself, so that it ends at the same point on every machine.
const CUT_SHORT: &str = "hard.ron --solver fast --memory-limit 1";

fn sandbox() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("hard.ron", &hard_scene());
    sandbox
}

/// The JSON is that of a limit, and `check` finds its best plan valid at the stated cost.
fn assert_holds_a_valid_plan(sandbox: &Sandbox, text: &str) {
    let object: Value = serde_json::from_str(text).unwrap();
    assert_eq!((&object["status"], &object["guaranteed"], object.get("cost")), (&json!("limit"), &json!(false), None));
    let [alone, floor, cost] = [&object["lower_bound"], &object["best"]["floor"], &object["best"]["cost"]];
    assert!(alone.as_f64() < floor.as_f64() && floor.as_f64() < cost.as_f64(), "{object}");
    let checked = sandbox.write("plan.json", text).run("check hard.ron plan.json --json");
    checked.prints(0, "valid");
    assert_eq!((&checked.json()["cost"], &checked.json()["scores"]), (cost, &object["best"]["scores"]));
}

#[test]
fn the_json_of_a_limit_holds_the_best_plan() {
    let sandbox = sandbox();
    let ran = sandbox.run(&format!("solve {CUT_SHORT} --json"));
    ran.prints(3, "memory limit");
    assert_holds_a_valid_plan(&sandbox, &ran.out);
}

#[test]
fn the_summary_of_a_limit_gives_the_best_plan_and_the_floor() {
    sandbox().run(&format!("solve {CUT_SHORT}")).prints(3, "No plan costs less than");
}

#[test]
fn export_and_render_take_the_best_plan() {
    let sandbox = sandbox();
    for command in ["export --out plan.txt", "render --plan --out plan.svg"] {
        let ran = sandbox.run(&format!("{command} {CUT_SHORT}"));
        ran.prints(3, "Wrote");
        assert!(ran.err.contains("above the floor"), "{ran:?}");
    }
    sandbox.run("check hard.ron plan.txt").prints(0, "valid");
}

#[cfg(target_os = "linux")]
#[test]
fn ctrl_c_ends_the_search_as_a_limit_does() {
    let sandbox = sandbox();
    let mut running = crate::program::Running::start(&mut sandbox.command("solve hard.ron --solver fast --json"));
    let id = running.child.id();
    // Only the search can use up this much processor time, in hundredths of a second, however busy the machine is.
    let user_time = || -> u32 {
        let figures = std::fs::read_to_string(format!("/proc/{id}/stat")).unwrap();
        figures.split(' ').nth(13).unwrap().parse().unwrap()
    };
    running.until(|| user_time() >= 30);
    running.press_ctrl_c();
    running.end().prints(3, r#""reason":"stopped with"#);
}

#[test]
fn the_library_gives_the_best_plan_apart_from_a_solution() -> Result<(), Error> {
    let mut scene = Scene::from_ron(&hard_scene())?;
    let outcome = scene.set_solver(Solver::Fast).solve(Limits::default().with_memory_mib(1));
    let best = outcome.best().unwrap();
    assert_eq!((outcome.status(), outcome.plan()), (Status::Limit, None));
    assert!(outcome.lower_bound() < outcome.floor() && outcome.floor() < Some(best.cost()));
    assert_eq!(&scene.check(best.paths())?, best);
    Ok(())
}
