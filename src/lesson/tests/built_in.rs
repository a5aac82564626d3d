//! Every card of every built-in lesson, against its real run.

use std::path::Path;

use super::{built_in_cards, built_in_scripts, resolve_on, script_of};
use crate::lesson::{BUILT_IN, Card, Lesson, Verdict, figure::FIGURES};

#[test]
fn all_lessons_load() {
    for text in BUILT_IN {
        Lesson::from_ron(text, None).unwrap_or_else(|error| panic!("{error}"));
    }
    assert_eq!(Lesson::builtins().len(), BUILT_IN.len());
}

#[test]
fn every_moment_occurs_and_every_claim_holds() {
    let notices = built_in_scripts().iter().filter_map(|(card, script)| Some((&card.title, script.notice.as_ref()?)));
    assert_eq!(notices.collect::<Vec<_>>(), []);
}

/// Its claims hold, and its task is done by its own change.
fn assert_works(card: &Card) {
    assert_eq!(script_of(card).notice, None, "{}", card.title);
    if let Some(experiment) = &card.experiment {
        assert!(matches!(resolve_on(card, &experiment.scene).verdict, Some(Verdict::Done(_))), "{}", card.title);
    }
}

#[test]
fn the_lessons_of_earlier_releases_open_and_work() {
    for (release, count) in [("first-release", 8), ("second-release", 3)] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data").join(release).join("lessons");
        let lessons: Vec<_> =
            folder.read_dir().unwrap().map(|file| Lesson::open(&file.unwrap().path()).unwrap()).collect();
        assert_eq!(lessons.len(), count);
        lessons.iter().flat_map(|lesson| &lesson.cards).for_each(assert_works);
    }
}

#[test]
fn every_pointer_finds_its_mark_and_every_figure_its_value() {
    for (card, script) in built_in_scripts() {
        let resolved = resolve_on(card, &card.scene());
        assert_eq!((resolved.pointers.len(), resolved.verdict), (card.targets.len(), None), "{}", card.title);
        let asked = script.question.iter().flat_map(|question| question.choices.iter().chain([&question.text]));
        for text in asked.chain(script.exercise.iter().map(|exercise| &exercise.task)) {
            assert!(!text.contains(" ?") && !text.starts_with('?'), "{text}");
        }
    }
}

#[test]
fn every_answer_is_backed_by_a_claim() {
    let predictions: Vec<_> = built_in_cards().filter_map(|card| card.prediction.as_ref()).collect();
    assert!(predictions.len() >= 8);
    assert!(predictions.iter().all(|prediction| !prediction.explanation.claims.is_empty()));
}

#[test]
fn the_manual_lists_every_figure_and_its_example_works() {
    let manual = include_str!("../../../docs/lessons.md");
    for (name, _) in FIGURES {
        assert!(manual.contains(&format!("`{name}`")) || manual.contains(&format!("`{name} A0`")), "{name}");
    }
    let example = manual.split("```").nth(1).unwrap().strip_prefix("ron").unwrap();
    for card in Lesson::from_ron(example, None).unwrap().cards {
        assert_works(&card);
    }
}
