//! A card against the finished run on view, which may be of any scene: the learner is free to edit.

use super::change::Change;
use super::figure::Reading;
use super::moment::Moment;
use super::wording::Runs;
use super::{Card, Experiment, Pointer, Statement, View};
use crate::model::CollisionKind;
use crate::search::Status;
use crate::trace::{Step, Trace};

#[derive(Clone, Debug, PartialEq)]
pub struct Resolved {
    /// The end of the run if the card's moment does not occur in it.
    pub step: Step,
    /// The same moment in the second solver's run, or else its end.
    pub second_step: Option<Step>,
    /// What takes the place of those two once the question is answered.
    pub answered_steps: (Step, Option<Step>),
    pub view: View,
    pub pointers: Vec<Pointer>,
    /// `None` if there is no task, or nothing has been changed.
    pub verdict: Option<Verdict>,
}

/// What the card says of the learner's attempt at its task.
#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    /// With what to see in the run.
    Done(String),
    /// With what to do about it.
    NotYet(String),
}

impl Card {
    /// `second` is the run that it is compared with. This reads through the traces, so keep the result.
    pub fn resolve(&self, trace: &Trace, second: Option<&Trace>) -> Resolved {
        let sitting = Sitting { card: self, trace, second };
        let steps = |runs: Runs<'_>| (runs.first.at.step, runs.second.map(|second| second.at.step));
        let runs = sitting.runs_at(self.moment);
        let (step, second_step) = steps(runs);
        Resolved {
            step,
            second_step,
            answered_steps: steps(self.prediction.as_ref().map_or(runs, |it| sitting.runs_at(it.then))),
            view: self.view.fitted_to(trace.scene()),
            pointers: self.pointers(runs.first),
            verdict: self.experiment.as_ref().and_then(|experiment| sitting.verdict(experiment)),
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

/// A card with the runs that it is read against.
pub(super) struct Sitting<'a> {
    pub card: &'a Card,
    pub trace: &'a Trace,
    pub second: Option<&'a Trace>,
}

impl<'a> Sitting<'a> {
    pub fn runs_at(&self, moment: Moment) -> Runs<'a> {
        let reading = |trace| self.card.reading(trace, moment);
        Runs { first: reading(self.trace), second: self.second.map(reading) }
    }

    fn changes(&self) -> Vec<Change> {
        let mut changes = Change::between(&self.card.scene, self.trace.scene());
        if self.card.view.compare.zip(self.second).is_some_and(|(own, second)| second.scene().solver != own) {
            changes.push(Change::SecondSolver);
        }
        changes
    }

    fn verdict(&self, experiment: &Experiment) -> Option<Verdict> {
        let (changes, own) = (Some(self.changes()).filter(|changes| !changes.is_empty())?, &self.card.scene);
        let asked_for = Change::between(own, &experiment.scene);
        // A result names its second solver in words, so no task may be done with another.
        let is_allowed =
            |change| asked_for.contains(change) || !(experiment.nothing_else || *change == Change::SecondSolver);
        if let Some(stray) = changes.iter().find(|change| !is_allowed(change)) {
            let deed = stray.deed(own);
            return Some(Verdict::NotYet(format!(
                "You have {deed}, which is no part of this task. Put it back first."
            )));
        }
        let ended = self.runs_at(Moment::End);
        if experiment.result.objection(ended).is_none() {
            return Some(Verdict::Done(experiment.result.text.filled(ended)));
        }
        let is_cut_off = self.trace.outcome().is_none_or(|outcome| matches!(outcome.status, Status::Limit { .. }));
        Some(Verdict::NotYet(match experiment.hint.as_ref().and_then(|hint| hint.complete(ended)) {
            _ if is_cut_off => "The search was cut off before its end, so it cannot tell.".into(),
            Some(hint) => hint,
            None => "Try another change, or let the card show you one.".into(),
        }))
    }
}

impl Statement {
    /// Why the words are not true of `runs`.
    pub(super) fn objection(&self, runs: Runs<'_>) -> Option<String> {
        let missing =
            || self.text.complete(runs).is_none().then(|| "its text names a figure that the run lacks".into());
        self.claims.iter().find_map(|claim| claim.objection(runs)).or_else(missing)
    }
}
