//! Other programs' plans, which may arrive before or after their maps.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::sorting::sorted;
use super::worker::{Mailbox, Worker, locked};
use crate::app::state::{Command, Companions, Dialog, PlanCommand};
use crate::formats::{Playable, is_plan_for, play_plan};
use crate::model::Fault;
use crate::scene::{Edit, InputError, Scene, read_bytes};

/// What to do with a plan that seems not to be for the scene on screen.
#[derive(Clone, Copy, PartialEq)]
pub enum Misfit {
    Play,
    Wait,
    Refuse,
}

pub struct Plans {
    pub waiting: Companions,
    /// A worker drops the jobs that it overtook, so files queue here.
    dropped: Arc<Mutex<Vec<PathBuf>>>,
    sorter: Worker,
    reader: Worker,
}

impl Plans {
    pub fn new(mailbox: &Mailbox) -> Self {
        let [sorter, reader] = ["sorting of dropped files", "plan reader"].map(|name| Worker::new(name, mailbox));
        Self { waiting: Companions::default(), dropped: Arc::default(), sorter, reader }
    }

    pub fn read(&mut self, file: PathBuf, scene: Arc<Scene>, is_map: bool, misfit: Misfit) {
        self.reader.submit(async move |mailbox| {
            mailbox.send(match (read(&file, &scene, is_map, misfit), misfit) {
                (Ok(plan), _) => PlanCommand::Loaded { plan: Arc::new(plan.into()), read_for: scene }.into(),
                (Err(_), Misfit::Wait) => PlanCommand::Waits(file).into(),
                (Err(error), _) => Command::from(Dialog::refusal("The plan cannot be played", &error.in_file(&file))),
            });
        });
    }

    pub fn sort(&mut self, file: PathBuf) {
        locked(&self.dropped).push(file);
        let (dropped, waiting_plan) = (self.dropped.clone(), self.waiting.plan.clone());
        self.sorter.submit(async move |mailbox| {
            // Files that are dropped together arrive one by one.
            crate::app::host::pause(std::time::Duration::from_millis(50)).await;
            let files = std::mem::take(&mut *locked(&dropped));
            mailbox.send(sorted(files, waiting_plan));
        });
    }
}

/// With `is_map`, the scene's agents may have come from an earlier plan, and give way to this one's if it fits the walls.
fn read(file: &Path, scene: &Scene, is_map: bool, misfit: Misfit) -> Result<Playable, InputError> {
    let bytes = read_bytes(file)?;
    if is_plan_for(&bytes, scene) {
        return play_plan(&bytes, scene);
    }
    let fits_walls = |plan: &Playable| {
        !plan.faults.iter().any(|it| matches!(it.fault, Fault::NoSuchEdge { .. } | Fault::StartsOnWall { .. }))
    };
    let bare = scene.edited(&Edit::ClearAgents).ok().filter(|_| is_map);
    match bare.and_then(|bare| play_plan(&bytes, &bare.scene).ok()).filter(fits_walls) {
        Some(plan) => Ok(plan),
        None if misfit == Misfit::Play => play_plan(&bytes, scene),
        None => play_plan(&bytes, scene)
            .and(Err(InputError::new("the plan is for another scene").mend("Open its own map or instance"))),
    }
}
