use super::*;
use crate::narrate;

/// The words that `place_labels` adds, each with its box, and the marks that were there before.
pub(super) fn placed(mut canvas: Canvas<'_>) -> (Vec<(String, Rect)>, Vec<Rect>) {
    let before = canvas.shapes.len();
    canvas.place_labels();
    let label = |shape: &Shape| match shape {
        Shape::Text { at, text, style, backing, .. } => {
            assert!(style.size >= SMALLEST_TEXT, "{text}");
            Some((text.clone(), Rect::centred(*at, style.half_extent(text, backing.is_some()))))
        }
        _ => None,
    };
    (canvas.shapes[before..].iter().filter_map(label).collect(), canvas.kept_clear)
}

#[test]
fn no_label_covers_a_mark_or_another_label_or_leaves_the_map() {
    for trace in BuiltIn::ALL.iter().map(|scene| built_in(scene.name)) {
        let steps = (0..=trace.last_step().0).step_by(trace.last_step().index() / 40 + 1).map(Step);
        for step in steps.chain(trace.collision_steps().iter().copied().take(10)).chain([Step::NEVER]) {
            let (labels, marks) = placed(drawn(&trace, step, None));
            for (nth, (text, rect)) in labels.iter().enumerate() {
                let others = marks.iter().chain(labels[..nth].iter().map(|(_, rect)| rect));
                let covered: f32 = others.map(|other| other.overlap(*rect)).sum();
                assert!(covered == 0.0 && AREA.holds(*rect), "{text} at step {step} of {}", trace.scene().title);
            }
        }
    }
}

#[test]
fn every_collision_of_the_built_in_scenes_finds_room_for_its_words() {
    for trace in BuiltIn::ALL.iter().map(|scene| built_in(scene.name)) {
        for at in trace.collision_steps().iter().take(30).map(|&step| trace.at(step)) {
            let (verdict, (labels, _)) =
                (narrate::verdict(at, &at.collisions()[0]), placed(drawn(&trace, at.step, None)));
            // Among a hundred agents the short form may have to do.
            let is_told =
                |text: &str| text == verdict || (trace.scene().agents.len() > 20 && text == "Score reached T");
            assert!(labels.iter().any(|(text, _)| is_told(text)), "step {} of {}", at.step, trace.scene().title);
        }
    }
}

#[test]
fn a_grid_has_axis_numbers_a_zone_says_its_room_and_the_collision_is_the_score() {
    let trace = built_in("one-bus");
    let (labels, _) = placed(drawn(&trace, trace.collision_steps()[0], None));
    for wanted in ["0", "7", "12", "A0", "A1", "A2", "Wi-Fi · room for 1", "A1’s score 0.50 reached T = 0.35"] {
        assert!(labels.iter().any(|(text, _)| text == wanted), "{wanted} is not among {labels:?}");
    }
}
