//! A lesson file, as it is written.

use serde::Deserialize;

use super::moment::Moment;
use super::view::{Below, MapView, Side, Target};
use crate::scene::{AgentId, SceneFile, StopRef};

#[derive(Deserialize)]
#[serde(rename = "Lesson", deny_unknown_fields)]
pub struct LessonFile {
    pub title: String,
    #[serde(default)]
    pub summary: String,
    pub scene: Option<String>,
    pub inline_scene: Option<SceneFile>,
    pub cards: Vec<CardFile>,
}

#[derive(Deserialize)]
#[serde(rename = "Card", deny_unknown_fields)]
pub struct CardFile {
    pub title: String,
    pub text: String,
    pub scene: Option<String>,
    pub inline_scene: Option<SceneFile>,
    #[serde(default)]
    pub with: Changes,
    #[serde(default)]
    pub at: Moment,
    #[serde(default)]
    pub map: MapView,
    pub focus: Option<AgentId>,
    pub below: Option<Below>,
    pub side: Option<Side>,
    pub compare: Option<String>,
    #[serde(default)]
    pub point_at: Vec<Target>,
    #[serde(default)]
    pub claims: Vec<String>,
    pub predict: Option<PredictionFile>,
    pub try_this: Option<ExperimentFile>,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Changes {
    pub solver: Option<String>,
    pub bug: Option<String>,
    pub threshold: Option<f64>,
    pub delta: Option<f64>,
    /// Keep only the first so many.
    pub agents: Option<usize>,
    pub trip: Option<TripFile>,
    /// A line's name, and its new capacity.
    pub capacity: Option<(String, f64)>,
    /// The ends of an edge.
    pub close: Option<(StopRef, StopRef)>,
}

/// An agent's source or destination, moved.
#[derive(Deserialize)]
#[serde(rename = "Trip", deny_unknown_fields)]
pub struct TripFile {
    pub agent: AgentId,
    pub from: Option<StopRef>,
    pub to: Option<StopRef>,
}

#[derive(Deserialize)]
#[serde(rename = "Prediction", deny_unknown_fields)]
pub struct PredictionFile {
    pub question: String,
    pub choices: Vec<String>,
    /// One of `choices`, word for word, so that reordering them cannot change it.
    pub answer: String,
    pub explanation: String,
    pub then: Option<Moment>,
    #[serde(default)]
    pub claims: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename = "Experiment", deny_unknown_fields)]
pub struct ExperimentFile {
    pub task: String,
    pub with: Changes,
    #[serde(default)]
    pub nothing_else: bool,
    pub result: String,
    pub hint: Option<String>,
    pub claims: Vec<String>,
}
