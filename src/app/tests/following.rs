//! Debug follows the action: what a caption names is labelled and in view, and any pane can have the window.

use std::collections::BTreeSet;

use egui::{Key, Rect};

use super::Window;
use crate::app::state::{Card, Command, Move, Workspace};
use crate::narrate;
use crate::scene::{AgentId, Bug, BuiltIn, Edit, Solver};
use crate::trace::Step;

/// "v12", "n3", "A1" and "(3, 4)".
fn names_in(text: &str) -> BTreeSet<String> {
    let is_number = |digits: &str| digits.trim().parse::<u32>().is_ok();
    let words = text.split(|letter: char| !letter.is_alphanumeric());
    let names = words.filter(|word| word.strip_prefix(['v', 'n', 'A']).is_some_and(is_number)).map(String::from);
    let bracketed = text.split('(').skip(1).filter_map(|rest| rest.split_once(')')?.0.split_once(','));
    names
        .chain(bracketed.filter(|(x, y)| is_number(x) && is_number(y)).map(|(x, y)| format!("({x}, {})", y.trim())))
        .collect()
}

impl Window {
    fn debugging(scene: &str, size: [f32; 2], step: u32) -> Self {
        let mut window = Self::sized(scene, size);
        window.ask(Workspace::Debug);
        window.ask(Move::Seek(Step(step)));
        window
    }

    /// The names that are painted within `pane`. A token names its agent by the number alone.
    fn names_within(&self, pane: Rect) -> BTreeSet<String> {
        let shown =
            self.texts().into_iter().filter(|(text, _)| pane.expand(8.0).contains_rect(text.visual_bounding_rect()));
        let tokens =
            self.0.state().1.maps.layers.iter().flat_map(|layer| layer.shapes.windows(2)).filter_map(
                |pair| match pair {
                    [crate::picture::Shape::Circle { center, .. }, crate::picture::Shape::Text { at, text, .. }]
                        if center == at =>
                    {
                        Some((*at, text))
                    }
                    [
                        crate::picture::Shape::Polygon { .. },
                        crate::picture::Shape::Text { at, text, backing: None, .. },
                    ] => Some((*at, text)),
                    _ => None,
                },
            );
        let tokens =
            tokens.filter(|(at, _)| pane.contains(egui::pos2(at.x, at.y))).map(|(_, number)| format!("A{number}"));
        shown.flat_map(|(text, _)| names_in(text.galley.text())).chain(tokens).collect()
    }

    /// What the caption of `step` names, and the map, the graph or Why leaves out.
    fn unlabelled_at(&mut self, step: Step) -> Vec<String> {
        self.session().ask(Move::Seek(step));
        self.0.step();
        let run = self.session().searches.latest.clone();
        let trace = run.trace().unwrap();
        let (at, caption) = (trace.at(step), narrate::caption(trace.at(step)));
        let (named, lit) = (names_in(&format!("{} {}", caption.meaning, caption.detail)), at.spotlight());
        let is_vertex = |name: &&String| !name.starts_with(['A', '(']);
        let (mut missing, on_map) = (Vec::new(), self.names_within(self.find("Map").rect()));
        let is_on_map = |name: &&String| !is_vertex(name) || (name.starts_with('v') && lit.caller.is_none());
        missing.extend(
            named.iter().filter(is_on_map).filter(|it| !on_map.contains(*it)).map(|it| format!("{it} on the map")),
        );
        if named.iter().any(|name| is_vertex(&name)) {
            let in_graph = self.names_within(self.find("Search graph along").rect());
            missing.extend(
                named
                    .iter()
                    .filter(is_vertex)
                    .filter(|it| !in_graph.contains(*it))
                    .map(|it| format!("{it} in the graph")),
            );
        }
        let asked = narrate::testimony(at, None, None).agent;
        let has_joined = lit.agents.first().is_some_and(|&agent| at.has_joined(agent));
        missing.extend(
            (has_joined && !asked.is_some_and(|it| lit.agents.contains(&it))).then(|| "its agent in Why".into()),
        );
        missing.extend((!missing.is_empty()).then_some(caption.detail));
        missing
    }
}

#[test]
fn whatever_a_caption_names_is_labelled_and_in_view() {
    let own = BuiltIn::ALL.iter().map(|built_in| (built_in.name, None));
    let mut faults = Vec::new();
    for (scene, solver) in own.chain(Solver::ALL.map(|solver| ("figure-3", Some(solver)))) {
        let mut window = Window::debugging(scene, [1024.0, 600.0], 0);
        solver.into_iter().for_each(|solver| window.ask(Edit::SetSolver(solver)));
        let last = window.session().searches.latest.trace().unwrap().last_step();
        let unlabelled = |step| Some((step, window.unlabelled_at(Step(step)))).filter(|(_, it)| !it.is_empty());
        let wrong: Vec<_> = (0..last.0).filter_map(unlabelled).collect();
        faults.extend(
            wrong.first().map(|first| format!("{} of {last} steps of {scene} {solver:?}: {first:?}", wrong.len())),
        );
    }
    assert!(faults.is_empty(), "{faults:#?}");
}

#[test]
fn the_map_follows_the_action_until_it_is_panned() {
    let mut window = Window::debugging("rush-hour", [1024.0, 600.0], 19);
    let viewport = |window: &Window| window.0.state().1.maps.viewport.unwrap();
    let first = viewport(&window);
    window.ask(Move::Seek(Step(1900)));
    assert!(first.scale > 40.0 && viewport(&window).center != first.center);
    window.drag((8.5, 12.5), (9.5, 12.5));
    let panned = viewport(&window);
    window.ask(Move::Seek(Step(19)));
    assert_eq!(viewport(&window), panned);
    window.click("Follow");
    assert_eq!(viewport(&window), first);
    window.press(Key::F);
    assert!(viewport(&window).scale * 19.0 > 340.0 && viewport(&window).scale < 20.0);
}

#[test]
fn any_pane_fills_the_window_and_comes_back() {
    let mut window = Window::on("one-bus");
    for (inside, pane) in [("Map", "the map"), ("A1: ", "the small maps"), ("Threshold T", "the curves")] {
        window.find(inside).hover();
        window.settle();
        window.click(&format!("Fill the window with {pane}"));
        assert_eq!(window.session().filled.map(Card::name), Some(pane));
        window.click("Back to all panes");
    }
    for workspace in Workspace::ALL.into_iter().skip(1) {
        let mut window = Window::on(if workspace == Workspace::City { "metro" } else { "one-bus" });
        window.ask(workspace);
        let buttons = |window: &Window| -> Vec<String> {
            window
                .controls()
                .into_iter()
                .map(|(name, _)| name)
                .filter(|name| name.starts_with("Fill the window"))
                .collect()
        };
        let all = buttons(&window);
        assert!(all.len() > 1, "{workspace:?}");
        for (name, key) in all.iter().zip([Key::Escape, Key::M].into_iter().cycle()) {
            window.click(name);
            assert!(buttons(&window).is_empty() && window.shows("Back to all panes"), "{name} in {workspace:?}");
            window.assert_tidy(&format!("{name} in {workspace:?}"));
            window.press(key);
            assert_eq!(buttons(&window), all);
        }
    }
    let mut window = Window::debugging("rush-hour", [1280.0, 720.0], 203);
    window.find("Search graph along").hover();
    window.press(Key::M);
    assert_eq!(window.session().filled, Some(Card::Graph));
    assert!(window.find("Search graph along").rect().width() > 1200.0 && window.shows("The news travels back"));
}

#[test]
fn why_is_about_the_steps_agent_or_the_chosen_one() {
    let mut window = Window::debugging("rush-hour", [1280.0, 720.0], 203);
    assert!(window.shows("which gains A6 and had A1 already."));
    assert!(window.shows("Why is A6 in the set of v50? Further on, to reach v81, it rode 2 crowded edges"));
    window.ask(Command::Focus(Some(AgentId(0))));
    assert!(window.shows("Why does A0 keep to its own best way?"));
}

#[test]
fn the_neighbours_of_two_agents_are_a_table_of_their_moves() {
    let window = Window::debugging("rush-hour", [1280.0, 720.0], 1900);
    let texts: Vec<&str> = window.texts().into_iter().map(|(text, _)| text.galley.text()).collect();
    assert!(
        ["25 of 25 tried", "A1 waits", "A6 waits", "A6 → (11, 11)"].iter().all(|it| texts.contains(it)),
        "{texts:?}"
    );
}

#[test]
fn pointing_at_a_vertex_in_the_open_list_lights_its_agents_on_the_map() {
    let mut window = Window::debugging("one-bus", [1280.0, 720.0], 19);
    let shapes = |window: &Window| window.0.state().1.maps.layers[1].shapes.len();
    let before = shapes(&window);
    window.find("v3, f ").hover();
    window.settle();
    assert_eq!(shapes(&window), before + 3);
}

#[test]
fn the_joint_space_shows_the_agent_at_fault_and_is_a_line_until_it_widens() {
    let mut window = Window::debugging("rush-hour", [1280.0, 720.0], 25);
    window.click("Joint space");
    assert!(window.shows("It is still a line."));
    window.ask(Move::Seek(Step(60)));
    assert!(window.shows("The line has widened, where A1 tried"));
    for bug in Bug::ALL {
        let mut window = Window::on(bug.scene());
        window.ask(Command::Break(Some(bug)));
        window.click("Joint space");
        let finding = window.session().searches.latest.trace().unwrap().finding().cloned().unwrap();
        assert!(
            finding.fault.agents.first().is_none_or(|agent| window.shows(&format!("Joint space of {agent} "))),
            "{bug}"
        );
    }
}

#[test]
fn the_wider_search_is_shaded_only_as_far_as_the_news_has_come() {
    let session = super::Session::on("one-bus");
    let trace = session.searches.latest.trace().unwrap();
    let shaded = |step| trace.at(Step(step)).graph_of(AgentId(1)).wider.len();
    assert_eq!([13, 14, 15, 19].map(shaded), [0, 1, 2, 6]);
}

#[test]
fn a_planted_bug_goes_to_its_fault_and_mending_it_brings_the_solver_back() {
    let mut window = Window::on(Bug::ALL[0].scene());
    window.ask(Edit::SetSolver(Solver::Fast));
    window.ask(Command::Break(Some(Bug::ALL[0])));
    assert!(window.shows("Fault: ") && window.shows(" fault") && window.session().workspace == Workspace::Debug);
    window.click("Mend it");
    let session = window.session();
    assert_eq!((session.scene().solver, session.document.has_unsaved_edits), (Solver::Fast, false));
}

#[test]
fn the_result_says_whether_a_cheaper_plan_exists() {
    for (scene, words) in [("one-bus", "No plan is cheaper."), ("figure-3", "A cheaper plan exists, at 10.5.")] {
        let mut window = Window::on(scene);
        window.session().until(|app| app.searches.latest.second_opinion.get().is_some());
        window.press(Key::End);
        assert!(window.shows(words), "{scene}");
    }
}

#[test]
fn compare_does_not_set_a_solver_against_itself() {
    let mut window = Window::on("figure-3");
    window.ask(Workspace::Compare);
    for solver in [Solver::Exact, Solver::ScMstar] {
        window.ask(Edit::SetSolver(solver));
        assert_ne!(window.session().comparison.solver(), Some(solver));
    }
    window.ask(Command::Compare(Solver::ScCbs));
    assert!(window.shows(" tree node"));
    window.ask(Edit::SetSolver(Solver::ScCbs));
    assert_eq!(window.session().comparison.solver(), Some(Solver::ScMstar));
}
