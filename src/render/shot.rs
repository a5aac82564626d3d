//! One view of the map with the words that go under it.

use super::Request;
use super::svg::Svg;
use crate::narrate::{self, Caption};
use crate::picture::{Canvas, Look, Playback, Rect, Snapshot, Strip, Viewport};
use crate::trace::{Cursor, Trace};

pub struct Shot<'a> {
    pub snapshot: Snapshot<'a>,
    /// Where in the search or the plan it is.
    pub heading: String,
    pub caption: Caption,
}

impl<'a> Shot<'a> {
    pub fn of_step(at: Cursor<'a>) -> Self {
        let unrecorded = if at.trace.is_cut_short() { " recorded" } else { "" };
        let inside = narrate::breadcrumb(at).map(|searches| format!(" · searching {searches}")).unwrap_or_default();
        let heading = format!("Step {} of {}{unrecorded}{inside}", at.step.0, at.trace.last_step().0);
        Self { snapshot: Snapshot::Search(at), heading, caption: narrate::caption(at) }
    }

    pub fn of_time(trace: &'a Trace, playback: &'a Playback, time: f32) -> Self {
        let snapshot = Snapshot::Plan(trace, playback, time.clamp(0.0, playback.duration()));
        let heading = match playback.cost {
            Some(cost) if playback.replay.collisions.is_empty() => format!("A valid plan, at a cost of {cost}"),
            Some(cost) => format!("A plan with collisions, at a cost of {cost}"),
            None => "An incomplete plan".into(),
        };
        Self { snapshot, heading, caption: snapshot.caption() }
    }

    /// What goes over the network, without its words.
    pub fn sketch(&self, viewport: Viewport, request: &Request) -> Canvas<'a> {
        let mut canvas = Canvas::new(self.snapshot.trace().scene(), viewport, request.palette);
        self.snapshot.draw(&mut canvas, &Look { focus: request.focus, ..Look::default() });
        canvas
    }

    /// Draws what goes over the network, and the small maps in `strip` if that has any room.
    pub fn draw(&self, svg: &mut Svg, viewport: Viewport, strip: Rect, request: &Request) {
        let mut canvas = self.sketch(viewport, request);
        canvas.place_labels();
        svg.clipped(viewport.area, &canvas.shapes);
        if strip.size().y > 0.0 {
            svg.shapes(
                strip,
                &Strip::new(self.snapshot, &self.snapshot.reports(), strip, request.focus, 0, request.palette).shapes,
            );
        }
    }
}
