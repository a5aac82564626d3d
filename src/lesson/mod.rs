//! Lessons: cards that move a real search to a moment, point at what matters, and take their figures from the run.

mod change;
mod figure;
mod moment;
mod read;
mod resolve;
mod schema;
mod script;
#[cfg(test)]
mod tests;
mod view;
mod wording;

use std::sync::{Arc, LazyLock};

pub use resolve::{Resolved, Verdict};
pub use script::{Exercise, Question, Script};
pub use view::{Below, Control, MapView, Pointer, Side, View};

use crate::scene::InputError;
use crate::scene::Scene;
use moment::Moment;
use view::Target;
use wording::{Claim, Template};

const BUILT_IN: &[&str] = &[
    include_str!("../../assets/lessons/1-one-agent.ron"),
    include_str!("../../assets/lessons/2-classic-m-star.ron"),
    include_str!("../../assets/lessons/3-why-not-search-everything.ron"),
    include_str!("../../assets/lessons/4-soft-collisions.ron"),
    include_str!("../../assets/lessons/5-threshold-and-delta.ron"),
    include_str!("../../assets/lessons/6-blame.ron"),
    include_str!("../../assets/lessons/7-three-solvers.ron"),
    include_str!("../../assets/lessons/8-a-hundred-agents.ron"),
    include_str!("../../assets/lessons/9-find-the-bug.ron"),
    include_str!("../../assets/lessons/10-separate-collisions.ron"),
    include_str!("../../assets/lessons/11-a-city.ron"),
];

#[derive(Clone, Debug)]
pub struct Lesson {
    pub title: String,
    pub summary: String,
    /// Never empty.
    pub cards: Vec<Card>,
    /// On the scene files that it names.
    pub warnings: Vec<String>,
}

impl Lesson {
    /// In the order in which they build on each other.
    pub fn builtins() -> &'static [Self] {
        static LESSONS: LazyLock<Vec<Lesson>> =
            LazyLock::new(|| BUILT_IN.iter().filter_map(|text| Lesson::from_ron(text, None).ok()).collect());
        &LESSONS
    }

    /// A few cards that lead through the search of a conflict which was cut out of a city.
    pub fn about_conflict(scene: Scene) -> Result<Self, InputError> {
        let (mut lesson, scene) =
            (Self::from_ron(include_str!("../../assets/lessons/conflict.ron"), None)?, Arc::new(scene));
        lesson.cards.iter_mut().for_each(|card| card.scene = scene.clone());
        Ok(lesson)
    }
}

#[derive(Clone, Debug)]
pub struct Card {
    pub title: String,
    /// It fits the card's own scene; [`Resolved::view`] fits the one that was solved.
    pub view: View,
    scene: Arc<Scene>,
    moment: Moment,
    statement: Statement,
    targets: Vec<Target>,
    prediction: Option<Prediction>,
    experiment: Option<Experiment>,
}

impl Card {
    /// The scene to solve for this card, with its overrides applied.
    pub fn scene(&self) -> Arc<Scene> {
        Arc::clone(&self.scene)
    }

    /// The same scene for the solver in [`View::compare`].
    pub fn second_scene(&self) -> Option<Arc<Scene>> {
        self.view.compare.map(|solver| Arc::new(Scene { solver, bug: None, ..Scene::clone(&self.scene) }))
    }

    pub fn has_question(&self) -> bool {
        self.prediction.is_some()
    }
}

/// Words, with what must be true of a run for them to be right.
#[derive(Clone, Debug)]
struct Statement {
    text: Template,
    claims: Vec<Claim>,
}

#[derive(Clone, Debug)]
struct Prediction {
    question: Template,
    choices: Vec<Template>,
    /// Index into `choices`.
    answer: usize,
    /// About the moment `then`.
    explanation: Statement,
    then: Moment,
}

/// Something for the learner to try.
#[derive(Clone, Debug)]
struct Experiment {
    task: Template,
    /// One way to do the task.
    scene: Arc<Scene>,
    /// Whether the learner may change only those things in which `scene` differs from the card's.
    nothing_else: bool,
    /// About the end of the changed run.
    result: Statement,
    /// For a run of which the result is not true.
    hint: Option<Template>,
}
