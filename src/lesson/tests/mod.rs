mod built_in;
mod edited;
mod reading;
mod scenes;
mod tasks;
mod words;

use std::sync::{Arc, LazyLock};

use super::{Card, Lesson, Resolved, Script};
use crate::scene::{BuiltIn, Scene};
use crate::search::{Limits, MIB};
use crate::trace::{Trace, record_with};

/// The small memory limit ends a search that an edit has made hopeless.
fn run(scene: Scene) -> Trace {
    run_within(scene, 16 * MIB)
}

fn run_within(scene: Scene, memory: usize) -> Trace {
    let limits = Limits { memory, ..Limits::default() };
    record_with(|recorder| crate::diagnosis::Subject::Own(Arc::new(scene)).record(recorder, &limits)).1.unwrap()
}

/// What the window does: solves `scene`, also with the card's second solver, and asks the card about the runs.
fn resolve_on(card: &Card, scene: &Scene) -> Resolved {
    let second = card.view.compare.map(|solver| run(Scene { solver, bug: None, ..scene.clone() }));
    card.resolve(&run(scene.clone()), second.as_ref())
}

fn own_runs(card: &Card) -> (Trace, Option<Trace>) {
    (run(Scene::clone(&card.scene)), card.second_scene().map(|scene| run(Scene::clone(&scene))))
}

fn script_of(card: &Card) -> Script {
    let (trace, second) = own_runs(card);
    card.script(&trace, second.as_ref()).unwrap()
}

/// With the cards about a conflict last.
fn built_in_scripts() -> &'static [(Card, Script)] {
    static SCRIPTS: LazyLock<Vec<(Card, Script)>> = LazyLock::new(|| {
        let conflict = Lesson::about_conflict(BuiltIn::named("one-bus").unwrap().scene().unwrap()).unwrap();
        let with_script = |card: &Card| (card.clone(), script_of(card));
        built_in_cards().map(with_script).chain(conflict.cards.iter().map(with_script)).collect()
    });
    &SCRIPTS
}

fn built_in_cards() -> impl Iterator<Item = &'static Card> {
    Lesson::builtins().iter().flat_map(|lesson| &lesson.cards)
}

/// The card of a lesson that has just one, with these `fields` besides its title.
fn card(fields: &str) -> Card {
    Lesson::from_ron(&format!("(title: \"\", cards: [(title: \"\", {fields})])"), None).unwrap().cards.remove(0)
}
