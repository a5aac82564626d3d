//! Background work that the window never waits for.

use std::path::Path;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::app::host::{self, Job, Lane};
use crate::app::state::{Command, Dialog, Notice};

/// Editors empty a file, or move it away, just before they write it.
pub const SETTLING: Duration = Duration::from_millis(60);

pub type Waker = Arc<dyn Fn() + Send + Sync>;

/// How background work reaches the window.
#[derive(Clone)]
pub struct Mailbox {
    sender: Sender<Command>,
    waker: Waker,
}

impl Mailbox {
    /// Also gives the end at which the window listens.
    pub fn new(waker: Waker) -> (Self, Receiver<Command>) {
        let (sender, inbox) = channel();
        (Self { sender, waker }, inbox)
    }

    pub fn send(&self, command: impl Into<Command>) {
        // Once the window has closed nobody needs the result.
        if self.sender.send(command.into()).is_ok() {
            self.wake();
        }
    }

    pub fn wake(&self) {
        (self.waker)();
    }

    /// Sends `changed` whenever the file changes, for as long as the watch is kept.
    pub fn watch(&self, file: &Path, changed: Command) -> Option<host::Watch> {
        let mailbox = self.clone();
        let warning = |error| Notice::warning(format!("Changes to the file will not reload by themselves: {error}"));
        host::watch(file, move || mailbox.send(changed.clone())).map_err(|error| self.send(warning(error))).ok()
    }
}

/// Runs one job at a time: the newest that it has been given.
pub struct Worker {
    name: &'static str,
    mailbox: Mailbox,
    lane: Option<Lane>,
}

impl Worker {
    pub fn new(name: &'static str, mailbox: &Mailbox) -> Self {
        Self { name, mailbox: mailbox.clone(), lane: None }
    }

    /// In a browser the job shares the page's thread, so it must leave long work to `host::perform`.
    pub fn submit(&mut self, job: impl AsyncFnOnce(&Mailbox) + Send + 'static) {
        if self.lane.is_none() {
            self.lane = self.start();
        }
        let mailbox = self.mailbox.clone();
        let job: Job = Box::new(move || Box::pin(async move { job(&mailbox).await }));
        if !self.lane.as_ref().is_some_and(|lane| lane.send(job)) {
            self.mailbox.send(Dialog::error("Out of threads", format!("The {} could not be started.", self.name)));
        }
    }

    fn start(&self) -> Option<Lane> {
        let (name, mailbox) = (self.name, self.mailbox.clone());
        Lane::start(name, move |ending| match ending {
            Ok(()) => mailbox.wake(),
            Err(fault) => mailbox.send(Dialog::error(format!("The {name} failed"), fault)),
        })
    }
}

/// A job that panicked while it held the lock has been reported, and must not take the window down too.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
