//! The far end of a recorded search: it searches, and posts its events in batches.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::joint::{Changes, Packer};
use crate::diagnosis::Subject;
use crate::model::{CostsToGo, Problem};
use crate::search::{Best, Control, Event, LentEvent, Limits, MIB, Observer, Outcome, ReadEvent};
use crate::trace::Audit;

/// Past either cap the search goes on unrecorded. They keep a trace within what a page can spare.
pub const MOST_EVENTS: usize = 2_000_000;
const MOST_BYTES: usize = 64 * MIB;
/// The page takes in a batch of this size within a few milliseconds.
const BATCH_BYTES: usize = 64 << 10;
const LONGEST_SILENCE: Duration = Duration::from_millis(50);

pub type Post = Arc<dyn Fn(&[u8]) + Send + Sync>;

/// A batch is a row of these. Their tables and events are borrowed when they are sent.
#[derive(Serialize, Deserialize)]
pub enum Note<Table = CostsToGo, Event = ReadEvent<Changes>> {
    Policy(Table),
    /// All the policies have been sent.
    Prepared,
    Event(Event),
    /// No more events will come.
    CutShort,
    Progress {
        expansions: u64,
        generated: u64,
    },
    Best(Best),
    End(Box<(Outcome, Option<Audit>)>),
}

struct Outbox {
    post: Post,
    batch: Vec<u8>,
    posted_bytes: usize,
    last_progress: Instant,
    last_best: Option<Best>,
}

struct Sender {
    outbox: Arc<Mutex<Outbox>>,
    packer: Packer,
    /// `None` once the trace is cut short.
    events_left: Option<usize>,
}

pub fn search(subject: &Subject, limits: Limits, most_events: usize, post: Post) {
    let outbox = Outbox { post, batch: Vec::new(), posted_bytes: 0, last_progress: Instant::now(), last_best: None };
    let outbox = Arc::new(Mutex::new(outbox));
    let mut sender = Sender { outbox: outbox.clone(), packer: Packer::default(), events_left: Some(most_events) };
    let control = Arc::new(Control::telling(move |control| locked(&outbox).tell_progress(control)));
    let end = subject.search(&mut sender, &Limits { control, ..limits });
    let mut outbox = locked(&sender.outbox);
    outbox.add(&Note::End(Box::new(end)));
    outbox.flush();
}

fn locked(outbox: &Mutex<Outbox>) -> MutexGuard<'_, Outbox> {
    outbox.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Observer for Sender {
    fn prepared(&mut self, problem: &Arc<Problem>) {
        let mut outbox = locked(&self.outbox);
        for table in problem.tables() {
            outbox.add(&Note::Policy(table));
            outbox.flush_if_full();
        }
        outbox.add(&Note::Prepared);
        outbox.flush();
        outbox.posted_bytes = 0;
    }

    fn observe(&mut self, event: &Event<'_>) {
        let Some(left) = self.events_left else { return };
        let mut outbox = locked(&self.outbox);
        // A collision stays with the event that generated its vertex.
        if !matches!(event, Event::Collision { .. }) {
            outbox.flush_if_full();
            if left == 0 || outbox.posted_bytes > MOST_BYTES {
                self.events_left = None;
                return outbox.add(&Note::CutShort);
            }
        }
        self.events_left = Some(left.saturating_sub(1));
        outbox.add(&Note::Event(event.lend(|joint| self.packer.pack(joint))));
    }
}

impl Outbox {
    fn add(&mut self, note: &Note<&CostsToGo, LentEvent<'_, Changes>>) {
        self.batch = postcard::to_extend(note, std::mem::take(&mut self.batch)).expect("plain data can be written");
    }

    fn flush_if_full(&mut self) {
        if self.batch.len() >= BATCH_BYTES {
            self.flush();
        }
    }

    fn flush(&mut self) {
        (self.post)(&self.batch);
        self.posted_bytes += self.batch.len();
        self.batch.clear();
    }

    fn tell_progress(&mut self, control: &Control) {
        if self.last_progress.elapsed() < LONGEST_SILENCE {
            return;
        }
        let ((expansions, generated), best) = (control.progress(), control.best());
        self.add(&Note::Progress { expansions, generated });
        let mark = |best: &Best| (best.solution.cost, best.floor);
        if let Some(best) = best.filter(|best| self.last_best.as_ref().map(mark) != Some(mark(best))) {
            self.add(&Note::Best(best.clone()));
            self.last_best = Some(best);
        }
        self.flush();
        self.last_progress = Instant::now();
    }
}
