//! Names cannot steer the terminal.

use crate::program::Sandbox;

const SCENE: &str = r#"(title: "a\u{202e}b", agents: [(from: "x\u{202e}\u{9b}", to: "y")],
    network: Graph(stops: [(name: "x\u{202e}\u{9b}", at: (0, 0)), (name: "y", at: (1, 0))], edges: [(from: "x\u{202e}\u{9b}", to: "y")]))"#;

#[test]
fn no_command_prints_a_control_or_direction_character() {
    let sandbox = Sandbox::new();
    sandbox.write("odd.ron", SCENE);
    for arguments in [
        "solve odd.ron",
        "solve odd.ron --json",
        "trace odd.ron",
        "solve no\u{202e}such.ron",
        "solve odd.ron --no\u{202e}flag",
        "export odd.ron --out no/\u{1b}[31m\u{202e}.ron",
        "render odd.ron --out a\u{202e}.svg",
    ] {
        let ran = sandbox.run(arguments);
        let said = format!("{}{}", ran.out, ran.err);
        assert!(said.contains("202e") && !said.contains(['\u{1b}', '\u{9b}', '\u{202e}']), "{arguments:?}: {ran:?}");
    }
}

#[test]
fn json_keeps_such_names_as_they_are() {
    let ran = Sandbox::new().write("odd.ron", SCENE).run("solve odd.ron --json");
    assert_eq!(ran.json()["paths"][0][0], "x\u{202e}\u{9b}");
}
