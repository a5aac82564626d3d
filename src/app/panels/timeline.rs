//! The timeline: the chapters of a search, with room by interest, or the ticks of a plan.

use std::ops::Range;

use egui::{Align2, Key, Rangef, Rect, Response, Sense, Stroke, Ui, WidgetInfo, pos2};

use super::paint::colour;
use super::widgets::{arrow_presses, grouped, text_width};
use super::{View, theme};
use crate::app::state::Move;
use crate::trace::{Direction, Step, Stride, Topic};

const BAR: f32 = 8.0;
const KNOB: f32 = 8.0;
const CHAPTER_GAP: f32 = 4.0;
const NAME_SIZE: f32 = theme::SMALL + 0.5;

/// A stretch of the timeline.
struct Segment {
    /// In full, and for where room is short.
    names: [String; 2],
    /// In seconds of a search, or steps of a plan.
    span: Range<f64>,
    is_alarming: bool,
    pixels: Rangef,
}

pub fn show(ui: &mut Ui, view: &View<'_>, rect: Rect) {
    let response = ui.interact(rect, ui.id().with("timeline"), Sense::click_and_drag());
    let (timeline, step) = (view.reel().timeline(), view.app.player.step.min(view.reel().last_step()));
    let segment = |names, span, is_alarming| Segment { names, span, is_alarming, pixels: Rangef::NOTHING };
    let (mut segments, now): (Vec<Segment>, f64) = match view.shows_plan() {
        false => {
            let chapters = timeline.chapters.iter();
            let is_alarming = |topic| matches!(topic, Topic::Collision | Topic::NoPlan);
            let now = if view.app.player.step == Step::NEVER { timeline.seconds() } else { timeline.seconds_at(step) };
            (chapters.map(|it| segment(it.names.clone(), it.seconds.clone(), is_alarming(it.topic))).collect(), now)
        }
        true => {
            let (name, end) = (view.showing_name().to_owned(), view.reel().duration().into());
            (vec![segment([name.clone(), name], 0.0..end, false)], view.time().into())
        }
    };
    let present = segments.iter().rposition(|segment| segment.span.start <= now).unwrap_or(0);
    if let Some((next, last)) = segments.get(present + 1).zip(segments.last()).filter(|_| view.is_asking()) {
        let future = segment(["?".into(), "?".into()], next.span.start..last.span.end, false);
        segments.splice(present + 1.., [future]);
    }
    let chapter = segments.get(present).map_or("", |segment| &segment.names[0]);
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(chapter.into()),
        ..WidgetInfo::labeled(egui::WidgetType::Slider, true, "Timeline")
    });
    share_out(&mut segments, rect.x_range().shrink(KNOB + 1.0));

    let middle = rect.center().y + 9.0;
    segments.iter().enumerate().for_each(|(nth, segment)| draw(ui, view, segment, middle, now, nth == present));
    if let Some((playback, whole)) = view.playback.zip(segments.first()) {
        for time in playback.times_of_faults() {
            ui.painter().vline(whole.x_of(time as f64), middle - 8.0..=middle + 8.0, (3.0, colour(view.palette.alarm)));
        }
    }
    let fault = view.fault().filter(|_| !view.shows_plan());
    if let Some(seconds) = fault.map(|finding| timeline.seconds_at(finding.step))
        && let Some(segment) = segments.iter().rfind(|segment| segment.span.start <= seconds)
    {
        let (flag, alarm) = (pos2(segment.x_of(seconds), middle), view.palette.alarm);
        ui.painter().circle(flag, KNOB + 1.0, colour(alarm), (1.5, colour(view.palette.background)));
        ui.painter().text(flag, Align2::CENTER_CENTER, "!", theme::bold(theme::BODY), colour(alarm.lettering()));
    }
    if let Some(segment) = segments.get(present) {
        let ring = Stroke::new(2.5, colour(view.palette.pick));
        ui.painter().circle(pos2(segment.x_of(now), middle), KNOB - 1.5, colour(view.palette.background), ring);
    }
    steer(view, response, &segments, middle, |value| match view.shows_plan() {
        true => Move::SeekTime(value as f32),
        false => Move::Seek(timeline.step_at(value)),
    });
}

/// Each segment gets room for its short name, and the rest goes by how long it plays.
fn share_out(segments: &mut [Segment], track: Rangef) {
    let least = |segment: &Segment| name_width(&segment.names[1]) + 6.0;
    let room = (track.span() - CHAPTER_GAP * segments.len().saturating_sub(1) as f32).max(1.0);
    let (needed, whole) =
        (segments.iter().map(least).sum::<f32>(), segments.last().map_or(1.0, |last| last.span.end).max(1e-6));
    let wanted = |segment: &Segment| (name_width(&segment.names[0]) + 6.0).max(least(segment));
    let in_full = segments.iter().map(wanted).sum::<f32>();
    let mut left = track.min;
    for segment in segments {
        let share = ((segment.span.end - segment.span.start) / whole) as f32;
        let width = match room {
            _ if room >= in_full => wanted(segment) + (room - in_full) * if whole > 1e-6 { share } else { 1.0 },
            _ if room >= needed => {
                least(segment) + (room - needed) * (wanted(segment) - least(segment)) / (in_full - needed)
            }
            _ => least(segment) * room / needed,
        };
        (segment.pixels, left) = (Rangef::new(left, left + width), left + width + CHAPTER_GAP);
    }
}

/// In bold, so that a name keeps its place when its chapter begins.
fn name_width(name: &str) -> f32 {
    text_width(name, &theme::bold(NAME_SIZE))
}

impl Segment {
    fn x_of(&self, value: f64) -> f32 {
        let share = (value - self.span.start) / (self.span.end - self.span.start).max(1e-9);
        self.pixels.min + self.pixels.span() * share.clamp(0.0, 1.0) as f32
    }

    fn value_at(&self, x: f32) -> f64 {
        let share = ((x - self.pixels.min) / self.pixels.span().max(1.0)).clamp(0.0, 0.9999);
        self.span.start + (self.span.end - self.span.start) * f64::from(share)
    }
}

fn draw(ui: &Ui, view: &View<'_>, segment: &Segment, middle: f32, now: f64, is_present: bool) {
    let (painter, palette) = (ui.painter(), view.palette);
    let bar = |right: f32| Rect::from_x_y_ranges(segment.pixels.min..=right, middle - BAR / 2.0..=middle + BAR / 2.0);
    let (played, ahead) = match segment.is_alarming {
        true => (palette.alarm, palette.faded(palette.alarm, 0.25)),
        false => (palette.pick, palette.line),
    };
    painter.rect_filled(bar(segment.pixels.max), BAR / 2.0, colour(ahead));
    if now > segment.span.start {
        painter.rect_filled(bar(segment.x_of(now)), BAR / 2.0, colour(played));
    }

    if let Some(name) = segment.names.iter().find(|name| name_width(name) <= segment.pixels.span() + 1.0) {
        let font = if is_present { theme::bold(NAME_SIZE) } else { theme::regular(NAME_SIZE) };
        let ink = if is_present { palette.ink } else { palette.quiet_ink };
        painter.text(pos2(segment.pixels.min, middle - 10.0), Align2::LEFT_BOTTOM, name, font, colour(ink));
    }
}

fn steer(view: &View<'_>, response: Response, segments: &[Segment], middle: f32, seek: impl Fn(f64) -> Move) {
    let under = |x: f32| segments.iter().find(|segment| x < segment.pixels.max + CHAPTER_GAP / 2.0).or(segments.last());
    let keys = arrow_presses(&response, [Key::ArrowLeft, Key::ArrowRight]).x;
    view.ask_if(
        keys != 0.0,
        Move::Stride(Stride::Event, if keys > 0.0 { Direction::Forward } else { Direction::Back }),
    );
    if let Some((pointer, segment)) = response.interact_pointer_pos().and_then(|at| Some((at, under(at.x)?))) {
        let is_on_name = !response.dragged() && pointer.y < middle - KNOB && !view.shows_plan();
        let is_past_end = segments.last().is_some_and(|last| pointer.x >= last.pixels.max);
        view.ask(if is_past_end {
            Move::ToEnd
        } else {
            seek(if is_on_name { segment.span.start } else { segment.value_at(pointer.x) })
        });
    } else if let Some(segment) = response.hover_pos().and_then(|at| under(at.x)) {
        let place = match seek(segment.span.start) {
            Move::Seek(step) => {
                format!("{}, from step {}. Click its name to go there", segment.names[0], grouped(step.0))
            }
            _ => "Red marks are collisions and other faults. Click to go to a time".into(),
        };
        response.on_hover_text_at_pointer(format!("{place}, or drag to any moment."));
    }
}
