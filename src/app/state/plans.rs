//! Other programs' plans, which may arrive before or after their maps.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::worker::{Mailbox, Worker, locked};
use super::{App, Command, Dialog, FileCommand, Move, Notice, PlanKind, Purpose, Showing};
use crate::formats::{FileKind, Playable, is_feed, is_plan_for, kind_of, play_plan};
use crate::model::{Fault, Model};
use crate::picture::Playback;
use crate::scene::{Edit, InputError, Origin, Scene, counted, printable_name, read_bytes, store};
use crate::search::MIB;

#[derive(Clone, Debug)]
pub enum PlanCommand {
    /// What was dropped on the window together, told apart by content.
    Sorted {
        scene: Option<PathBuf>,
        plan: Option<PathBuf>,
    },
    Traced {
        scene: Option<PathBuf>,
        trace: PathBuf,
    },
    /// `read_for` is the scene that was on screen when the reading began.
    Loaded {
        plan: Arc<OpenedPlan>,
        read_for: Arc<Scene>,
    },
    /// It is not for the scene on screen, so it waits for the next one.
    Waits(PathBuf),
}

#[derive(Debug)]
pub struct OpenedPlan {
    pub scene: Arc<Scene>,
    pub playback: Playback,
    /// What the checker says of it.
    pub verdict: Notice,
    notes: Vec<String>,
}

/// What to do with a plan that seems not to be for the scene on screen.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Misfit {
    Play,
    Wait,
    Refuse,
}

pub(super) struct Plans {
    pub waiting: Option<PathBuf>,
    /// One that was dropped together with its scene.
    pub waiting_trace: Option<PathBuf>,
    /// A worker drops the jobs that it overtook, so files queue here.
    dropped: Arc<Mutex<Vec<PathBuf>>>,
    sorter: Worker,
    reader: Worker,
}

impl Plans {
    pub fn new(mailbox: &Mailbox) -> Self {
        let [sorter, reader] = ["sorting of dropped files", "plan reader"].map(|name| Worker::new(name, mailbox));
        Self { waiting: None, waiting_trace: None, dropped: Arc::default(), sorter, reader }
    }

    pub fn sort(&mut self, file: PathBuf) {
        locked(&self.dropped).push(file);
        let dropped = self.dropped.clone();
        self.sorter.submit(async move |mailbox| {
            // Files that are dropped together arrive one by one.
            crate::app::host::pause(std::time::Duration::from_millis(50)).await;
            let files = std::mem::take(&mut *locked(&dropped));
            let files: Vec<_> = files.into_iter().map(|file| (kind_of_file(&file), file)).collect();
            let first = |wanted| files.iter().find(|&&(kind, _)| kind == wanted).map(|(_, file)| file.clone());
            // A scenario brings its map along. Opening a file of another kind says what is wrong with it.
            let scene = [FileKind::Scenario, FileKind::Scene, FileKind::Unknown].into_iter().find_map(first);
            mailbox.send(match first(FileKind::Trace) {
                Some(trace) => PlanCommand::Traced { scene, trace },
                None => PlanCommand::Sorted { scene, plan: first(FileKind::Plan) },
            });
        });
    }
}

fn kind_of_file(file: &Path) -> FileKind {
    // A trace may be larger than any other file, so its start has to tell.
    let starts_as_trace = || {
        let mut start = Vec::new();
        store::open(file).and_then(|opened| opened.take(MIB as u64).read_to_end(&mut start)).is_ok()
            && kind_of(&start) == FileKind::Trace
    };
    if is_feed(file) {
        return FileKind::Scene;
    }
    match read_bytes(file) {
        Ok(bytes) => kind_of(&bytes),
        Err(_) if store::is_file(file) && starts_as_trace() => FileKind::Trace,
        Err(_) => FileKind::Unknown,
    }
}

impl From<Playable> for OpenedPlan {
    fn from(Playable { scene, plan, faults, notes }: Playable) -> Self {
        let playback = Playback::new(&Model::new(scene.clone()), plan);
        let verdict = match (faults.first(), playback.cost) {
            (None, Some(cost)) => Notice::remark(format!("The plan is valid and costs {cost}.")),
            _ => Notice::warning(format!("The plan is not valid: it has {}.", counted(faults.len(), "fault"))),
        };
        Self { scene, playback, verdict, notes }
    }
}

impl App {
    pub(super) fn apply_to_plans(&mut self, command: PlanCommand) {
        match command {
            PlanCommand::Sorted { scene: Some(scene), plan } => {
                self.plans.waiting = plan.or(self.plans.waiting.take());
                self.apply(FileCommand::Use(Purpose::OpenScene, scene).into());
            }
            PlanCommand::Sorted { scene: None, plan } => match (plan, &self.dialog) {
                // The plan answers the question of which trips to take.
                (plan @ Some(_), Some(Dialog::Trips { map, .. })) => {
                    self.apply_to_plans(PlanCommand::Sorted { scene: Some(map.clone()), plan })
                }
                (plan, _) => plan.into_iter().for_each(|plan| self.open_plan(plan, Misfit::Wait)),
            },
            PlanCommand::Traced { scene: None, trace } => self.apply(super::TraceCommand::Open(trace).into()),
            PlanCommand::Traced { scene: Some(scene), trace } => {
                self.plans.waiting_trace = Some(trace);
                self.apply(FileCommand::Use(Purpose::OpenScene, scene).into());
            }
            PlanCommand::Loaded { plan, read_for } if Arc::ptr_eq(&read_for, self.scene()) => self.play(plan),
            PlanCommand::Loaded { .. } => {
                self.notify(Notice::warning("The scene changed while the plan was read. Open it again."))
            }
            PlanCommand::Waits(file) => {
                let name = printable_name(&file);
                self.notify(Notice::remark(format!(
                    "{name} is a plan for another scene. Drop its map or instance here, and it plays."
                )));
                self.plans.waiting = Some(file);
            }
        }
    }

    pub(super) fn open_plan(&mut self, file: PathBuf, misfit: Misfit) {
        let scene = self.scene().clone();
        let is_map = self.opened_plan.is_some() && matches!(self.document.origin, Some(Origin::Imported(_)));
        self.plans.reader.submit(async move |mailbox| {
            mailbox.send(match (read(&file, &scene, is_map, misfit), misfit) {
                (Ok(plan), _) => PlanCommand::Loaded { plan: Arc::new(plan.into()), read_for: scene }.into(),
                (Err(_), Misfit::Wait) => PlanCommand::Waits(file).into(),
                (Err(error), _) => Command::from(Dialog::error("The plan cannot be played", error.in_file(&file))),
            });
        });
    }

    pub(super) fn play(&mut self, plan: Arc<OpenedPlan>) {
        if plan.scene != *self.scene() {
            // Trips that came with a plan are no edit of a map, and nobody should be asked to save them.
            if !self.document.has_unsaved_edits && matches!(self.document.origin, Some(Origin::Imported(_))) {
                self.document.baseline = Some(Scene::clone(&plan.scene));
            }
            self.replace_scene(Scene::clone(&plan.scene));
            self.searches.ghost = None;
        }
        let notes = [std::slice::from_ref(&plan.verdict.text), &plan.notes[..plan.notes.len().min(3)]].concat();
        self.notify(Notice { text: notes.join(" "), ..plan.verdict });
        self.opened_plan = Some(Arc::new(OpenedPlan {
            scene: self.scene().clone(),
            playback: plan.playback.clone(),
            verdict: plan.verdict.clone(),
            notes: Vec::new(),
        }));
        self.apply(Move::Show(Showing::Plan(PlanKind::Opened)).into());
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
