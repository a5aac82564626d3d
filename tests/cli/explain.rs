use crate::program::{Sandbox, hard_scene, run};

#[test]
fn an_announcer_is_traced_to_its_collision_and_the_edges_before_it() {
    let ran = run("explain figure-3");
    ran.prints(0, "Why A0 joined a collision set:");
    ran.prints(0, "at time 3, A0 and A1 share the edge c → d, which has room for 1");
    ran.prints(0, "From time 1 to 2, A0 rides b → c with A2");
    ran.prints(0, "At time 2, A0 leaves its own best way at c; its path costs 1 more than alone.");
    ran.prints(0, "A1, A2 never joined a collision set.\nThe plan costs 11");
}

#[test]
fn one_agent_is_explained_alone_even_if_it_never_joined() {
    let ran = run("explain figure-3 --agent 2");
    ran.prints(0, "A2 never joined a collision set.");
    assert!(!ran.out.contains("A0"), "{ran:?}");
    run("explain figure-3 --agent 3").refuses("the scene has 3 agents");
}

#[test]
fn each_solver_is_explained_in_its_own_terms() {
    let explain = |solver, agent| run(&format!("explain figure-3 --solver {solver} --agent {agent}"));
    explain("exact", 2).prints(0, "A2 joined the set of v1 by blame: it rides the crowded edge b → c with A0");
    explain("fast", 2).prints(0, "A2 is to blame too");
    explain("sc-astar", 1).prints(0, "A1 is in every set from the start");
    explain("sc-cbs", 0).prints(0, "keeps A0 from d at time 3");
    explain("sc-cbs", 1).prints(0, "A1 never needed a constraint.");
}

#[test]
fn a_detour_names_the_collision_it_avoids_once() {
    let ran = run("explain figure-3 --solver sc-cbs --agent 0");
    ran.prints(0, "Otherwise, at time 3, A0 and A1 crowd the edge from c to d, and A0 announces a collision. [step 2]");
    assert!(!ran.out.contains("The last collision"), "{ran:?}");
}

#[test]
fn a_wait_is_called_a_wait() {
    run("explain two-seats --agent 2").prints(0, "At time 4, A2 waits at d;");
}

#[test]
fn a_search_without_a_plan_is_explained_too_and_keeps_its_status() {
    let ran = run("explain only-the-patient-can-move");
    ran.prints(1, "Why A0 joined");
    ran.prints(1, "found no plan");
    Sandbox::new().write("hard.ron", &hard_scene()).run("explain hard.ron --memory-limit 1").prints(3, "memory limit");
}
