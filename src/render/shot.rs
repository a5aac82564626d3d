//! One view of the map with the words that go under it.

use crate::picture::{Canvas, Look, Playback, Subject, draw_moment, draw_playback};
use crate::scene::{AgentId, Scene};
use crate::trace::{Cursor, Step, Trace};

pub struct Shot<'a> {
    view: View<'a>,
    pub heading: String,
    pub caption: String,
}

enum View<'a> {
    Step(Step),
    Time(&'a Playback, f32),
}

impl<'a> Shot<'a> {
    pub fn of_step(at: Cursor<'_>) -> Self {
        let unrecorded = if at.trace.is_cut_short() { " recorded" } else { "" };
        let heading = format!("Step {} of {}{unrecorded}", at.step.0, at.trace.last_step().0);
        Self { view: View::Step(at.step), heading, caption: at.sentence() }
    }

    pub fn of_time(scene: &Scene, playback: &'a Playback, time: f32) -> Self {
        let time = time.clamp(0.0, playback.duration());
        let heading = match playback.cost {
            Some(cost) if playback.replay.collisions.is_empty() => format!("A valid plan, at a cost of {cost}"),
            Some(cost) => format!("A plan with collisions, at a cost of {cost}"),
            None => "An incomplete plan".into(),
        };
        Self { view: View::Time(playback, time), heading, caption: playback.sentence(scene, time) }
    }

    pub fn subject(&self, trace: &Trace) -> Subject {
        match self.view {
            View::Step(step) => Subject::of(trace.at(step)),
            View::Time(..) => Subject::Playback,
        }
    }

    /// Draws what goes over the network.
    pub fn draw(&self, canvas: &mut Canvas<'_>, trace: &Trace, focus: Option<AgentId>) {
        match self.view {
            View::Step(step) => draw_moment(canvas, trace.at(step), &Look { focus, ..Look::default() }),
            View::Time(playback, time) => draw_playback(canvas, &trace.problem.model, playback, time, focus),
        }
    }
}
