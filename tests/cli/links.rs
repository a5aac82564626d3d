use crate::program::{Sandbox, run};

#[test]
fn a_link_stands_for_a_file_with_or_without_its_site() {
    assert_eq!(run("solve #scene=figure-3&step=7 --json").json()["cost"], 11.0);
    assert_eq!(run("solve https://example.org/mapf/#scene=figure-3&solver=exact --json").json()["cost"], 10.5);
    assert_eq!(run("solve #scene=figure-3&solver=exact --solver sc-mstar --json").json()["cost"], 11.0);
}

#[test]
fn the_scene_in_a_link_can_be_saved() {
    let sandbox = Sandbox::new();
    let link = sandbox.read("version-1-link.txt");
    sandbox.run(&format!("export {link} --out saved.ron")).prints(0, "Wrote saved.ron");
    let paths = |file: &str| sandbox.run(&format!("solve {file} --json")).json()["paths"].clone();
    assert!(paths("saved.ron").is_array() && paths("saved.ron") == paths(&link));
}

#[test]
fn a_bad_link_is_refused_with_its_cause() {
    run("solve #v=1&data=eNrLSM3JyQcABiw").refuses("damaged or cut off");
    run("solve #v=2&scene=figure-3").refuses("newer release");
    run("solve https://example.org/scene.ron").refuses("downloads no files");
}
