//! Real files of other programs.

use crate::program::Sandbox;
use crate::shared::shared;

/// A command, its exit status and words of its answer.
type Case = (&'static str, i32, &'static str);

const SAMPLES: &[(&str, &[Case])] = &[
    (
        "course-txt",
        &[
            ("solve test_1.txt", 0, "\"cost\":41.0"),
            ("solve test_47.txt", 0, "\"cost\":65.0"),
            ("solve exp1.txt", 0, "\"cost\":8.0"),
            ("solve empty-8-8.map", 0, "\"cost\":19.0"),
            ("solve min-sum-of-cost.csv", 2, "no known kind"),
        ],
    ),
    ("kei18-plan-with-heading", &[("check 2x2.map demo_2x2.txt", 0, "\"cost\":4.0")]),
    (
        "kei18-scen-size-0",
        &[("solve dislike-example.scen", 0, "\"cost\":30.0"), ("solve tunnel.scen --agents 1", 0, "\"cost\":3.0")],
    ),
    (
        "li-paths-txt",
        &[("check my_map.map paths.txt", 0, "\"cost\":6.0"), ("check my_scene.scen paths.txt", 0, "\"cost\":6.0")],
    ),
    ("li-paths-txt-with-heading", &[("check open.ron paths.txt", 1, "at step 7, A7 and A11 meet at (6, 11)")]),
    (
        "libmrp-yaml",
        &[
            ("solve mapf_simple1.yaml", 0, "\"cost\":8.0"),
            ("solve mapf_simple1_roadmap.yaml", 0, "\"cost\":8.0"),
            ("solve mapf_swap4.yaml", 0, "\"cost\":28.0"),
            ("solve map_8by8_obst12_agents5_ex0.yaml", 0, "\"cost\":26.0"),
            ("solve mapfta_simple1_a2.yaml", 2, "potentialGoals asks for task assignment"),
            ("check input.yaml output.yaml", 0, "\"cost\":7.0"),
        ],
    ),
];

#[test]
fn every_sample_opens_or_is_refused_for_its_reason() {
    let Some(samples) = shared("samples") else { return };
    for (folder, commands) in SAMPLES {
        let sandbox = Sandbox::copy_of(samples.join(folder));
        sandbox.write("open.ron", "(network: Grid(width: 32, height: 32), threshold: 0)");
        for (command, status, words) in *commands {
            let ran = sandbox.run(&format!("{command} --solver fast --json"));
            assert!(
                ran.status == *status && (ran.out.contains(words) || ran.err.contains(words)),
                "{command}: {ran:?}"
            );
        }
    }
}
