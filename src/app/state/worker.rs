//! Background work that the window never waits for.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Command, Dialog};

pub type Waker = Arc<dyn Fn() + Send + Sync>;
type Job = Box<dyn FnOnce(&Mailbox) + Send>;

/// How background work reaches the window.
#[derive(Clone)]
pub struct Mailbox {
    pub(super) sender: Sender<Command>,
    pub(super) waker: Waker,
}

impl Mailbox {
    pub fn send(&self, command: impl Into<Command>) {
        // Once the window has closed nobody needs the result.
        if self.sender.send(command.into()).is_ok() {
            self.wake();
        }
    }

    pub fn wake(&self) {
        (self.waker)();
    }
}

/// One thread that runs the newest job it has been given and drops those that it overtook, so that a fast drag
/// never piles up threads.
pub struct Worker {
    name: &'static str,
    mailbox: Mailbox,
    jobs: Option<Sender<Job>>,
}

impl Worker {
    pub fn new(name: &'static str, mailbox: &Mailbox) -> Self {
        Self { name, mailbox: mailbox.clone(), jobs: None }
    }

    pub fn submit(&mut self, job: impl FnOnce(&Mailbox) + Send + 'static) {
        if self.jobs.is_none() {
            self.jobs = self.start();
        }
        if self.jobs.as_ref().is_none_or(|jobs| jobs.send(Box::new(job)).is_err()) {
            self.mailbox.send(Dialog::error("Out of threads", format!("The {} could not be started.", self.name)));
        }
    }

    fn start(&self) -> Option<Sender<Job>> {
        let (sender, jobs) = channel::<Job>();
        let (name, mailbox) = (self.name, self.mailbox.clone());
        let work = move || {
            while let Ok(oldest) = jobs.recv() {
                let newest = jobs.try_iter().last().unwrap_or(oldest);
                if let Err(fault) = surviving(|| newest(&mailbox)) {
                    mailbox.send(Dialog::error(format!("The {name} failed"), fault));
                }
                mailbox.wake();
            }
        };
        std::thread::Builder::new().name(name.into()).spawn(work).ok().map(|_| sender)
    }
}

/// A job that panicked while it held the lock has been reported, and must not take the window down too.
pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Turns a panic into a message.
pub fn surviving<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        format!("This is a fault in scmstar: {}. Your scene is untouched.", text.unwrap_or("an unknown error"))
    })
}
