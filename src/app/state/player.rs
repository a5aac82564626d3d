//! The one cursor that all views follow, and how it moves.

use crate::narrate::Timeline;
use crate::picture::Playback;
use crate::trace::{Breakpoint, Cursor, Direction, Step, Stride, Trace};

/// At speed 1.
const PLAN_STEPS_PER_SECOND: f32 = 1.5;
const EASE_SECONDS: f32 = 0.18;
/// Keeps a frame short while breakpoints are tested in a fan of millions.
const MOST_STEPS_A_FRAME: u32 = 20_000;
const SPEEDS: std::ops::RangeInclusive<f32> = 0.25..=64.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Showing {
    Search,
    Plan(PlanKind),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlanKind {
    Found,
    /// Everyone's own best way.
    Naive,
    /// Read from a file.
    Opened,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Move {
    TogglePlay,
    /// Pauses on that step of the search.
    Seek(Step),
    SeekTime(f32),
    Stride(Stride, Direction),
    ToStart,
    ToEnd,
    Show(Showing),
    SetSpeed(f32),
    ToggleBreakpoint(Breakpoint),
    RunToBreakpoint(Direction),
}

/// What there is to play: one search or two side by side, and their plans.
#[derive(Clone, Copy, Default)]
pub struct Reel<'a> {
    pub main: Option<&'a Trace>,
    pub rival: Option<&'a Trace>,
    pub playback: Option<&'a Playback>,
    pub rival_playback: Option<&'a Playback>,
}

impl<'a> Reel<'a> {
    pub fn last_step(self) -> Step {
        self.main.into_iter().chain(self.rival).map(Trace::last_step).max().unwrap_or_default()
    }

    pub fn timeline(self) -> Timeline {
        let timeline = self.main.map(Timeline::of).unwrap_or_default();
        self.rival.into_iter().fold(timeline, Timeline::outlasted_by)
    }

    fn has_ended(self) -> bool {
        self.main.is_some() && self.main.into_iter().chain(self.rival).all(|trace| trace.outcome().is_some())
    }

    /// Strides follow the main search while it lasts, and then its rival.
    fn lead(self, step: Step) -> Option<Cursor<'a>> {
        let outlasts = |rival: &&Trace| {
            self.main.is_some_and(|main| step >= main.last_step() && rival.last_step() > main.last_step())
        };
        self.rival.filter(outlasts).or(self.main).map(|trace| trace.at(step))
    }

    /// Of the longer plan.
    pub fn duration(self) -> f32 {
        self.playback.into_iter().chain(self.rival_playback).map(Playback::duration).fold(0.0, f32::max)
    }

    /// The time at which the two plans part, or something goes wrong in the first.
    pub fn parting_time(self) -> Option<usize> {
        self.playback?.parting_from(self.rival_playback?, &self.main?.problem.model)
    }
}

pub struct Player {
    pub showing: Showing,
    /// [`Step::NEVER`] stays on the result, whatever search comes next.
    pub step: Step,
    /// Where a lesson has put the second solver; otherwise it is at `step` too.
    pub rival_step: Option<Step>,
    /// In a plan, in steps. Infinity stays at the end.
    pub time: f32,
    pub is_playing: bool,
    pub speed: f32,
    pub breakpoints: Vec<Breakpoint>,
    /// The seconds of the timeline for which the present step has been on view.
    lingered: f64,
    /// The step shown before this one, the seconds since, and the seconds that easing takes.
    easing: Option<(Step, f32, f32)>,
}

impl Player {
    /// Paused on `step`, or playing from the start.
    pub fn new(step: Option<Step>) -> Self {
        Self {
            showing: Showing::Search,
            step: step.unwrap_or_default(),
            rival_step: None,
            time: 0.0,
            is_playing: step.is_none(),
            speed: 1.0,
            breakpoints: Vec::new(),
            lingered: 0.0,
            easing: None,
        }
    }

    pub fn is_on_result(&self) -> bool {
        self.step == Step::NEVER || self.showing != Showing::Search
    }

    /// Someone looking at the result stays there; someone watching the search sees it start again.
    pub fn follow_edit(&mut self) {
        (self.easing, self.lingered) = (None, 0.0);
        if self.showing == Showing::Plan(PlanKind::Opened) {
            self.showing = Showing::Plan(PlanKind::Found);
        }
        if self.step != Step::NEVER {
            self.step = Step(0);
            self.is_playing |= self.showing == Showing::Search;
        }
    }

    /// The step shown before, and how far the picture has eased away from it.
    pub fn before(&self) -> Option<(Step, f32)> {
        self.easing.map(|(step, seconds, whole)| (step, 1.0 - (1.0 - seconds / whole).powi(2)))
    }

    pub fn is_moving(&self) -> bool {
        self.is_playing || self.easing.is_some()
    }

    /// Gives a remark when there is nowhere to go.
    pub fn apply(&mut self, command: Move, reel: Reel<'_>) -> Option<&'static str> {
        self.rival_step = None;
        let (in_plan, step) = (self.showing != Showing::Search, self.step.min(reel.last_step()));
        match command {
            Move::TogglePlay => {
                self.is_playing = !self.is_playing;
                match in_plan {
                    true if self.is_playing && self.time >= reel.duration() => self.time = 0.0,
                    false if self.is_playing && self.step == Step::NEVER => self.step = Step(0),
                    _ => {}
                }
            }
            Move::Seek(step) => self.pause_on(step, reel),
            Move::SeekTime(time) => (self.time, self.is_playing) = (time.max(0.0), false),
            Move::Stride(stride, direction) if in_plan => return self.stride_in_plan(stride, direction, reel),
            Move::Stride(stride, direction) => {
                // Looking back from the main search's last step still belongs to the main search.
                let lead = reel.lead(if direction == Direction::Back { step.previous() } else { step })?;
                match (lead.trace.at(step).stride(stride, direction), stride, direction) {
                    (Some(next), ..) => self.pause_on(next, reel),
                    (None, Stride::Collision, Direction::Forward) => return Some("No collision after this step."),
                    (None, Stride::Collision, Direction::Back) => return Some("No collision before this step."),
                    (None, Stride::Into, _) => return Some("No group’s search is called in that direction."),
                    (None, Stride::Out, _) => return Some("This is the search of everyone, which nothing has called."),
                    (None, _, Direction::Forward) => self.pause_on(reel.last_step(), reel),
                    (None, _, Direction::Back) => self.pause_on(Step(0), reel),
                }
            }
            Move::ToStart if in_plan => (self.time, self.is_playing) = (0.0, false),
            Move::ToEnd if in_plan => (self.time, self.is_playing) = (f32::INFINITY, false),
            Move::ToStart => self.pause_on(Step(0), reel),
            Move::ToEnd => self.pause_on(Step::NEVER, reel),
            Move::Show(showing) => {
                (self.showing, self.time, self.is_playing) = (showing, 0.0, showing != Showing::Search)
            }
            Move::SetSpeed(speed) => self.speed = speed.clamp(*SPEEDS.start(), *SPEEDS.end()),
            Move::ToggleBreakpoint(breakpoint) => match self.breakpoints.iter().position(|&set| set == breakpoint) {
                Some(index) => _ = self.breakpoints.remove(index),
                None => self.breakpoints.push(breakpoint),
            },
            Move::RunToBreakpoint(direction) => match reel.main?.at(step).run_to(&self.breakpoints, direction) {
                Some(hit) => self.pause_on(hit, reel),
                None if self.breakpoints.is_empty() => {
                    return Some("No breakpoint is set. Set one under Breakpoints, in Debug.");
                }
                None => return Some("No breakpoint holds in that direction."),
            },
        }
        None
    }

    fn pause_on(&mut self, step: Step, reel: Reel<'_>) {
        (self.showing, self.is_playing, self.lingered) = (Showing::Search, false, 0.0);
        self.go_to(step, EASE_SECONDS, reel);
    }

    fn go_to(&mut self, step: Step, ease_seconds: f32, reel: Reel<'_>) {
        let [from, to] = [self.step, step].map(|step| step.min(reel.last_step()));
        // Easing reads both steps' marks, and across a long jump there is no motion for the eye to follow.
        self.easing = (from.0.abs_diff(to.0) < 200 && from != to).then_some((from, 0.0, ease_seconds));
        self.step = if reel.has_ended() && step >= reel.last_step() { Step::NEVER } else { step };
    }

    fn stride_in_plan(&mut self, stride: Stride, direction: Direction, reel: Reel<'_>) -> Option<&'static str> {
        let (playback, time) = (reel.playback?, self.time.min(reel.duration()));
        let mut stops: Vec<f32> = match stride {
            Stride::Collision => playback.times_of_faults().into_iter().map(|time| time as f32).collect(),
            _ => vec![(time.ceil() - 1.0).max(0.0), (time.floor() + 1.0).min(reel.duration())],
        };
        stops.retain(|&stop| if direction == Direction::Forward { stop > time } else { stop < time });
        self.is_playing = false;
        match if direction == Direction::Forward { stops.first() } else { stops.last() } {
            Some(&stop) => self.time = stop,
            None => return (stride == Stride::Collision).then_some("This plan has no collision in that direction."),
        }
        None
    }

    /// Lets time pass. Gives the breakpoint that paused the playback, if one did.
    pub fn advance(&mut self, seconds: f32, reel: Reel<'_>) -> Option<Breakpoint> {
        self.easing = self
            .easing
            .map(|(step, since, whole)| (step, since + seconds, whole))
            .filter(|(_, since, whole)| since < whole);
        if self.showing != Showing::Search {
            if self.is_playing && reel.playback.is_some() {
                self.time += seconds * self.speed * PLAN_STEPS_PER_SECOND;
                if self.time >= reel.duration() {
                    (self.time, self.is_playing) = (f32::INFINITY, false);
                }
            } else if reel.has_ended() && self.showing == Showing::Plan(PlanKind::Found) {
                self.is_playing &=
                    reel.main.and_then(Trace::outcome).is_some_and(|outcome| outcome.shown_plan().is_some());
            }
            return None;
        }
        if reel.has_ended() && self.step >= reel.last_step() {
            (self.step, self.is_playing) = (Step::NEVER, false);
        }
        if self.is_playing { self.play_search(seconds, reel) } else { None }
    }

    fn play_search(&mut self, seconds: f32, reel: Reel<'_>) -> Option<Breakpoint> {
        let (timeline, main) = (reel.timeline(), reel.main?);
        let clock = timeline.seconds_at(self.step) + self.lingered + f64::from(seconds * self.speed);
        let (mut step, mut hit) = (timeline.step_at(clock).max(self.step), None);
        if !self.breakpoints.is_empty() {
            step = step.min(Step(self.step.0.saturating_add(MOST_STEPS_A_FRAME)));
            let passed = (self.step.next().0..=step.min(main.last_step()).0).map(|step| main.at(Step(step)));
            let mut hits = passed.filter_map(|at| Some((at.step, *self.breakpoints.iter().find(|it| it.holds(at))?)));
            (step, hit) = hits.next().map_or((step, None), |(step, breakpoint)| (step, Some(breakpoint)));
        }
        let fault = main.finding().map(|finding| finding.step).filter(|&fault| self.step < fault && fault <= step);
        step = fault.unwrap_or(step);
        // Time that could not be spent, waiting for the search or at the cap, is not owed.
        let dwell = timeline.dwell(step);
        self.lingered = if hit.is_some() { 0.0 } else { (clock - timeline.seconds_at(step)).min(dwell).max(0.0) };
        self.is_playing = hit.is_none() && fault.is_none();
        if step != self.step {
            self.go_to(step, (1.5 * EASE_SECONDS).min(dwell as f32 / self.speed), reel);
            self.easing = self.easing.filter(|&(.., whole)| whole > 2.0 * seconds);
        }
        hit
    }
}
