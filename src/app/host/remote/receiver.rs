//! The near end of a recorded search: it hands each batch's events to the recorder, as the solver itself would.

use std::sync::Arc;

use web_time::Instant;

use super::joint::Unpacker;
use super::sender::Note;
use crate::diagnosis::Subject;
use crate::model::{Cost, CostsToGo, Model, Problem};
use crate::scene::Scene;
use crate::search::{Control, Limit, Observer, Outcome, Stats, Status};
use crate::trace::{Audit, Recorder};

pub struct Receiver<'a> {
    scene: Arc<Scene>,
    recorder: Recorder<'a>,
    control: &'a Control,
    unpacker: Unpacker,
    tables: Vec<CostsToGo>,
    lower_bound: Option<Cost>,
    started: Instant,
    end: Option<Box<(Outcome, Option<Audit>)>>,
}

impl<'a> Receiver<'a> {
    pub fn new(subject: &Subject, recorder: Recorder<'a>, control: &'a Control) -> Self {
        let scene = subject.scene().clone();
        let (unpacker, started) = (Unpacker::new(&scene), Instant::now());
        Self { scene, recorder, control, unpacker, tables: Vec::new(), lower_bound: None, started, end: None }
    }

    pub fn take(&mut self, mut batch: &[u8]) {
        while !batch.is_empty() {
            let note: Note;
            (note, batch) = postcard::take_from_bytes(batch).expect("both ends are the same build");
            match note {
                Note::Policy(table) => self.tables.push(table),
                Note::Prepared => {
                    let problem =
                        Problem::with_tables(Model::new(self.scene.clone()), std::mem::take(&mut self.tables));
                    self.lower_bound = problem.lower_bound();
                    self.recorder.prepared(&Arc::new(problem));
                }
                Note::Event(event) => self.recorder.observe(&event.lend(|changes| self.unpacker.unpack(changes))),
                Note::CutShort => self.recorder.cut_short(),
                Note::Progress { expansions, generated } => self.control.publish(expansions, generated),
                Note::Best(best) => self.control.publish_best(Some(best)),
                Note::End(end) => self.end = Some(end),
            }
        }
    }

    pub fn has_ended(&self) -> bool {
        self.end.is_some()
    }

    /// A search that has not ended counts as stopped where its last batch left it.
    pub fn finish(mut self) -> Outcome {
        let (outcome, audit) = self.end.take().map_or_else(|| (self.stopped(), None), |end| *end);
        self.recorder.finish(outcome.clone(), audit);
        outcome
    }

    fn stopped(&self) -> Outcome {
        let ((expansions, generated), seconds) = (self.control.progress(), self.started.elapsed().as_secs_f64());
        Outcome {
            solver: self.scene.solver,
            bug: self.scene.active_bug(),
            status: Status::Limit { limit: Limit::Stopped, reason: "stopped".into() },
            guaranteed: false,
            bound: None,
            lower_bound: self.lower_bound,
            best: self.control.best(),
            invalid: None,
            stats: Stats { expansions, generated, seconds, ..Stats::default() },
        }
    }
}
