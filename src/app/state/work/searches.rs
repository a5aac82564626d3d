//! The search of the present scene, and what stands in for it until it has something to show.

use std::sync::Arc;

use super::run::Run;
use super::worker::{Mailbox, Worker};
use crate::diagnosis::ForeignSearch;
use crate::model::Cost;
use crate::scene::{AgentId, Point, Scene};
use crate::search::{Limits, Outcome};

/// Seconds for which the last search stays on the map after an edit, so that a drag does not flicker.
const GRACE: f32 = 0.2;

/// The plan from before the last gesture. It holds positions, since the edit may have renumbered the stops.
pub struct Ghost {
    pub paths: Vec<(AgentId, Vec<Point>)>,
    pub cost: Cost,
    /// How many the scene had.
    pub resources: usize,
}

pub struct Searches {
    /// The search of the scene as it is now.
    pub latest: Arc<Run>,
    /// With the seconds for which it has stood in.
    stand_in: Option<(Arc<Run>, f32)>,
    pub ghost: Option<Ghost>,
    /// Shown in place of the solver's search for as long as the scene is the one that it searched.
    pub foreign: Option<Arc<ForeignSearch>>,
    pub limits: Limits,
    pub(in crate::app::state) worker: Worker,
}

impl Searches {
    pub fn new(scene: Arc<Scene>, limits: Limits, mailbox: &Mailbox) -> Self {
        let mut worker = Worker::new("search", mailbox);
        let latest = Run::start(scene, None, &limits, &mut worker);
        Self { latest, stand_in: None, ghost: None, foreign: None, limits, worker }
    }

    /// The run that the map and the panels show.
    pub fn shown(&self) -> &Arc<Run> {
        self.stand_in.as_ref().map_or(&self.latest, |(run, _)| run)
    }

    pub fn is_standing_in(&self) -> bool {
        self.stand_in.is_some()
    }

    /// Starts on a scene that has nothing to do with the last.
    pub fn replace(&mut self, scene: Arc<Scene>) {
        self.restart(scene);
        self.ghost = None;
        self.dismiss_stand_in();
    }

    pub fn restart(&mut self, scene: Arc<Scene>) {
        // Before it is stopped, since a stopped run ends too, with nothing worth showing.
        let has_ended = self.latest.has_ended();
        self.latest.stop_all();
        let foreign = self.foreign.clone().filter(|search| *search.scene() == scene);
        let next = Run::start(scene, foreign, &self.limits, &mut self.worker);
        let last = std::mem::replace(&mut self.latest, next);
        if has_ended {
            self.dismiss_stand_in();
            self.stand_in = Some((last, 0.0));
        } else {
            last.retire();
        }
    }

    /// Notes the present plan before a gesture changes it.
    pub fn keep_ghost(&mut self) {
        let scene = &self.latest.scene;
        let Some(solution) = self.latest.outcome().and_then(Outcome::best_solution) else { return };
        let points = |agent| solution.plan.path(agent).iter().map(|&stop| scene.network.position(stop)).collect();
        let paths = scene.agent_ids().map(|agent| (agent, points(agent))).collect();
        self.ghost = Some(Ghost { paths, cost: solution.cost, resources: scene.resources.len() });
    }

    /// `is_ready` says whether the latest run has what the viewer is looking at.
    pub fn advance(&mut self, seconds: f32, is_ready: bool) {
        if let Some((_, waited)) = &mut self.stand_in {
            *waited += seconds;
            if is_ready || *waited > GRACE {
                self.dismiss_stand_in();
            }
        }
    }

    fn dismiss_stand_in(&mut self) {
        if let Some((run, _)) = self.stand_in.take() {
            run.retire();
        }
    }
}

impl Drop for Searches {
    fn drop(&mut self) {
        self.latest.stop_all();
    }
}
