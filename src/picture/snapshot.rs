//! What is on view: a step of a search or a time in a plan. The map, the small maps and the caption all read it.

use super::result::draw_result;
use super::{Canvas, Look, Playback, Subject, draw_moment, draw_playback};
use crate::narrate::{self, Caption};
use crate::search::Best;
use crate::trace::{Cursor, Reports, Trace};

#[derive(Clone, Copy)]
pub enum Snapshot<'a> {
    Search(Cursor<'a>),
    /// The best plan so far, while the search goes on.
    Interim(&'a Trace, &'a Best),
    /// The time is in steps.
    Plan(&'a Trace, &'a Playback, f32),
}

impl<'a> Snapshot<'a> {
    pub fn trace(self) -> &'a Trace {
        match self {
            Self::Search(Cursor { trace, .. }) | Self::Interim(trace, _) | Self::Plan(trace, ..) => trace,
        }
    }

    pub fn subject(self) -> Subject {
        match self {
            Self::Search(at) if at.result().is_some() => Subject::Result,
            Self::Search(_) => Subject::Search,
            Self::Interim(..) => Subject::Result,
            Self::Plan(..) => Subject::Playback,
        }
    }

    pub fn caption(self) -> Caption {
        match self {
            Self::Search(at) => narrate::caption(at),
            Self::Interim(_, best) => {
                Caption::of_best(best, "The search goes on for a better one, and Stop keeps this one.")
            }
            Self::Plan(trace, playback, time) => playback.caption(trace.scene(), time),
        }
    }

    pub fn reports(self) -> Reports {
        match self {
            Self::Search(at) => at.reports(),
            Self::Interim(trace, best) => trace.reports_of(&best.solution),
            Self::Plan(trace, playback, time) => {
                trace.reports_along(&playback.plan, &playback.replay, time.ceil() as usize)
            }
        }
    }

    /// Draws what goes over the network.
    pub fn draw(self, canvas: &mut Canvas<'_>, look: &Look) {
        let focus = look.focus.filter(|agent| agent.index() < self.trace().scene().agents.len());
        match self {
            Self::Search(at) => draw_moment(canvas, at, look),
            Self::Interim(trace, best) => draw_result(canvas, trace, &best.solution.plan, focus),
            Self::Plan(_, playback, time) => draw_playback(canvas, playback, time, focus),
        }
    }
}
