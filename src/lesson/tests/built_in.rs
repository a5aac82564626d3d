//! Every card of every built-in lesson, against its real run.

use super::{built_in_cards, resolve_on};
use crate::lesson::{BUILT_IN, Card, Lesson, figure::FIGURES};

#[test]
fn all_lessons_load() {
    for text in BUILT_IN {
        Lesson::from_ron(text, None).unwrap_or_else(|error| panic!("{error}"));
    }
    assert_eq!(Lesson::builtins().len(), BUILT_IN.len());
}

#[test]
fn every_moment_occurs_and_every_claim_holds() {
    let notice = |card: &Card| Some((card.title.clone(), resolve_on(card, &card.scene()).notice?));
    assert_eq!(built_in_cards().filter_map(notice).collect::<Vec<_>>(), []);
}

#[test]
fn the_lessons_of_the_first_release_open_and_their_claims_hold() {
    let folder = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/data/first-release/lessons");
    let lessons: Vec<_> = folder.read_dir().unwrap().map(|file| Lesson::open(&file.unwrap().path()).unwrap()).collect();
    assert_eq!(lessons.len(), 8);
    for card in lessons.iter().flat_map(|lesson| &lesson.cards) {
        assert_eq!(resolve_on(card, &card.scene()).notice, None, "{}", card.title);
    }
}

#[test]
fn every_pointer_finds_its_mark_and_every_figure_its_value() {
    for card in built_in_cards() {
        let resolved = resolve_on(card, &card.scene());
        assert_eq!(resolved.pointers.len(), card.targets.len(), "{}", card.title);
        let asked = resolved.question.iter().flat_map(|question| question.choices.iter().chain([&question.text]));
        for text in asked.chain(resolved.exercise.iter().map(|exercise| &exercise.task)) {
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
fn every_task_has_its_result_after_the_change_and_not_before() {
    for card in built_in_cards() {
        let Some(experiment) = &card.experiment else { continue };
        let done = resolve_on(card, &experiment.scene);
        assert!(done.exercise.unwrap().result.is_some() && done.notice.is_none(), "{}", card.title);
        let mut renamed = (*card.scene()).clone();
        renamed.title.push('!');
        assert_eq!(resolve_on(card, &renamed).exercise.unwrap().result, None, "{}", card.title);
    }
}

#[test]
fn every_card_fits_its_panel() {
    for card in built_in_cards() {
        let words = resolve_on(card, &card.scene()).text.split_whitespace().count();
        assert!(words <= 60, "{} has {words} words", card.title);
    }
}

#[test]
fn the_manual_lists_every_figure_and_its_example_works() {
    let manual = include_str!("../../../docs/lessons.md");
    for (name, _) in FIGURES {
        assert!(manual.contains(&format!("`{name}`")) || manual.contains(&format!("`{name} A0`")), "{name}");
    }
    let example = manual.split("```").nth(1).unwrap().strip_prefix("ron").unwrap();
    for card in Lesson::from_ron(example, None).unwrap().cards {
        assert_eq!(resolve_on(&card, &card.scene()).notice, None);
    }
}
