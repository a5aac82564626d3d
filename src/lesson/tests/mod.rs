mod built_in;
mod edited;
mod reading;
mod scenes;

use std::sync::Arc;

use super::{Card, Lesson, Resolved};
use crate::scene::Scene;
use crate::search::{Limits, MIB};
use crate::trace::{Trace, record_with};

/// The small memory limit ends a search that an edit has made hopeless.
fn run(scene: Scene) -> Trace {
    let limits = Limits { memory: 16 * MIB, ..Limits::default() };
    record_with(|recorder| crate::diagnosis::Subject::Own(Arc::new(scene)).record(recorder, &limits)).1.unwrap()
}

/// What the window does: solves `scene`, also with the card's second solver, and asks the card about the runs.
fn resolve_on(card: &Card, scene: &Scene) -> Resolved {
    let second = card.view.compare.map(|solver| run(Scene { solver, bug: None, ..scene.clone() }));
    card.resolve(&run(scene.clone()), second.as_ref())
}

fn built_in_cards() -> impl Iterator<Item = &'static Card> {
    Lesson::builtins().iter().flat_map(|lesson| &lesson.cards)
}

/// The card of a lesson that has just one, with these `fields` besides its title.
fn card(fields: &str) -> Card {
    Lesson::from_ron(&format!("(title: \"\", cards: [(title: \"\", {fields})])"), None).unwrap().cards.remove(0)
}
