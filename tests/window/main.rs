//! The real window, under Xvfb with Mesa's software Vulkan.
#![cfg(target_os = "linux")]

mod desktop;

use std::fs;

use desktop::Desktop;
use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

/// An edge costs 1 in Wi-Fi and 3 outside it, and has one seat.
const SCENE: &str = r#"(
    network: Grid(width: 6, height: 4),
    resources: [
        (name: "Wi-Fi", supply: 100, satisfying: 20, lack_cost: 2, zones: []),
        (name: "Seats", supply: 1, satisfying: 1),
    ],
    delta: 1,
    agents: [(from: (0, 1), to: (5, 1))],
)"#;

fn open_own_scene() -> Desktop {
    let mut desktop = Desktop::start();
    fs::write(desktop.path("mine.ron"), SCENE).unwrap();
    desktop.open(&["mine.ron", "--step", "0"]);
    desktop.key("2");
    desktop.wait_for("Cost 15");
    desktop
}

#[test]
fn the_window_opens_in_watch_with_the_search_playing_and_fits_a_scaled_monitor() {
    let mut desktop = Desktop::with_screen("1920x1080x24");
    let mut command = desktop.command(&[]);
    command.env("WINIT_X11_SCALE_FACTOR", "1.5");
    desktop.launch(command);
    desktop.wait_for("Two on one bus");
    let moved_on = desktop.until("a second step", || Some(desktop.probe()).filter(|probe| probe["step"] != 0));
    assert_eq!(moved_on["workspace"], "Watch");
    // A title bar and a task bar take about 120 pixels at this scale.
    desktop.until("the timeline above a task bar", || (desktop.wait_for("Timeline")[3] < 1080.0 - 120.0).then_some(()));
}

#[test]
fn placing_an_agent_and_changing_t_change_the_result() {
    let desktop = open_own_scene();
    desktop.click("Agent");
    desktop.click_at(desktop.on_map(0.0, 1.0));
    desktop.click_at(desktop.on_map(4.0, 1.0));
    desktop.wait_for("Cost 28");
    desktop.key("Home");
    desktop.key("Right");
    desktop.wait_for("Expand v0");

    desktop.key("End");
    let [left, top, right, bottom] = desktop.wait_for_role("Slider", "Threshold T");
    desktop.drag([left.midpoint(right), top.midpoint(bottom)], [right, top.midpoint(bottom)]);
    desktop.wait_for("Cost 27");
}

#[test]
fn a_breakpoint_is_set_run_to_and_its_vertex_inspected() {
    let mut desktop = Desktop::start();
    desktop.open(&["figure-3", "--step", "0"]);
    for label in ["Debug", "Breakpoints", "any collision", "Run forward"] {
        desktop.click(label);
    }
    desktop.wait_for("Collision: A0 has had too much crowding");
    desktop.click("Vertex");
    desktop.wait_for("collides");
    desktop.wait_for("No way here without a collision");
}

#[test]
fn a_zone_is_drawn_undone_saved_reloaded_and_recovered() {
    let mut desktop = open_own_scene();
    let is_yellow = |desktop: &Desktop| {
        let [red, _, blue] = desktop.pixel(desktop.on_map(2.5, 1.3));
        red.saturating_sub(blue) > 25
    };
    desktop.click("Zone");
    desktop.drag(desktop.on_map(-0.2, 0.5), desktop.on_map(5.2, 1.5));
    desktop.wait_for("Cost 5");
    desktop.until("the zone's colour", || is_yellow(&desktop).then_some(()));
    desktop.key("ctrl+z");
    desktop.wait_for("Cost 15");
    desktop.until("the zone gone", || (!is_yellow(&desktop)).then_some(()));
    desktop.key("ctrl+shift+z");
    desktop.key("ctrl+s");
    desktop.wait_for("Saved mine.ron");

    let saved = fs::read_to_string(desktop.path("mine.ron")).unwrap();
    fs::write(desktop.path("draft"), saved.replace("to: (5, 1)", "to: (3, 1)")).unwrap();
    fs::rename(desktop.path("draft"), desktop.path("mine.ron")).unwrap();
    desktop.wait_for("Cost 3");

    desktop.drag(desktop.on_map(3.0, 1.0), desktop.on_map(2.0, 1.0));
    desktop.until("the recovery file", || {
        let mut files = fs::read_dir(desktop.path("recovery")).ok()?.flatten().map(|file| file.path());
        files.find(|file| {
            file.extension() == Some("ron".as_ref())
                && fs::read_to_string(file).is_ok_and(|text| text.contains("to: (2, 1)"))
        })
    });
    desktop.open(&[]);
    desktop.click("Restore");
    desktop.key("End");
    desktop.wait_for("Cost 2");
    desktop.wait_for("mine.ron (unsaved edits)");
}

#[test]
fn a_scene_is_saved_through_the_dialog_inside_the_window() {
    let mut desktop = Desktop::start();
    desktop.open(&["figure-3", "--step", "0"]);
    desktop.key("ctrl+s");
    desktop.wait_for("Name or path");
    desktop.type_text("my copy");
    desktop.key("Return");
    desktop.wait_for("Saved my copy.ron");
    assert!(fs::read_to_string(desktop.path("my copy.ron")).unwrap().contains("Graph("));
}

#[test]
fn ctrl_s_in_a_field_saves_what_was_typed() {
    let desktop = open_own_scene();
    let [_, top, right, bottom] = desktop.wait_for_role("Slider", "Threshold T");
    desktop.click_at([right + 30.0, top.midpoint(bottom)]);
    desktop.type_text("0,5");
    desktop.key("ctrl+s");
    desktop.wait_for("Saved mine.ron");
    assert!(fs::read_to_string(desktop.path("mine.ron")).unwrap().contains("threshold: 0.5"));
}

#[test]
fn a_lesson_on_the_command_line_opens_as_a_lesson() {
    let mut desktop = Desktop::start();
    let lesson = r#"(title: "Mine", scene: "figure-3", cards: [(title: "First card", text: "Look.")])"#;
    fs::write(desktop.path("lesson.ron"), lesson).unwrap();
    desktop.open(&["lesson.ron"]);
    desktop.wait_for("First card");
}

#[test]
fn a_plan_opens_beside_the_least_one_paused_where_it_goes_wrong() {
    let mut desktop = Desktop::start();
    fs::write(desktop.path("plan.txt"), "0:(0,1),(2,1),\n1:(1,1),(1,1),\n2:(2,1),(0,1),\n").unwrap();
    desktop.open(&["swap-by-an-alcove", "--plan-file", "plan.txt", "--least"]);
    for label in ["Not valid", "Cost 7, the least", "Time 1 of 4", "Collision: A0 and A1 want the same stop"] {
        desktop.wait_for(label);
    }
}

#[test]
fn a_malformed_scene_is_a_message_in_the_window_and_status_2() {
    let mut desktop = Desktop::start();
    fs::write(desktop.path("bad.ron"), SCENE.replace("delta", "detla")).unwrap();
    desktop.open(&["bad.ron"]);
    desktop.wait_for("bad.ron:7:5");
    desktop.click("OK");
    desktop.xdotool(&["key", "ctrl+q"]);
    let mut app = desktop.app.take().unwrap();
    assert_eq!(desktop.until("the window to close", || app.try_wait().unwrap()).code(), Some(2));
    assert!(desktop.errors().contains("Did you mean \"delta\"?"), "{}", desktop.errors());
}

const NO_VULKAN: (&str, &str) = ("VK_DRIVER_FILES", "none.json");

#[test]
fn without_vulkan_gl_draws_the_same_map() {
    let mut desktop = Desktop::start();
    let [by_vulkan, by_gl] = [None, Some(NO_VULKAN)].map(|variable| {
        let mut command = desktop.command(&["one-bus", "--step", "0"]);
        command.envs(variable);
        desktop.launch(command);
        let in_zone = || desktop.pixel(desktop.on_map(11.4, 5.4));
        desktop.until("the zone's yellow", || Some(in_zone()).filter(|&[red, _, blue]| red > blue.saturating_add(20)))
    });
    assert!(by_vulkan.iter().zip(by_gl).all(|(one, other)| one.abs_diff(other) <= 2), "{by_vulkan:?} {by_gl:?}");
}

#[test]
fn a_missing_display_or_driver_is_named() {
    let desktop = Desktop::start();
    let no_driver = [NO_VULKAN, ("__EGL_VENDOR_LIBRARY_FILENAMES", "none.json")];
    for (variables, words) in
        [(&[("DISPLAY", "")][..], "there is no display"), (&no_driver, "no usable graphics driver")]
    {
        let output = desktop.command(&[]).envs(variables.iter().copied()).output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(2) && said.contains(words) && !said.contains("panicked"), "{said}");
    }
}

#[test]
fn random_clicks_keys_and_sizes_leave_the_window_working() {
    const KEYS: [&str; 18] = [
        "1", "2", "3", "4", "space", "Right", "Left", "End", "Home", "n", "Down", "p", "F1", "Escape", "Escape",
        "Delete", "ctrl+z", "Next",
    ];
    const SIZES: [[u32; 2]; 6] = [[1280, 720], [1280, 720], [900, 500], [500, 700], [120, 90], [1, 1]];
    let mut desktop = Desktop::start();
    desktop.open(&["--time-limit", "1"]);
    let mut dice = ChaCha8Rng::seed_from_u64(1);
    for [width, height] in SIZES.into_iter().chain(SIZES).chain([SIZES[0]]) {
        desktop.on_window(&["windowsize", "%1", &width.to_string(), &height.to_string()]);
        for _ in 0..16 {
            // Below the menus, where Quit is.
            let mut point =
                || [dice.random_range(0..width), dice.random_range(0..height).max(50)].map(|side| side.to_string());
            let ([x, y], [to_x, to_y]) = (point(), point());
            match dice.random_range(0..5) {
                0 | 1 => desktop.xdotool(&[
                    "mousemove",
                    &x,
                    &y,
                    "sleep",
                    "0.04",
                    "click",
                    ["1", "1", "1", "3", "4"].choose(&mut dice).unwrap(),
                ]),
                2 => desktop.xdotool(&[
                    "mousemove",
                    &x,
                    &y,
                    "mousedown",
                    "1",
                    "sleep",
                    "0.04",
                    "mousemove",
                    &to_x,
                    &to_y,
                    "sleep",
                    "0.04",
                    "mouseup",
                    "1",
                ]),
                _ => desktop.xdotool(&["key", KEYS.choose(&mut dice).unwrap()]),
            }
        }
    }
    (0..4).for_each(|_| desktop.key("Escape"));
    desktop.key("F1");
    desktop.wait_for("Words and letters");
    assert_eq!(desktop.errors(), "");
}
