//! The words of the built-in cards, as somebody reads them on a phone.

use super::{built_in_scripts, own_runs};
use crate::lesson::view::Target;
use crate::lesson::{Below, Card, Control, Lesson, Script, Side, change::Change};
use crate::narrate::{caption, gist, part_words, summary};
use crate::trace::{Cursor, Kind, Step};

/// All that the card shows before any change, in the order of reading.
fn all_words(script: &Script) -> String {
    let mut parts = vec![&script.text[..]];
    if let Some(question) = &script.question {
        parts.push(&question.text);
        parts.extend(question.choices.iter().map(String::as_str));
        parts.push(&question.explanation);
    }
    parts.extend(script.exercise.iter().map(|exercise| &exercise.task[..]));
    parts.join(" ")
}

fn points_at(card: &Card, control: Control) -> bool {
    card.targets.contains(&Target::Control(control))
}

#[test]
fn every_card_fits_its_panel() {
    for (card, script) in built_in_scripts() {
        for text in script.question.iter().map(|question| &question.explanation).chain([&script.text]) {
            let words = text.split_whitespace().count();
            assert!(words <= 60, "{} has {words} words", card.title);
        }
    }
}

#[test]
fn a_card_declares_each_pane_and_control_that_it_speaks_of() {
    type Declares = fn(&Card) -> bool;
    let needs: [(&[&str], Declares); 10] = [
        (&["curve", "CDF"], |card| points_at(card, Control::CdfPlot)),
        (&["slider"], |card| points_at(card, Control::Threshold) || points_at(card, Control::Delta)),
        (&["Play on", "Step forward"], |card| points_at(card, Control::Player)),
        (&["small map"], |card| points_at(card, Control::SmallMaps)),
        (&["marked line"], |card| points_at(card, Control::Calls)),
        (&["marked edge"], |card| card.targets.iter().any(|target| matches!(target, Target::Edge(..)))),
        (&["open list"], |card| card.view.side == Some(Side::OpenList)),
        (&["Why"], |card| card.view.side == Some(Side::Why)),
        (&["search graph"], |card| card.view.below == Some(Below::SearchGraph)),
        (&["plane"], |card| matches!(card.view.below, Some(Below::JointSpace(..)))),
    ];
    for (card, script) in built_in_scripts() {
        let words = all_words(script);
        for (names, declares) in needs {
            assert!(declares(card) || !names.iter().any(|name| words.contains(name)), "{}: {names:?}", card.title);
        }
        let changes = card.experiment.iter().flat_map(|experiment| Change::between(&card.scene, &experiment.scene));
        for change in changes {
            let control = match change {
                Change::Threshold => Control::Threshold,
                Change::Delta => Control::Delta,
                Change::Solver => Control::Solver,
                _ => continue,
            };
            assert!(points_at(card, control), "{}: {control:?}", card.title);
        }
    }
}

#[test]
fn no_card_needs_a_keyboard_a_mouse_or_a_wide_window() {
    for (card, script) in built_in_scripts() {
        let words = all_words(script);
        for phrase in ["Press ", "lick", "on the left", "on the right", "eside the map", "drop "] {
            assert!(!words.contains(phrase), "{}: {phrase}", card.title);
        }
    }
}

#[test]
fn a_step_is_only_ever_one_of_the_search_and_a_constraint_is_never_a_bar() {
    for (card, script) in built_in_scripts() {
        let words = ["Step forward", "step into", "one-step"]
            .iter()
            .fold(all_words(script), |words, name| words.replace(name, ""));
        for word in words.to_lowercase().split(|letter: char| !letter.is_alphabetic()) {
            assert!(!["step", "steps", "bar", "bars", "barred", "barring"].contains(&word), "{}: {word}", card.title);
        }
    }
}

#[test]
fn the_fault_of_the_ninth_lesson_does_not_take_a_move_for_its_collision() {
    let (trace, _) = own_runs(&Lesson::builtins()[8].cards[3]);
    assert!(trace.finding().unwrap().fault.due.ends_with("the move generated on step 8"));
    assert_eq!((trace.at(Step(8)).kind(), trace.collision_steps()[0]), (Kind::Generate, Step(9)));
}

#[test]
fn a_term_is_explained_where_the_lessons_first_use_it() {
    let course: Vec<String> = built_in_scripts().iter().map(|(_, script)| all_words(script)).collect();
    let course = course.join(" ");
    for (term, explanation) in [
        ("G^exp", "Circles have been expanded: G^exp"),
        ("G^nbh", "neighbours, not yet expanded: G^nbh"),
        ("G^φ", "where the policy φ leads from there: G^φ"),
        ("collision set", "collision set: the agents known to collide"),
        ("announce", "has had enough and says so: it announces"),
        ("room", "room is how many riders"),
    ] {
        let explained = course.find(explanation).unwrap() + explanation.find(term).unwrap();
        assert_eq!(course.find(term), Some(explained), "{term}");
    }
}

/// The captions, and what stands on the small maps.
fn words_beside(at: Cursor<'_>) -> String {
    let (captions, reports) = ([caption(at), gist(at)], at.reports());
    let parts = reports.agents.iter().map(|report| part_words(report.part)[0].to_owned());
    let captions = captions.into_iter().flat_map(|caption| [caption.meaning, caption.detail]);
    captions.chain(parts).chain([summary(&reports)]).collect::<Vec<_>>().join(" ")
}

/// Each run of so many words.
fn phrases(text: &str, length: usize) -> Vec<String> {
    let words: Vec<_> = text.split_whitespace().map(|word| word.trim_matches(['.', ',', ':']).to_lowercase()).collect();
    words.windows(length).map(|phrase| phrase.join(" ")).collect()
}

#[test]
fn no_answer_is_printed_beside_its_question() {
    for (card, script) in built_in_scripts() {
        let Some(question) = &script.question else { continue };
        let answer = &question.choices[question.answer];
        // An agent's name is all over the screen, and tells nothing.
        if card.scene.agent_ids().any(|agent| agent.to_string() == *answer) {
            continue;
        }
        let (trace, second) = own_runs(card);
        let screen = words_beside(trace.at(card.resolve(&trace, second.as_ref()).step));
        let length = answer.split_whitespace().count().min(3);
        let printed = phrases(&screen, length);
        assert!(!phrases(answer, length).iter().any(|phrase| printed.contains(phrase)), "{answer}: {screen}");
    }
}

#[test]
fn trips_are_dragged_on_the_eighth_card_of_the_second_lesson_to_which_links_lead() {
    let card = &Lesson::builtins()[1].cards[7];
    let changes = Change::between(&card.scene, &card.experiment.as_ref().unwrap().scene);
    assert!(matches!(changes[..], [Change::Source(_)]));
}
