use std::collections::BTreeMap;
use std::fs;

use crate::program::{Sandbox, run};

type Row = BTreeMap<String, String>;

/// A limit that no search of these tasks comes near.
const PATH_COST: &str = "experiment path-cost --time-limit 600";
const CSV: &str = "results/path-cost.csv";

fn rows(text: &str) -> Vec<Row> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

fn number(row: &Row, column: &str) -> f64 {
    row[column].parse().unwrap()
}

fn without_times(text: &str) -> Vec<Row> {
    let mut rows = rows(text);
    rows.iter_mut().for_each(|row| drop(row.remove("seconds")));
    rows
}

fn after_one_trial() -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("{PATH_COST} --trials 1")).prints(0, "15 searches: 15 solved");
    sandbox
}

/// Every solver has a row for the same task, and none beats a cost that is called the least.
fn check_task(task: &[Row], solvers: &[&str]) {
    assert_eq!(task.iter().map(|row| &row["solver"]).collect::<Vec<_>>(), solvers);
    let (solved, failed): (Vec<_>, Vec<_>) = task.iter().partition(|row| row["status"] == "solved");
    for row in &solved {
        let added = number(row, "cost") - number(solved[0], "lower_bound");
        assert!(added >= 0.0 && (added - number(row, "added_cost")).abs() < 1e-6, "{row:?}");
        let is_cheapest = solved.iter().all(|other| number(row, "cost") <= number(other, "cost"));
        assert!(is_cheapest || row["guaranteed"] == "false", "{task:?}");
    }
    assert!(failed.iter().all(|row| row["cost"].is_empty() && !row["reason"].is_empty()), "{failed:?}");
}

#[test]
fn each_experiment_keeps_a_row_for_every_trial_even_at_a_limit() {
    let experiments: [(&str, usize, &[&str], &str); 4] = [
        ("one-resource", 48, &["fast", "sc-mstar"], "success-rate-by-threshold"),
        ("two-resources", 43, &["fast", "sc-mstar"], "run-time-by-delta"),
        ("path-cost", 3, &["exact", "fast", "sc-astar", "sc-cbs", "sc-mstar"], "added-cost"),
        (
            "scalability",
            35,
            &["fast", "sc-astar", "sc-cbs", "sc-epermstar", "sc-mstar", "sc-odrmstar", "sc-rmstar"],
            "added-cost-by-delta",
        ),
    ];
    let sandbox = Sandbox::new();
    for (name, settings, solvers, chart) in experiments {
        // A nanosecond has passed at a search's first look at the clock, so only the smallest searches finish.
        let ran = sandbox.run(&format!("experiment {name} --trials 1 --time-limit 1e-9 --seed 7 --out new/folder"));
        ran.prints(0, &format!("{} searches: ", settings * solvers.len()));
        let rows = rows(&sandbox.read(&format!("new/folder/{name}.csv")));
        assert_eq!(rows.len(), settings * solvers.len());
        assert!(rows.iter().all(|row| row["experiment"] == name && row["seed"] == "7"));
        assert!(["solved", "limit"].iter().all(|status| rows.iter().any(|row| row["status"] == *status)));
        rows.chunks(solvers.len()).for_each(|task| check_task(task, solvers));
        assert!(sandbox.read(&format!("new/folder/{name}-{chart}.svg")).contains("Only trends compare"));
    }
}

#[test]
fn a_seed_gives_the_same_rows_with_any_number_of_threads() {
    let results = |flags: &str| {
        let sandbox = Sandbox::new();
        sandbox.run(&format!("{PATH_COST} --trials 1 {flags}")).prints(0, "Added cost at T = 0.05, δ = 1");
        without_times(&sandbox.read(CSV))
    };
    let alone = results("--threads 1");
    assert_eq!(alone, results("--threads 3"));
    assert_ne!(alone[0]["lower_bound"], results("--seed 2")[0]["lower_bound"]);
}

#[test]
fn a_rerun_keeps_the_whole_rows_and_redoes_a_torn_one() {
    let sandbox = after_one_trial();
    let whole = sandbox.read(CSV);
    let kept: String = whole.split_inclusive('\n').take(4).collect();
    for (left, same) in [(&whole[..kept.len() + 30], &kept[..]), (&whole[..9], "")] {
        sandbox.write(CSV, left).run(&format!("{PATH_COST} --trials 1")).prints(0, "15 searches");
        assert!(sandbox.read(CSV).starts_with(same), "rows that were run again would have other times");
        assert_eq!(without_times(&sandbox.read(CSV)), without_times(&whole));
    }
}

#[test]
fn a_rerun_keeps_the_rows_that_a_spreadsheet_has_saved() {
    let sandbox = after_one_trial();
    let whole = sandbox.read(CSV);
    let english = whole.replace("true", "TRUE").replace("false", "FALSE").replace(".0,", ",");
    let german = whole.replace(',', ";").replace('.', ",").replace("true", "WAHR").replace(";2048;", ";2.048;");
    for saved in [english.trim_end().into(), format!("\u{feff}{}", english.replace('\n', "\r\n")), german] {
        sandbox.write(CSV, &saved).run(&format!("{PATH_COST} --trials 1")).prints(0, "15 searches");
        assert_eq!(sandbox.read(CSV), whole, "rows that were run again would have other times");
    }
}

#[test]
fn a_column_that_the_user_has_added_keeps_its_values() {
    let sandbox = after_one_trial();
    let whole = sandbox.read(CSV);
    let lines: Vec<&str> = whole.lines().collect();
    sandbox.write(CSV, &format!("Remark,{}\n\"odd, slow\",{}\n", lines[0], lines[1]));
    sandbox.run(&format!("{PATH_COST} --trials 1")).prints(0, "15 searches");
    assert!(sandbox.read(CSV).starts_with(&format!("{},Remark\n{},\"odd, slow\"\n", lines[0], lines[1])));
    assert_eq!(rows(&sandbox.read(CSV))[14]["Remark"], "");
}

#[test]
fn more_trials_add_rows_and_fewer_lose_none() {
    let sandbox = after_one_trial();
    sandbox.run(&format!("{PATH_COST} --trials 2")).prints(0, "30 searches");
    let both = sandbox.read(CSV);
    sandbox.run(&format!("{PATH_COST} --trials 1")).prints(0, "15 searches");
    assert_eq!(sandbox.read(CSV), both);
}

#[test]
fn rows_made_under_other_conditions_are_neither_mixed_in_nor_lost() {
    let sandbox = after_one_trial();
    let before = sandbox.read(CSV);
    for flags in ["--time-limit 600 --seed 2", "--time-limit 5", "--time-limit 600 --memory-limit 100"] {
        sandbox.run(&format!("experiment path-cost {flags}")).refuses("made with seed 1, a time limit of 600 s");
        assert_eq!(sandbox.read(CSV), before);
    }
}

#[test]
fn a_file_that_is_damaged_or_not_ours_is_refused_and_left_alone() {
    let sandbox = after_one_trial();
    let whole = sandbox.read(CSV);
    let files = [
        ("my notes".to_owned(), "does not have the columns"),
        ("a,b\n1,2".to_owned(), "does not have the columns"),
        (format!("My results\n{whole}"), "above the header would be lost"),
        (whole.replacen(",2048,", ",lots,", 1), "its memory_limit cannot be \"lots\""),
        (whole.replacen("solved", "sol", 1), "path-cost.csv:2:1: this row is damaged"),
        (whole.replacen("path-cost,5,", "path-cost,500,", 1), "path-cost.csv:7:1: this row is no trial of path-cost"),
        (whole.replacen("fast", "exact", 1), "path-cost.csv:3:1: this row repeats"),
    ];
    for (text, complaint) in files {
        sandbox.write(CSV, &text).run(PATH_COST).refuses(complaint);
        assert_eq!(sandbox.read(CSV), text);
    }
}

#[test]
fn an_unknown_name_lists_the_known_ones() {
    run("experiment pathcost").refuses(r#""one-resource", "two-resources", "path-cost", "scalability""#);
}

#[test]
fn numbers_out_of_range_are_refused() {
    for flag in ["--trials 0", "--trials 1001", "--time-limit 0", "--seed -1", "--threads 0", "--memory-limit 0"] {
        run(&format!("experiment path-cost {flag}")).refuses(flag.split(' ').next().unwrap());
    }
}

#[test]
fn an_unwritable_folder_is_reported_before_any_work() {
    let sandbox = Sandbox::new();
    sandbox.write("taken", "a file");
    fs::create_dir_all(sandbox.path("odd/scalability.csv")).unwrap();
    // This run would take days.
    for out in ["taken", "taken/below", "odd"] {
        let ran = sandbox.run(&format!("experiment scalability --trials 1000 --time-limit 1000 --out {out}"));
        ran.refuses(&format!("cannot write {out}"));
    }
}
