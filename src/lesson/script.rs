//! A card's words, filled in once from the run of its own scene. Nothing that the learner does changes them.

use std::sync::Arc;

use super::resolve::Sitting;
use super::{Card, Experiment, Prediction};
use crate::scene::Scene;
use crate::search::{Limit, Status};
use crate::trace::Trace;

#[derive(Clone, Debug, PartialEq)]
pub struct Script {
    pub text: String,
    pub question: Option<Question>,
    pub exercise: Option<Exercise>,
    /// A sentence for the lesson's author, when the card does not fit its own run.
    pub notice: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub text: String,
    pub choices: Vec<String>,
    /// Index into `choices`.
    pub answer: usize,
    pub explanation: String,
}

/// Something to try.
#[derive(Clone, Debug, PartialEq)]
pub struct Exercise {
    pub task: String,
    /// The card's scene with the task done, for a learner who would rather be shown.
    pub scene: Arc<Scene>,
}

impl Card {
    /// `None` unless these are whole runs of [`Card::scene`] and [`Card::second_scene`].
    pub fn script(&self, trace: &Trace, second: Option<&Trace>) -> Option<Script> {
        let is_own_second = |scene: Arc<Scene>| second.is_some_and(|second| is_whole_run_of(second, &scene));
        if !is_whole_run_of(trace, &self.scene) || !self.second_scene().is_none_or(is_own_second) {
            return None;
        }
        let sitting = Sitting { card: self, trace, second };
        let asked = sitting.runs_at(self.moment);
        let question = |prediction: &Prediction| {
            let answered = sitting.runs_at(prediction.then);
            Question {
                text: prediction.question.filled(asked),
                choices: prediction.choices.iter().map(|choice| choice.filled(answered)).collect(),
                answer: prediction.answer,
                explanation: prediction.explanation.text.filled(answered),
            }
        };
        let exercise = |it: &Experiment| Exercise { task: it.task.filled(asked), scene: Arc::clone(&it.scene) };
        Some(Script {
            text: self.statement.text.filled(asked),
            question: self.prediction.as_ref().map(question),
            exercise: self.experiment.as_ref().map(exercise),
            notice: notice(&sitting),
        })
    }
}

fn is_whole_run_of(trace: &Trace, scene: &Scene) -> bool {
    let was_stopped = |status: &Status| matches!(status, Status::Limit { limit: Limit::Stopped, .. });
    trace.scene() == scene && !trace.is_foreign() && trace.outcome().is_some_and(|it| !was_stopped(&it.status))
}

fn notice(sitting: &Sitting<'_>) -> Option<String> {
    let card = sitting.card;
    let explanation = card.prediction.as_ref().map(|prediction| (prediction.then, &prediction.explanation));
    [(card.moment, &card.statement)].into_iter().chain(explanation).find_map(|(moment, statement)| {
        if moment.find(sitting.trace).is_none() {
            return Some(format!("This card is about {moment}, which does not occur in this run."));
        }
        Some(format!("This card does not match its run: {}.", statement.objection(sitting.runs_at(moment))?))
    })
}
