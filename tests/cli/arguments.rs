use crate::program::{Sandbox, run};

#[test]
fn version_and_help_need_no_window() {
    run("--version").prints(0, concat!("scmstar ", env!("CARGO_PKG_VERSION")));
    for command in ["", "solve", "trace", "check", "export"] {
        run(&format!("{command} --help")).prints(0, "Examples:");
    }
}

#[test]
fn every_listed_scene_opens() {
    let (sandbox, listed) = (Sandbox::new(), run("scenes"));
    listed.prints(0, "rush-hour");
    for name in listed.out.lines().filter_map(|line| line.split_whitespace().next()) {
        sandbox.run(&format!("export {name} --out copy.ron")).prints(0, "Wrote");
    }
}

#[test]
fn flags_out_of_range_are_bad_input() {
    let cases = [
        ("--threshold 1.5", "from 0 to 1"),
        ("--threshold nan", "from 0 to 1"),
        ("--delta -1", "from 0"),
        ("--inflation 0.5", "from 1"),
        ("--time-limit 1e300", "above 0"),
        ("--memory-limit 0", "from 1"),
        ("--agents -1", "whole number"),
        ("--agents 4", "only 3"),
        ("--solver fsat", "Did you mean \"fast\"?"),
        ("--scen yard-1.scen", "a scenario goes with a map"),
    ];
    for (flag, words) in cases {
        run(&format!("solve figure-3 {flag}")).refuses(words);
    }
}

#[test]
fn a_name_that_is_no_scene_says_what_to_do() {
    run("solve rushhour").refuses("Did you mean rush-hour?");
    run("solve missing.ron").refuses("missing.ron: no such file");
    run("solve yard.map --agents 2").refuses("Give its trips with --scen");
}

#[test]
fn a_file_wins_over_the_built_in_scene_of_its_name() {
    let own = "(title: \"Mine\", network: Grid(width: 1, height: 1))";
    Sandbox::new().write("figure-3", own).run("solve figure-3").prints(0, "Mine");
}

#[cfg(not(feature = "gui"))]
#[test]
fn a_build_without_the_window_says_so() {
    run("figure-3 --step 2").refuses("this build has no window");
}
