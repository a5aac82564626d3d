//! Pictures and other tools' files, written in the background.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Weak};
use std::time::Duration;

use super::worker::{Mailbox, Worker};
use crate::app::host;
use crate::app::state::{Dialog, Export, Notice, Run, Sight};
use crate::export::{FileWithMap, write_posthoc};
use crate::model::Plan;
use crate::picture::Playback;
use crate::render::{Content, Request, Size, render_in_turns};
use crate::scene::{write_atomically, write_streamed};
use crate::search::{Control, Outcome};
use crate::trace::{Step, Trace};

const NOT_EXPORTED: &str = "Nothing was exported";

/// An export under way. The worker holds it, so it is gone when the export has ended in any way.
struct Job {
    run: Arc<Run>,
    control: Control,
    thousandths_done: AtomicU32,
}

pub struct Exporting {
    job: Weak<Job>,
    worker: Worker,
}

impl Exporting {
    pub fn new(mailbox: &Mailbox) -> Self {
        Self { job: Weak::new(), worker: Worker::new("export", mailbox) }
    }

    /// The share that is done, and words for it.
    pub fn progress(&self) -> Option<(f32, &'static str)> {
        let job = self.job.upgrade().filter(|job| !job.control.is_stopped())?;
        let words = if job.run.has_ended() { "Exporting…" } else { "The export waits for the search to end" };
        Some((job.thousandths_done.load(Ordering::Relaxed) as f32 / 1000.0, words))
    }

    pub fn start(&mut self, export: Export, file: PathBuf, run: Arc<Run>, look: Request) {
        let job = Arc::new(Job { run, control: Control::default(), thousandths_done: 0.into() });
        self.job = Arc::downgrade(&job);
        self.worker.submit(async move |mailbox| match job.write(export, look, &file).await {
            _ if job.control.is_stopped() => mailbox.send(Notice::remark("The export was cancelled.")),
            Ok(note) => mailbox.send(Notice::remark(format!("Wrote {}. {note}", file.display()).trim_end())),
            Err(error) => mailbox.send(match error.downcast_ref() {
                Some(refusal) => Dialog::refusal(NOT_EXPORTED, refusal),
                None => Dialog::error(NOT_EXPORTED, error),
            }),
        });
    }

    pub fn cancel(&self) {
        self.job.upgrade().into_iter().for_each(|job| job.control.stop());
    }
}

impl Job {
    /// Gives a note on what the file leaves out, if anything.
    async fn write(&self, export: Export, look: Request, file: &Path) -> Result<String, Box<dyn Error>> {
        match export {
            Export::Ron => self.run.scene.save(file)?,
            Export::Visualizer => {
                let files = FileWithMap::for_plan(&self.run.scene, file)?;
                files.write_plan(&plan_of(&*self.finished_trace().await?)?)?;
                return Ok(format!("It goes with {}. {}", files.map.display(), files.note.unwrap_or_default()));
            }
            Export::Scenario => {
                let files = FileWithMap::for_trips(&self.run.scene, file)?;
                files.write_trips(&self.run.scene.agents)?;
                return Ok(format!("It goes with {}. {}", files.map.display(), files.note.unwrap_or_default()));
            }
            Export::Posthoc => {
                let trace = self.finished_trace().await?;
                return Ok(write_streamed(file, |out| write_posthoc(&trace, out, &|| false))?.unwrap_or_default());
            }
            Export::Picture { sight, format, width, region } => {
                let trace = self.finished_trace().await?;
                let played = |plan| {
                    let playback = Playback::new(&trace.problem.model, plan);
                    Content::Plan { time: playback.duration(), playback }
                };
                let content = match sight {
                    Sight::Now => look.content,
                    Sight::KeyMoments => Content::KeyMoments,
                    Sight::Search => Content::Search { step: Step::NEVER },
                    Sight::Plan => played(plan_of(&trace)?),
                    Sight::NaivePlan => played(trace.naive_plan.clone()),
                };
                let request = Request { format, content, size: Some(Size { width, height: None }), region, ..look };
                let progress = async |done: usize, all: usize| {
                    self.thousandths_done.store((1000 * done / all.max(1)) as u32, Ordering::Relaxed);
                    host::pause(Duration::ZERO).await;
                };
                write_atomically(file, &render_in_turns(&trace, &request, progress, &self.control).await?)?;
            }
        }
        Ok(String::new())
    }

    /// Reading a trace that is still being written would hold up its search, and with it the window.
    async fn finished_trace(&self) -> Result<impl std::ops::Deref<Target = Trace>, &'static str> {
        while !self.run.has_ended() && !self.control.is_stopped() {
            host::pause(Duration::from_millis(30)).await;
        }
        self.run.has_ended().then(|| self.run.trace()).flatten().ok_or("There is no search to export.")
    }
}

fn plan_of(trace: &Trace) -> Result<Plan, String> {
    let outcome = trace.outcome();
    let plan = outcome.and_then(Outcome::best_solution).map(|solution| solution.plan.clone());
    plan.ok_or_else(|| format!("There is no plan: {}.", outcome.and_then(Outcome::reason).unwrap_or_default()))
}
