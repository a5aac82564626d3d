//! A city before and after planning, which follows the search in the background, and the riders picked from it.

use std::sync::{Arc, Mutex, Weak};

use super::run::Run;
use super::searches::Searches;
use super::worker::{Mailbox, Worker, locked};
use crate::app::state::{Camera, CityCommand, CityTab, Command, LessonCommand, Notice, Selection};
use crate::lesson::Lesson;
use crate::model::{Before, BeforeAfter, Cost, MOST_IN_A_CONFLICT};
use crate::picture::{Diptych, Viewport};
use crate::scene::{AgentId, StopId};
use crate::search::Outcome;

/// A comparison, with the search that it is of and the cost of its plan.
#[derive(Clone)]
struct Compared {
    run: Weak<Run>,
    cost: Option<Cost>,
    diptych: Arc<Diptych>,
}

pub struct City {
    pub tab: CityTab,
    /// Riders of the selected edge.
    pub picked: Vec<AgentId>,
    /// The edge and the search for which they were first suggested.
    picked_for: Option<(usize, Weak<Run>)>,
    compared: Option<Compared>,
    /// The job under way holds this too, and leaves its result in it.
    tray: Arc<Mutex<Option<Compared>>>,
    worker: Worker,
}

impl City {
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

    /// The comparison, if it is of `run`.
    pub fn diptych_of(&self, run: &Arc<Run>) -> Option<&Diptych> {
        self.compared.as_ref().filter(|compared| compared.run.ptr_eq(&Arc::downgrade(run))).map(|it| &*it.diptych)
    }

    /// Gives what the window should do next.
    pub fn apply(&mut self, command: CityCommand, latest: &Arc<Run>) -> Vec<Command> {
        let scene = &latest.scene;
        let look_at = |ends: [StopId; 2]| {
            let (center, scale) = Viewport::close_up(&scene.network, ends);
            Command::Look(Some(Camera { center, scale }))
        };
        match command {
            CityCommand::Open(tab) => self.tab = tab,
            CityCommand::GoToStop(stop) if Selection::Stop(stop).fits(scene) => {
                return vec![Selection::Stop(stop).into(), look_at([stop; 2])];
            }
            CityCommand::GoToStop(_) => {}
            CityCommand::GoToEdge(ends) => {
                if let Some(index) = scene.network.graph().and_then(|it| it.edges.iter().position(|it| it.joins(ends)))
                {
                    return vec![Command::Focus(None), Selection::Edge(index).into(), look_at(ends)];
                }
            }
            CityCommand::Pick(agent) => match self.picked.binary_search(&agent) {
                Ok(index) => _ = self.picked.remove(index),
                Err(_) if self.picked.len() >= MOST_IN_A_CONFLICT => {
                    let limit = format!("A search of more than {MOST_IN_A_CONFLICT} riders is too large to follow.");
                    return vec![Notice::remark(format!("{limit} Let one go first.")).into()];
                }
                Err(index) if agent.index() < scene.agents.len() => self.picked.insert(index, agent),
                Err(_) => {}
            },
            CityCommand::WatchConflict => return vec![self.conflict_lesson(latest)],
        }
        Vec::new()
    }

    fn conflict_lesson(&self, latest: &Arc<Run>) -> Command {
        let small = self.diptych_of(latest).and_then(|it| it.figures.before.conflict_of(&self.picked));
        match small.map(Lesson::about_conflict) {
            Some(Ok(lesson)) => LessonCommand::Open(Box::new(lesson)).into(),
            Some(Err(error)) => Notice::warning(error).into(),
            None => Notice::remark(
                "These riders are not crowded together for long enough to reach T. Pick others, on a red edge.",
            )
            .into(),
        }
    }

    pub fn follow(&mut self, is_on_view: bool, searches: &Searches, selection: Selection) {
        // Read first: a job that has let go of the tray has filled it.
        let is_idle = Arc::strong_count(&self.tray) == 1;
        let news = locked(&self.tray).take();
        self.compared = news.or(self.compared.take());
        if is_on_view {
            if is_idle && !searches.is_standing_in() {
                self.compare_anew(&searches.latest);
            }
            self.suggest_riders(&searches.latest, selection);
        }
    }

    /// Whether it has yet to catch up with the search.
    #[cfg(test)]
    pub fn is_comparing(&self) -> bool {
        Arc::strong_count(&self.tray) > 1 || locked(&self.tray).is_some()
    }

    fn compare_anew(&mut self, latest: &Arc<Run>) {
        let (run, best, solved) = (Arc::downgrade(latest), latest.best(), latest.outcome().and_then(Outcome::solution));
        let cost = solved.or(best.as_ref().map(|best| &*best.solution)).map(|solution| solution.cost);
        let present = self.compared.as_ref().filter(|compared| compared.run.ptr_eq(&run));
        if present.is_some_and(|compared| compared.cost == cost) {
            return;
        }
        let Some(problem) = latest.trace().map(|trace| trace.problem.clone()) else { return };
        let before = present.map(|compared| compared.diptych.figures.before.clone());
        let solution = solved.cloned().map(Arc::new).or(best.map(|best| best.solution));
        let tray = self.tray.clone();
        self.worker.submit(async move |_| {
            let before = before.unwrap_or_else(|| Arc::new(Before::of(problem)));
            let diptych = Arc::new(Diptych::new(BeforeAfter::new(before, solution.as_deref())));
            *locked(&tray) = Some(Compared { run, cost, diptych });
        });
    }

    fn suggest_riders(&mut self, latest: &Arc<Run>, selection: Selection) {
        let run = Arc::downgrade(latest);
        let (Selection::Edge(index), Some(diptych), Some(graph)) =
            (selection, self.diptych_of(latest), latest.scene.network.graph())
        else {
            return (self.picked, self.picked_for) = Default::default();
        };
        if self.picked_for.as_ref().is_none_or(|(edge, of)| *edge != index || !of.ptr_eq(&run)) {
            let (before, edge) = (&diptych.figures.before, &graph.edges[index]);
            let riders = before.worst_crowd([edge.from, edge.to]).map(|crowd| before.companions_in(crowd));
            (self.picked, self.picked_for) = (riders.unwrap_or_default(), Some((index, run)));
        }
    }
}
