//! Many searches in the background: the paper's experiments, and the T–δ map of the present scene.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard};

use super::worker::{Mailbox, Worker, locked};
use crate::app::host;
use crate::app::host::tasks::Trials;
use crate::app::state::{Command, Dialog, Notice, StudyCommand};
use crate::experiment::{self, Experiment, ParameterMap, Row, Settings};
use crate::scene::{Scene, Solver};
use crate::search::{Control, Limits};

/// One run of one experiment.
pub struct Study {
    pub experiment: Experiment,
    pub settings: Settings,
    rows: Mutex<Vec<Row>>,
    control: Arc<Control>,
    has_ended: AtomicBool,
}

impl Study {
    pub fn rows(&self) -> MutexGuard<'_, Vec<Row>> {
        locked(&self.rows)
    }

    pub fn is_running(&self) -> bool {
        !self.has_ended.load(Ordering::Relaxed) && !self.control.is_stopped()
    }
}

struct MapJob {
    map: Mutex<ParameterMap>,
    control: Arc<Control>,
    is_complete: AtomicBool,
}

pub struct Studies {
    pub map_solver: Solver,
    /// With the last scene that it was found to hold for.
    map: Option<(Arc<MapJob>, Arc<Scene>)>,
    /// The last run of each experiment.
    studies: Vec<Arc<Study>>,
    study_worker: Worker,
    map_worker: Worker,
}

impl Studies {
    pub fn new(mailbox: &Mailbox) -> Self {
        let (study_worker, map_worker) = (Worker::new("experiment", mailbox), Worker::new("T–δ map", mailbox));
        Self { map_solver: Solver::Fast, map: None, studies: Vec::new(), study_worker, map_worker }
    }

    pub fn study(&self, experiment: Experiment) -> Option<&Study> {
        self.studies.iter().find(|study| study.experiment == experiment).map(Arc::as_ref)
    }

    pub fn map(&self) -> Option<MutexGuard<'_, ParameterMap>> {
        self.map.as_ref().map(|(job, _)| locked(&job.map))
    }

    pub fn is_busy(&self) -> bool {
        self.running().is_some() || self.map.as_ref().is_some_and(|(job, _)| !job.is_complete.load(Ordering::Relaxed))
    }

    /// One runs at a time.
    pub fn running(&self) -> Option<&Study> {
        self.studies.iter().find(|study| study.is_running()).map(Arc::as_ref)
    }

    /// Gives what to tell the user.
    pub fn apply(&mut self, command: StudyCommand) -> Option<Command> {
        match command {
            StudyCommand::Run(experiment, settings) => {
                let stopped = self.running().map(|study| study.experiment.title());
                self.run(experiment, settings);
                return stopped
                    .map(|title| Notice::remark(format!("“{title}” has stopped, and keeps its rows.")).into());
            }
            StudyCommand::Stop => self.stop_experiments(),
            StudyCommand::MapWith(solver) => {
                self.map_solver = solver;
                self.drop_map();
            }
        }
        None
    }

    /// Gives what to tell the user.
    pub fn save(&self, experiment: Experiment, folder: &Path) -> Option<Command> {
        let study = self.study(experiment)?;
        let rows = study.rows().clone();
        let saved = match host::HAS_DISK {
            true => experiment::save(experiment, &study.settings, &rows, folder),
            false => experiment::save_zipped(experiment, &rows, folder),
        };
        Some(match saved {
            Ok(()) => Notice::remark(format!("Wrote the rows and charts to {}.", folder.display())).into(),
            Err(error) => Dialog::error("The experiment was not saved", error).into(),
        })
    }

    fn stop_experiments(&self) {
        self.studies.iter().for_each(|study| study.control.stop());
    }

    fn run(&mut self, experiment: Experiment, settings: Settings) {
        self.stop_experiments();
        let settings = Settings { memory_limit: settings.memory_limit.min(host::most_memory()), ..settings };
        let study = Arc::new(Study {
            experiment,
            settings,
            rows: <_>::default(),
            control: <_>::default(),
            has_ended: false.into(),
        });
        self.studies.retain(|earlier| earlier.experiment != experiment);
        self.studies.push(study.clone());
        self.study_worker.submit(async move |mailbox| {
            let limits = Limits { control: study.control.clone(), ..Limits::default() };
            let ending = host::perform(Trials(experiment, settings), &limits, |row| study.rows().push(row)).await;
            if let Err(error) | Ok(Some(Err(error))) = ending {
                mailbox.send(Dialog::error("The experiment failed", error));
            }
            study.has_ended.store(true, Ordering::Relaxed);
        });
    }

    pub fn drop_map(&mut self) {
        self.map.take().into_iter().for_each(|(job, _)| job.control.stop());
    }

    pub fn map_for(&mut self, scene: &Arc<Scene>, limits: &Limits) {
        if let Some((job, checked)) = &mut self.map
            && (Arc::ptr_eq(checked, scene) || locked(&job.map).is_of(scene))
        {
            *checked = scene.clone();
            return;
        }
        self.drop_map();
        let empty = ParameterMap::new(scene, self.map_solver);
        let job = Arc::new(MapJob { map: empty.clone().into(), control: Arc::default(), is_complete: false.into() });
        self.map = Some((job.clone(), scene.clone()));
        let limits = Limits { time: ParameterMap::CELL_TIME, memory: limits.memory, control: job.control.clone() };
        self.map_worker.submit(async move |mailbox| {
            let ending = host::perform(empty, &limits, |cell| locked(&job.map).insert(cell)).await;
            if let Err(error) | Ok(Some(Err(error))) = ending {
                mailbox.send(Notice::warning(error));
            }
            job.is_complete.store(true, Ordering::Relaxed);
        });
    }
}

impl Drop for Studies {
    fn drop(&mut self) {
        self.stop_experiments();
        self.drop_map();
    }
}
