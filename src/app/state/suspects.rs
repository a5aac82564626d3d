//! Another program's search in place of our own, reloaded whenever its file changes.

use std::path::PathBuf;
use std::sync::{Arc, Weak};

use super::files::SETTLING;
use super::worker::{Mailbox, Worker};
use super::{App, Dialog, Move, Notice, Run, Workspace};
use crate::app::host;
use crate::app::tasks::Judging;
use crate::diagnosis::ForeignSearch;
use crate::scene::{Edit, InputError, Scene, capitalised};
use crate::search::Limits;

#[derive(Clone, Debug)]
pub enum TraceCommand {
    Open(PathBuf),
    Reread,
    /// `read_for` is the scene that was on screen when the reading began.
    Read {
        search: Result<Arc<ForeignSearch>, InputError>,
        read_for: Arc<Scene>,
        is_reload: bool,
    },
    Close,
}

pub(super) struct Suspects {
    reader: Worker,
    watcher: Option<host::Watch>,
    /// The run whose fault is shown as soon as it has ended.
    awaited: Weak<Run>,
}

impl Suspects {
    pub fn new(mailbox: &Mailbox) -> Self {
        Self { reader: Worker::new("trace reader", mailbox), watcher: None, awaited: Weak::new() }
    }
}

impl App {
    pub(super) fn apply_to_suspects(&mut self, command: TraceCommand) {
        match command {
            TraceCommand::Open(file) => self.read_trace(file, false),
            TraceCommand::Reread => {
                self.searches.foreign.clone().into_iter().for_each(|search| self.read_trace(search.file.clone(), true))
            }
            TraceCommand::Read { is_reload: true, .. } if self.searches.foreign.is_none() => {}
            TraceCommand::Read { read_for, .. } if !Arc::ptr_eq(&read_for, self.scene()) => {
                self.notify(Notice::warning("The scene changed while the trace was read. Open it again."))
            }
            TraceCommand::Read { search: Ok(search), is_reload, .. } => self.show_foreign(search, is_reload),
            TraceCommand::Read { search: Err(error), is_reload: true, .. } => {
                self.notify(Notice::warning(format!("{error}\nThe last good trace stays on screen.")))
            }
            TraceCommand::Read { search: Err(error), .. } => {
                self.dialog = Some(Dialog::error("The trace cannot be shown on this scene", error))
            }
            TraceCommand::Close => {
                (self.searches.foreign, self.suspects.watcher) = (None, None);
                self.apply(super::Command::RestartSearch);
            }
        }
    }

    fn read_trace(&mut self, file: PathBuf, is_reload: bool) {
        let (read_for, limits) = (self.scene().clone(), self.searches.limits.clone());
        self.suspects.reader.submit(async move |mailbox| {
            if is_reload {
                host::pause(SETTLING).await;
            }
            let search = judged(file, read_for.clone(), &limits).await.map(Arc::new);
            mailbox.send(TraceCommand::Read { search, read_for, is_reload });
        });
    }

    fn show_foreign(&mut self, search: Arc<ForeignSearch>, is_reload: bool) {
        // A pipe cannot be read twice.
        if !is_reload && search.file.is_file() {
            self.suspects.watcher = self.watch_file(&search.file, TraceCommand::Reread.into());
        }
        if search.scene() != self.scene() {
            [Edit::SetBug(None), Edit::SetSolver(search.scene().solver)].iter().for_each(|edit| self.edit(edit));
            self.end_gesture();
        }
        let reloaded = is_reload.then(|| format!("Reloaded {}.", search.name()));
        let warnings = search.warnings.iter().map(|warning| format!("{}.", capitalised(warning)));
        let notes: Vec<String> = reloaded.into_iter().chain(warnings).collect();
        if !notes.is_empty() {
            self.notify(Notice::remark(notes.join(" ")));
        }
        self.searches.foreign = Some(search);
        self.searches.replace(self.scene().clone());
        self.follow_restart();
        if !is_reload {
            self.enter(Workspace::Debug);
        }
        self.suspects.awaited = Arc::downgrade(&self.searches.latest);
    }

    /// Somebody who opens a trace has come for its fault.
    pub(super) fn follow_suspects(&mut self) {
        let latest = self.searches.latest.clone();
        if latest.has_ended() && std::mem::take(&mut self.suspects.awaited).ptr_eq(&Arc::downgrade(&latest)) {
            let fault = latest.trace().and_then(|trace| trace.finding().map(|finding| finding.step));
            fault.into_iter().for_each(|step| self.apply(Move::Seek(step).into()));
        }
    }
}

async fn judged(file: PathBuf, scene: Arc<Scene>, limits: &Limits) -> Result<ForeignSearch, InputError> {
    let task = Judging { text: ForeignSearch::read(&file)?, file, scene };
    let answer =
        host::perform(task, limits, drop).await.map_err(|fault| InputError::new(fault.trim_end_matches('.')))?;
    answer.unwrap_or_else(|| Err(InputError::new("the audit was stopped")))
}
