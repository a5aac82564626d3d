//! A card against a finished run, which may be of any scene: the learner is free to edit.

use std::sync::Arc;

use super::figure::Reading;
use super::moment::Moment;
use super::wording::Runs;
use super::{Card, Experiment, Pointer, Prediction, Statement, View};
use crate::model::CollisionKind;
use crate::scene::Scene;
use crate::trace::{Step, Trace};

#[derive(Clone, Debug, PartialEq)]
pub struct Resolved {
    /// The end of the run if the card's moment does not occur in it.
    pub step: Step,
    /// The same moment in the second solver's run, or else its end.
    pub second_step: Option<Step>,
    pub view: View,
    pub text: String,
    pub pointers: Vec<Pointer>,
    pub question: Option<Question>,
    pub exercise: Option<Exercise>,
    /// A sentence for the learner when the card does not fit this run.
    pub notice: Option<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    pub text: String,
    pub choices: Vec<String>,
    /// Index into `choices`.
    pub answer: usize,
    pub explanation: String,
    /// Where to go once it is answered: in the card's run, and in the second solver's.
    pub step: Step,
    pub second_step: Option<Step>,
}

/// Something to try.
#[derive(Clone, Debug, PartialEq)]
pub struct Exercise {
    pub task: String,
    /// The card's scene with the task done, for a learner who would rather be shown.
    pub scene: Arc<Scene>,
    /// What to see in the run, once it is one that does the task.
    pub result: Option<String>,
}

impl Card {
    /// `second` is the run of the solver in [`View::compare`]. This reads through the traces, so keep the result.
    pub fn resolve(&self, trace: &Trace, second: Option<&Trace>) -> Resolved {
        let sitting = Sitting { card: self, trace, second };
        let runs = sitting.runs_at(self.moment);
        let exercise = self.experiment.as_ref().map(|experiment| sitting.exercise(experiment, runs));
        // Whoever has done the task has changed the run on purpose.
        let is_done = exercise.as_ref().is_some_and(|exercise| exercise.result.is_some());
        Resolved {
            step: runs.first.at.step,
            second_step: runs.second.map(|second| second.at.step),
            view: self.view.fitted_to(trace.scene()),
            text: self.statement.text.filled(runs),
            pointers: self.pointers(runs.first),
            question: self.prediction.as_ref().map(|prediction| sitting.question(prediction, runs)),
            notice: if is_done { None } else { sitting.notice() },
            exercise,
        }
    }

    fn pointers(&self, reading: Reading<'_>) -> Vec<Pointer> {
        let at_collision = || {
            reading.collision().map(|collision| match collision.kind {
                CollisionKind::SameStop => Pointer::Stop(collision.to),
                CollisionKind::Swap | CollisionKind::Crowding => Pointer::Edge(collision.from, collision.to),
            })
        };
        self.targets.iter().filter_map(|target| target.find(reading.scene()).ok()?.or_else(at_collision)).collect()
    }

    fn reading<'t>(&self, trace: &'t Trace, moment: Moment) -> Reading<'t> {
        let reading = Reading { at: moment.find(trace).unwrap_or(trace.at(Step::NEVER)), edge: None };
        let edge = self.pointers(reading).into_iter().find_map(|pointer| match pointer {
            Pointer::Edge(from, to) => Some((from, to)),
            _ => None,
        });
        Reading { edge, ..reading }
    }
}

/// A card with the runs that the learner has before them.
struct Sitting<'a> {
    card: &'a Card,
    trace: &'a Trace,
    second: Option<&'a Trace>,
}

impl<'a> Sitting<'a> {
    fn runs_at(&self, moment: Moment) -> Runs<'a> {
        let reading = |trace| self.card.reading(trace, moment);
        Runs { first: reading(self.trace), second: self.second.map(reading) }
    }

    fn is_edited(&self) -> bool {
        *self.trace.scene() != *self.card.scene
    }

    fn question(&self, prediction: &Prediction, asked: Runs<'_>) -> Question {
        let answered = self.runs_at(prediction.then);
        Question {
            text: prediction.question.filled(asked),
            choices: prediction.choices.iter().map(|choice| choice.filled(answered)).collect(),
            answer: prediction.answer,
            explanation: prediction.explanation.text.filled(answered),
            step: answered.first.at.step,
            second_step: answered.second.map(|second| second.at.step),
        }
    }

    fn exercise(&self, experiment: &Experiment, asked: Runs<'_>) -> Exercise {
        let ended = self.runs_at(Moment::End);
        let is_done = self.is_edited() && experiment.result.objection(ended).is_none();
        Exercise {
            task: experiment.task.filled(asked),
            scene: Arc::clone(&experiment.scene),
            result: is_done.then(|| experiment.result.text.filled(ended)),
        }
    }

    fn notice(&self) -> Option<String> {
        let card = self.card;
        let explanation = card.prediction.as_ref().map(|prediction| (prediction.then, &prediction.explanation));
        [(card.moment, &card.statement)].into_iter().chain(explanation).find_map(|(moment, statement)| {
            if moment.find(self.trace).is_none() {
                return Some(format!("This card is about {moment}, which does not occur in this run."));
            }
            let objection = statement.objection(self.runs_at(moment))?;
            Some(match self.is_edited() {
                true => "The scene has changed, and some of what this card says is no longer true of it.".into(),
                false => format!("This card does not match its run: {objection}."),
            })
        })
    }
}

impl Statement {
    /// Why the words are not true of `runs`.
    fn objection(&self, runs: Runs<'_>) -> Option<String> {
        let missing =
            || self.text.complete(runs).is_none().then(|| "its text names a figure that the run lacks".into());
        self.claims.iter().find_map(|claim| claim.objection(runs)).or_else(missing)
    }
}
