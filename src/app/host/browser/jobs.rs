//! Jobs that take turns on the page's one thread, and send their long work to Web Workers.

use std::cell::Cell;
use std::ops::ControlFlow;
use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use web_time::Instant;

use super::js;
use crate::app::host::remote::receiver::Receiver;
use crate::app::host::remote::{self, Reply};
use crate::app::host::tasks::Task;
use crate::app::host::terms::{Job, fault_message};
use crate::diagnosis::Subject;
use crate::search::{Control, Limits, Outcome};
use crate::trace::Recorder;

/// After this long with a worker's replies, the page gets to draw.
const LONGEST_TURN: Duration = Duration::from_millis(12);
/// How soon a silent worker is ended after its search was stopped, in milliseconds.
const LOOK_AGAIN: f64 = 20.0;

/// Runs the newest job that it has been given, and drops those that it overtook.
pub struct Lane(Rc<Queue>);

struct Queue {
    newest: Cell<Option<Job>>,
    is_running: Cell<bool>,
    after: Box<dyn Fn(Result<(), String>)>,
}

impl Lane {
    pub fn start(_name: &str, after: impl Fn(Result<(), String>) + Send + 'static) -> Option<Self> {
        Some(Self(Rc::new(Queue { newest: Cell::new(None), is_running: Cell::new(false), after: Box::new(after) })))
    }

    pub fn send(&self, job: Job) -> bool {
        let queue = self.0.clone();
        queue.newest.set(Some(job));
        if !queue.is_running.replace(true) {
            wasm_bindgen_futures::spawn_local(async move {
                while let Some(job) = queue.newest.take() {
                    job().await;
                    (queue.after)(Ok(()));
                }
                queue.is_running.set(false);
            });
        }
        true
    }
}

pub async fn pause(time: Duration) {
    js::pause(time.as_secs_f64() * 1000.0).await;
}

pub async fn perform<T: Task>(
    task: T,
    limits: &Limits,
    hear: impl Fn(T::News) + Sync,
) -> Result<Option<T::Answer>, String> {
    let take = |reply: &[u8]| match remote::decode(reply) {
        Reply::News(news) => {
            hear(news);
            ControlFlow::Continue(())
        }
        Reply::Answer(answer) => ControlFlow::Break(answer),
    };
    send(&remote::order(&task, limits), &limits.control, take).await
}

pub async fn record(subject: &Subject, recorder: Recorder<'_>, limits: &Limits) -> Result<Outcome, String> {
    let mut receiver = Receiver::new(subject, recorder, &limits.control);
    let take = |batch: &[u8]| {
        receiver.take(batch);
        if receiver.has_ended() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    send(&remote::order(subject, limits), &limits.control, take).await?;
    Ok(receiver.finish())
}

pub fn discard(value: impl Send + 'static) {
    drop(value);
}

/// A search cannot be interrupted, so stopping `control` ends its worker.
async fn send<T>(
    order: &[u8],
    control: &Control,
    mut take: impl FnMut(&[u8]) -> ControlFlow<T>,
) -> Result<Option<T>, String> {
    if control.is_stopped() {
        return Ok(None);
    }
    let (errand, mut turn) = (js::Errand::new(order), Instant::now());
    let result = loop {
        match errand.take() {
            Err(cause) => break Err(fault_message(&cause.as_string().unwrap_or_default())),
            Ok(_) if control.is_stopped() => break Ok(None),
            Ok(Some(reply)) => match take(&reply) {
                ControlFlow::Break(answer) => break Ok(Some(answer)),
                ControlFlow::Continue(()) if turn.elapsed() < LONGEST_TURN => continue,
                ControlFlow::Continue(()) => pause(Duration::ZERO).await,
            },
            Ok(None) => errand.wait(LOOK_AGAIN).await,
        }
        turn = Instant::now();
    };
    errand.end(matches!(result, Ok(Some(_))));
    result
}

/// What a Web Worker does with an order.
pub fn serve(order: &[u8]) {
    std::panic::set_hook(Box::new(|panic| js::post_fault(panic.payload_as_str().unwrap_or("an unknown error"))));
    remote::serve(order, Arc::new(js::post_reply));
}
