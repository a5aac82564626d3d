//! What commands can change in City, and the comparison that follows the search in the background.

use std::sync::{Arc, Mutex, Weak};

use crate::app::state::{App, Camera, Mailbox, Notice, Run, Selection, Worker, Workspace, locked};
use crate::lesson::Lesson;
use crate::model::{Before, BeforeAfter, Cost, MOST_IN_A_CONFLICT};
use crate::picture::{Diptych, Viewport};
use crate::scene::{AgentId, StopId};
use crate::search::Outcome;

#[derive(Clone, Copy, Debug)]
pub enum CityCommand {
    Open(Tab),
    /// Selects the stop, and looks closely at it.
    GoToStop(StopId),
    /// The same for the edge from one stop to another.
    GoToEdge([StopId; 2]),
    /// Adds a rider to those whose conflict is to be watched, or takes one out.
    Pick(AgentId),
    WatchConflict,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tab {
    #[default]
    Crowding,
    Riders,
    Lines,
}

/// A comparison, with the search that it is of and the cost of its plan.
#[derive(Clone)]
struct Compared {
    run: Weak<Run>,
    cost: Option<Cost>,
    diptych: Arc<Diptych>,
}

pub struct State {
    pub tab: Tab,
    /// Riders of the selected edge.
    pub picked: Vec<AgentId>,
    /// The edge and the search for which they were first suggested.
    picked_for: Option<(usize, Weak<Run>)>,
    compared: Option<Compared>,
    /// The job under way holds this too, and leaves its result in it.
    tray: Arc<Mutex<Option<Compared>>>,
    worker: Worker,
}

impl State {
    pub fn new(mailbox: &Mailbox) -> Self {
        let (tab, picked, picked_for, compared, tray) = Default::default();
        Self { tab, picked, picked_for, compared, tray, worker: Worker::new("before and after", mailbox) }
    }

    /// For a moment after an edit it is still of the scene before.
    pub fn diptych(&self) -> Option<&Diptych> {
        self.compared.as_ref().map(|compared| &*compared.diptych)
    }

    pub fn forget(&mut self) {
        (self.compared, self.tray) = Default::default();
    }
}

impl App {
    /// The comparison, if it is of the scene as it is now.
    pub fn present_diptych(&self) -> Option<&Diptych> {
        let latest = Arc::downgrade(&self.searches.latest);
        self.city.compared.as_ref().filter(|compared| compared.run.ptr_eq(&latest)).map(|it| &*it.diptych)
    }

    pub(in crate::app) fn apply_to_city(&mut self, command: CityCommand) {
        let scene = self.scene().clone();
        let look_at = |ends: [StopId; 2]| {
            let (center, scale) = Viewport::close_up(&scene.network, ends);
            Some(Camera { center, scale })
        };
        match command {
            CityCommand::Open(tab) => self.city.tab = tab,
            CityCommand::GoToStop(stop) if Selection::Stop(stop).fits(&scene) => {
                (self.selection, self.camera) = (Selection::Stop(stop), look_at([stop; 2]));
            }
            CityCommand::GoToStop(_) => {}
            CityCommand::GoToEdge(ends) => {
                if let Some(index) = scene.network.graph().and_then(|it| it.edges.iter().position(|it| it.joins(ends)))
                {
                    (self.selection, self.camera, self.focus) = (Selection::Edge(index), look_at(ends), None);
                }
            }
            CityCommand::Pick(agent) => match self.city.picked.binary_search(&agent) {
                Ok(index) => _ = self.city.picked.remove(index),
                Err(_) if self.city.picked.len() >= MOST_IN_A_CONFLICT => self.notify(Notice::remark(format!(
                    "A search of more than {MOST_IN_A_CONFLICT} riders is too large to follow. Let one go first."
                ))),
                Err(index) if agent.index() < scene.agents.len() => self.city.picked.insert(index, agent),
                Err(_) => {}
            },
            CityCommand::WatchConflict => {
                let small = self.present_diptych().and_then(|it| it.figures.before.conflict_of(&self.city.picked));
                match small.map(Lesson::about_conflict) {
                    Some(Ok(lesson)) => self.start_lesson(lesson, None),
                    Some(Err(error)) => self.notify(Notice::warning(error)),
                    None => self.notify(Notice::remark(
                        "These riders are not crowded together for long enough to reach T. Pick others, on a red edge.",
                    )),
                }
            }
        }
    }

    pub(in crate::app) fn follow_city(&mut self) {
        if self.workspace == Workspace::City && self.scene().network.city().is_none() {
            self.apply(Workspace::Edit.into());
        }
        // Read first: a job that has let go of the tray has filled it.
        let is_idle = Arc::strong_count(&self.city.tray) == 1;
        let news = locked(&self.city.tray).take();
        self.city.compared = news.or(self.city.compared.take());
        if self.workspace == Workspace::City {
            if is_idle && !self.searches.is_standing_in() {
                self.compare_anew();
            }
            self.suggest_riders();
        }
    }

    /// Whether City has yet to catch up with the search.
    #[cfg(test)]
    pub fn is_comparing(&self) -> bool {
        Arc::strong_count(&self.city.tray) > 1 || locked(&self.city.tray).is_some()
    }

    fn compare_anew(&mut self) {
        let (latest, run) = (&self.searches.latest, Arc::downgrade(&self.searches.latest));
        let (best, solved) = (latest.best(), latest.outcome().and_then(Outcome::solution));
        let cost = solved.or(best.as_ref().map(|best| &*best.solution)).map(|solution| solution.cost);
        let present = self.city.compared.as_ref().filter(|compared| compared.run.ptr_eq(&run));
        if present.is_some_and(|compared| compared.cost == cost) {
            return;
        }
        let Some(problem) = latest.trace().map(|trace| trace.problem.clone()) else { return };
        let before = present.map(|compared| compared.diptych.figures.before.clone());
        let solution = solved.cloned().map(Arc::new).or(best.map(|best| best.solution));
        let tray = self.city.tray.clone();
        self.city.worker.submit(async move |_| {
            let before = before.unwrap_or_else(|| Arc::new(Before::of(problem)));
            let diptych = Arc::new(Diptych::new(BeforeAfter::new(before, solution.as_deref())));
            *locked(&tray) = Some(Compared { run, cost, diptych });
        });
    }

    fn suggest_riders(&mut self) {
        let run = Arc::downgrade(&self.searches.latest);
        let (Selection::Edge(index), Some(diptych), Some(graph)) =
            (self.selection, self.present_diptych(), self.scene().network.graph())
        else {
            return (self.city.picked, self.city.picked_for) = Default::default();
        };
        if self.city.picked_for.as_ref().is_none_or(|(edge, of)| *edge != index || !of.ptr_eq(&run)) {
            let (before, edge) = (&diptych.figures.before, &graph.edges[index]);
            let riders = before.worst_crowd([edge.from, edge.to]).map(|crowd| before.companions_in(crowd));
            (self.city.picked, self.city.picked_for) = (riders.unwrap_or_default(), Some((index, run)));
        }
    }
}
