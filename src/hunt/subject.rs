//! The solver that is hunted, and what it answers.

use std::any::Any;
use std::sync::Arc;
use std::time::Duration;

use crate::model::Plan;
use crate::scene::{InputError, Scene};

pub trait Subject: Sync {
    /// An error says that the solver could not be asked at all.
    fn answer(&self, scene: &Arc<Scene>, patience: Patience<'_>) -> Result<Answer, InputError>;

    /// Whether a run that outlasts the patience is ended. If it runs on, each one costs a core for good.
    fn can_be_ended(&self) -> bool {
        true
    }

    /// The names and texts of the files that it is handed.
    fn inputs(&self, _: &Scene) -> Vec<(&'static str, String)> {
        Vec::new()
    }
}

#[derive(Clone, Copy)]
pub struct Patience<'a> {
    pub timeout: Duration,
    /// Nobody needs the answer any more. Once this holds, it holds for good.
    pub is_moot: &'a dyn Fn() -> bool,
}

#[derive(Debug)]
pub struct Answer {
    pub ending: Ending,
    /// From a solver that is meant to write one.
    pub trace: Option<Vec<u8>>,
    /// What it wrote to the file for its plan.
    pub written: Vec<u8>,
    pub output: Vec<u8>,
    pub errors: String,
    pub time: Duration,
}

#[derive(Debug, PartialEq)]
pub enum Ending {
    Plan(Plan),
    /// What is evidently meant as a plan, but is none for this scene.
    Unreadable(InputError),
    NoPlan,
    /// With a clause that says how.
    Crash(String),
    /// It had to be ended.
    Unending,
}

impl Answer {
    /// Of a solver that prints nothing.
    pub fn silent(ending: Ending, time: Duration) -> Self {
        Self { ending, trace: None, written: Vec::new(), output: Vec::new(), errors: String::new(), time }
    }

    pub fn plan(&self) -> Option<&Plan> {
        if let Ending::Plan(plan) = &self.ending { Some(plan) } else { None }
    }
}

impl Ending {
    pub fn of_panic(panic: &(dyn Any + Send)) -> Self {
        let message = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Self::Crash(format!("it panics: {}", message.unwrap_or("no message")))
    }
}
