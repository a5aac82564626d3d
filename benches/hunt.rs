//! What a hunt itself takes for each scene: `cargo bench --no-default-features --features bench --bench hunt`

mod common;

use std::time::{Duration, Instant};

use common::quantile;
use scmstar::internals::formats::steps_text;
use scmstar::internals::hunt::{Patience, Program, Promise, Subject, Variety, flaw_in};

const SCENES: usize = 5000;

fn main() {
    println!(
        "| Scenes | Drawing and solving | Handing over, reading and judging | In all | 99th percentile | The program |"
    );
    println!("|---|---|---|---|---|---|");
    let usual = Variety::default();
    let varieties = [
        ("T = 0", usual),
        ("`--unsolvable`", Variety { unsolvable: true, ..usual }),
        ("`--soft`", Variety { soft: true, ..usual }),
    ];
    for (name, variety) in varieties {
        let times: Vec<[Duration; 3]> = measure(variety);
        let own: Vec<Duration> = times.iter().map(|[drawing, judging, _]| *drawing + *judging).collect();
        let mean = |part: usize| times.iter().map(|times| times[part]).sum::<Duration>() / SCENES as u32;
        let figures = [mean(0), mean(1), mean(0) + mean(1), quantile(&own, 0.99), mean(2)];
        println!("| {name} | {} |", figures.map(|time| format!("{:.2} ms", 1000.0 * time.as_secs_f64())).join(" | "));
    }
}

/// The program only copies the least plan, which is laid ready. The first two times are ours, and the third is its.
fn measure(variety: Variety) -> Vec<[Duration; 3]> {
    let ready = tempfile::NamedTempFile::new().expect("there is a folder for temporary files");
    let words = ["env", "SCENE={json}", "cp", &ready.path().to_string_lossy(), "{plan}"].map(String::from);
    let program = Program::new(words.into()).expect("there is a folder for temporary files");
    let patience = Patience { timeout: Duration::from_secs(60), is_moot: &|| false };
    let scene = |number| {
        let started = Instant::now();
        let case = variety.draw(number);
        let drawing = started.elapsed();
        let grid = case.scene.network.grid().expect("a hunt draws grids");
        let plan = case.least().map(|least| steps_text(grid, &least.plan)).unwrap_or_default();
        std::fs::write(ready.path(), plan).expect("a temporary file can be written");

        let started = Instant::now();
        let answer = program.answer(&case.scene, patience).expect("cp is installed");
        assert_eq!(flaw_in(&answer, &case, Promise::Least), None);
        [drawing, started.elapsed() - answer.time, answer.time]
    };
    (0..SCENES).map(scene).collect()
}
