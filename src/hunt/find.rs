//! One run of the solver with its verdict, and what a hunt makes of a faulty one.

use std::fmt;
use std::sync::Arc;

use super::case::Case;
use super::judge::{Flaw, TraceFlaw, flaw_in};
use super::promise::Promise;
use super::sheet::{Sheet, last_lines};
use super::subject::{Answer, Ending, Patience, Subject};
use super::walling::cropped;
use super::words::Words;
use crate::scene::{InputError, Scene, Solver, counted};

#[derive(Debug)]
pub struct Trial {
    pub case: Case,
    pub answer: Answer,
    pub promise: Promise,
    pub flaw: Option<Flaw>,
}

impl Trial {
    /// `None` if the run became moot, and so may have been cut short.
    pub fn run(
        subject: &dyn Subject,
        case: Case,
        promise: Promise,
        patience: Patience<'_>,
    ) -> Result<Option<Self>, InputError> {
        let answer = subject.answer(&case.scene, patience)?;
        Ok((!(patience.is_moot)()).then(|| Self { flaw: flaw_in(&answer, &case, promise), case, answer, promise }))
    }

    /// It ran out of time on a scene so hard that this is no fault.
    pub fn is_excused(&self) -> bool {
        self.flaw.is_none() && self.answer.ending == Ending::Unending
    }

    /// It missed a plan, which its promise allows.
    pub fn gave_up(&self) -> bool {
        let is_due = self.case.best.is_some() && !self.case.scene.agents.is_empty();
        self.flaw.is_none() && self.answer.ending == Ending::NoPlan && is_due
    }

    pub fn into_find(self) -> Option<Find> {
        let Self { case, answer, promise, flaw } = self;
        flaw.map(|flaw| Find { drawn: Arc::clone(&case.scene), case, answer, promise, flaw, is_smallest: false })
    }
}

#[derive(Debug)]
pub struct Find {
    pub case: Case,
    pub answer: Answer,
    pub promise: Promise,
    pub flaw: Flaw,
    /// The scene before it was shrunk.
    pub drawn: Arc<Scene>,
    /// No single change keeps this kind of fault.
    pub is_smallest: bool,
}

impl Find {
    pub fn words(&self) -> Words {
        Words::of(&self.flaw, &self.case, &self.answer, self.promise)
    }

    /// The scene with a solver that finds the least cost, or else with the one whose rules the trace breaks.
    pub fn scene_to_keep(&self) -> Scene {
        let scene = &*self.case.scene;
        match &self.flaw {
            Flaw::Audit(TraceFlaw::Broken { rules, .. }) => Scene::clone(rules),
            _ if scene.solver.is_exhaustive(scene.is_classic()) => scene.clone(),
            _ => Scene { solver: Solver::Exact, ..scene.clone() },
        }
    }

    /// A sentence on how small the scene has become.
    pub fn shrinking(&self) -> String {
        let (before, after) = (extent(&self.drawn), extent(&self.case.scene));
        match (before == after, self.is_smallest) {
            (true, true) => format!("The scene has {after}, and no single change keeps the fault."),
            (true, false) => format!("The scene has {after}, and a smaller one may do."),
            (false, true) => format!("The scene was shrunk from {before} to {after}."),
            (false, false) => format!("The scene was shrunk from {before} to {after}, and a smaller one may do."),
        }
    }
}

/// Such as "2 agents on 3 × 2 stops with 1 wall".
pub fn extent(scene: &Scene) -> String {
    let (agents, network) = (counted(scene.agents.len(), "agent"), cropped(scene).network);
    let Some(grid) = network.grid() else { return format!("{agents} on {}", counted(network.stop_count(), "stop")) };
    let walls =
        if grid.has_walls() { format!(" with {}", counted(grid.blocked().count(), "wall")) } else { String::new() };
    format!("{agents} on {} × {} stops{walls}", grid.width(), grid.height())
}

/// The words, the map and the plans.
impl fmt::Display for Find {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}\n{}", self.words(), Sheet { case: &self.case, answer: &self.answer, flaw: &self.flaw })
    }
}

/// The solver cannot be run, or fails on a lone agent's single step.
#[derive(Debug, thiserror::Error)]
pub enum SetUpFault {
    #[error(transparent)]
    NotRun(#[from] InputError),
    #[error("the solver fails on a lone agent's single step, from (0, 0) to (1, 0), so check how it is set up.\n{}", first_step(.0))]
    FirstStep(Box<Find>),
}

fn first_step(find: &Find) -> String {
    let Find { answer, flaw, .. } = find;
    let what = match flaw {
        Flaw::Missed { .. } => "It gives no plan in any form that `scmstar check` reads.".into(),
        Flaw::Invalid(_) | Flaw::Unreadable(_) => find.words().sentences(),
        _ => find.words().what,
    };
    let streams = [
        ("Its plan's file", String::from_utf8_lossy(&answer.written)),
        ("Its output", String::from_utf8_lossy(&answer.output)),
        ("Its error output", answer.errors.as_str().into()),
    ];
    let shown = streams.iter().filter_map(|(name, text)| Some(format!("\n\n{name} ends:\n{}", last_lines(text)?)));
    what + &shown.collect::<String>()
}
