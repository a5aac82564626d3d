//! Another program's search in place of our own, reloaded whenever its file changes.

use std::path::PathBuf;
use std::sync::{Arc, Weak};

use super::run::Run;
use super::worker::{Mailbox, SETTLING, Worker};
use crate::app::host;
use crate::app::host::tasks::Judging;
use crate::app::state::TraceCommand;
use crate::diagnosis::ForeignSearch;
use crate::scene::{InputError, Scene};
use crate::search::Limits;

pub struct Suspects {
    reader: Worker,
    pub watcher: Option<host::Watch>,
    /// The run whose fault is shown as soon as it has ended.
    pub awaited: Weak<Run>,
}

impl Suspects {
    pub fn new(mailbox: &Mailbox) -> Self {
        Self { reader: Worker::new("trace reader", mailbox), watcher: None, awaited: Weak::new() }
    }

    pub fn read(&mut self, file: PathBuf, read_for: Arc<Scene>, limits: Limits, is_reload: bool) {
        self.reader.submit(async move |mailbox| {
            if is_reload {
                host::pause(SETTLING).await;
            }
            let search = judged(file, read_for.clone(), &limits).await.map(Arc::new);
            mailbox.send(TraceCommand::Read { search, read_for, is_reload });
        });
    }
}

async fn judged(file: PathBuf, scene: Arc<Scene>, limits: &Limits) -> Result<ForeignSearch, InputError> {
    let task = Judging { text: ForeignSearch::read(&file)?, file, scene };
    let answer =
        host::perform(task, limits, drop).await.map_err(|fault| InputError::new(fault.trim_end_matches('.')))?;
    answer.unwrap_or_else(|| Err(InputError::new("the audit was stopped")))
}
