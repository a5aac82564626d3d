//! How long each step of a search deserves, and the chapters of its timeline.
//!
//! A passage starts slowly, since what it shows is new, and then gathers speed: its time grows only with the logarithm
//! of its length. Each round is quicker than the one before.

use std::ops::Range;

use super::family::Narrator;
use crate::trace::{Passage, Step, Topic, Trace};

/// In seconds, at speed 1.
#[derive(Clone, Copy)]
struct Tempo {
    /// The time of the first step, in which to read its caption.
    hold: f64,
    /// The time of the second.
    beat: f64,
    /// After this many steps the speed has doubled.
    patience: f64,
}

impl Tempo {
    fn of(topic: Topic, round: usize) -> Self {
        let (hold, beat, patience) = match topic {
            Topic::OwnWays => (2.5, 0.45, 16.0),
            Topic::Collision => (5.0, 0.5, 4.0),
            Topic::News => (1.2, 0.8, 6.0),
            Topic::Apart => (3.0, 0.6, 4.0),
            Topic::Wider | Topic::Everything | Topic::Combined => (1.2, 0.6, 7.0),
            Topic::Together | Topic::Replanning => (2.5, 0.5, 4.0),
            Topic::Plan | Topic::NoPlan | Topic::Unfinished => (1.5, 0.25, 10.0),
        };
        let is_ending = matches!(topic, Topic::Plan | Topic::NoPlan | Topic::Unfinished);
        let haste = if is_ending { 1.0 } else { (round.max(1) as f64).powf(1.1) };
        Self { hold: hold / haste.sqrt().max(haste / 2.0), beat: beat / haste, patience }
    }

    /// The time that the first `steps` steps take.
    fn seconds(self, steps: u32) -> f64 {
        match steps.checked_sub(1) {
            None => 0.0,
            Some(later) => self.hold + self.beat * self.patience * (f64::from(later) / self.patience).ln_1p(),
        }
    }

    /// How many steps are over after `seconds`.
    fn steps(self, seconds: f64) -> u32 {
        // The slack keeps a step's own time from rounding down to the step before.
        let after_first = seconds - self.hold + 1e-9;
        if after_first < 0.0 {
            return 0;
        }
        (1.0 + self.patience * (after_first / (self.beat * self.patience)).exp_m1()) as u32
    }
}

struct Span {
    steps: Range<u32>,
    begins: f64,
    tempo: Tempo,
}

impl Span {
    fn ends(&self) -> f64 {
        self.begins + self.tempo.seconds(self.steps.len() as u32)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Chapter {
    pub topic: Topic,
    /// Its name in full, and for where room is short.
    pub names: [String; 2],
    pub steps: Range<u32>,
    pub seconds: Range<f64>,
}

#[derive(Default)]
pub struct Timeline {
    spans: Vec<Span>,
    pub chapters: Vec<Chapter>,
}

impl Timeline {
    pub fn of(trace: &Trace) -> Self {
        let (passages, mut timeline) = (trace.passages(), Self::default());
        let ends = passages.iter().skip(1).map(|next| next.start).chain([trace.last_step().next()]);
        for (passage, end) in passages.iter().zip(ends) {
            let (topic, mut names) = chapter_of(passage, Narrator::of(trace));
            if topic == Topic::NoPlan && trace.outcome().is_some_and(|outcome| outcome.invalid.is_some()) {
                names = ["Not valid"; 2].map(String::from);
            }
            timeline.add(topic, names, end, Tempo::of(passage.topic, passage.round));
        }
        timeline
    }

    /// With one more chapter, if a second solver's search on the same timeline is the longer one.
    pub fn outlasted_by(mut self, rival: &Trace) -> Self {
        let (solver, end) = (rival.scene().solver, rival.last_step().next());
        self.add(Topic::Wider, [format!("{solver} goes on"), solver.to_string()], end, Tempo::of(Topic::Wider, 2));
        self
    }

    fn add(&mut self, topic: Topic, names: [String; 2], end: Step, tempo: Tempo) {
        let start = self.spans.last().map_or(0, |span| span.steps.end);
        if end.0 <= start {
            return;
        }
        let span = Span { steps: start..end.0, begins: self.seconds(), tempo };
        match self.chapters.last_mut().filter(|chapter| chapter.names == names) {
            Some(chapter) => (chapter.steps.end, chapter.seconds.end) = (end.0, span.ends()),
            None => {
                self.chapters.push(Chapter { topic, names, steps: start..end.0, seconds: span.begins..span.ends() })
            }
        }
        self.spans.push(span);
    }

    /// The time that it takes to play, at speed 1.
    pub fn seconds(&self) -> f64 {
        self.spans.last().map_or(0.0, Span::ends)
    }

    /// When `step` appears.
    pub fn seconds_at(&self, step: Step) -> f64 {
        let span = self.spans.iter().find(|span| step.0 < span.steps.end);
        span.map_or(self.seconds(), |span| span.begins + span.tempo.seconds(step.0 - span.steps.start))
    }

    /// The step on view at that time.
    pub fn step_at(&self, seconds: f64) -> Step {
        let Some(span) = self.spans.iter().rfind(|span| span.begins <= seconds) else { return Step(0) };
        Step(span.steps.start.saturating_add(span.tempo.steps(seconds - span.begins)).min(span.steps.end - 1))
    }

    /// How long `step` stays on view.
    pub fn dwell(&self, step: Step) -> f64 {
        self.seconds_at(step.next()) - self.seconds_at(step)
    }
}

fn chapter_of(passage: &Passage, narrator: &Narrator) -> (Topic, [String; 2]) {
    let Passage { topic, agents, round, .. } = passage;
    let who = if agents.len() <= 2 { agents.to_string() } else { format!("{} agents", agents.len()) };
    let verb = |one: &str, several: &str| format!("{who} {}", if agents.len() == 1 { one } else { several });
    let both = |long: &str, short: &str| [long.to_owned(), short.to_owned()];
    let names = match topic {
        Topic::Plan => both("The plan", "Plan"),
        Topic::NoPlan => both("No plan", "No plan"),
        Topic::Unfinished => both("Unfinished", "End"),
        _ if *round > narrator.rounds_named => return (Topic::Wider, both(narrator.later_rounds, "More")),
        Topic::OwnWays => both("Own best ways", "Own ways"),
        Topic::Everything => both("Everyone tries every move", "Every move"),
        Topic::Collision => both("Collision", "Collision"),
        Topic::News => both("News travels back", "News"),
        Topic::Wider => both(&verb("searches wider", "search wider"), "Wider"),
        Topic::Apart => both(&format!("{} alone", agents.braced()), &agents.braced()),
        Topic::Combined => both("Plans combine", "Combine"),
        Topic::Together => both(&verb("is planned anew", "plan together"), "Group"),
        Topic::Replanning => both(&verb("is replanned", "are replanned"), "Replan"),
    };
    (*topic, names)
}
