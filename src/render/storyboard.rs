//! Which frames an animation has, and how long each stays.

use std::collections::BTreeSet;

use super::Content;
use super::key_moments::{key_moments, onward};
use super::shot::Shot;
use crate::narrate::{self, Timeline};
use crate::picture::Playback;
use crate::trace::{Kind, Step, Trace};

pub const MOST_FRAMES: usize = 100;
/// This many of the first collisions are always shown.
const COLLISIONS_KEPT: usize = 3;
const FRAMES_FOR_A_WAVE: usize = 6;
const FRAMES_FOR_A_MOVE: f32 = 8.0;

/// In seconds.
const BRIEFEST: f32 = 0.1;
const MOVE: f32 = 0.56;
const TIME_TO_READ: f32 = 1.5;
const TIME_TO_STUDY: f32 = 3.5;

/// Each frame with its seconds. There is at least one.
pub fn storyboard<'a>(trace: &'a Trace, content: &'a Content) -> (Vec<Shot<'a>>, Vec<f32>) {
    let (shots, mut seconds): (Vec<_>, Vec<_>) = match content {
        Content::Search { step } => search_frames(trace, trace.at(*step).step).into_iter().unzip(),
        Content::Plan { playback, time } => plan_frames(trace, playback, *time).into_iter().unzip(),
        Content::BeforeAfter => (vec![Shot::of_step(trace.at(Step::NEVER))], vec![TIME_TO_STUDY]),
        Content::KeyMoments => {
            key_moments(trace).iter().zip('a'..).map(|(key, letter)| (key.shot(trace, letter), TIME_TO_STUDY)).unzip()
        }
    };
    if let Some(last) = seconds.last_mut() {
        *last = TIME_TO_STUDY;
    }
    (shots, seconds)
}

/// Paced as the window paces them. A frame that passes too quickly to be read is captioned with its passage.
fn search_frames(trace: &Trace, last: Step) -> Vec<(Shot<'_>, f32)> {
    let keys: Vec<Step> = key_moments(trace).iter().map(|key| key.shown).collect();
    let (timeline, steps) = (Timeline::of(trace), Vec::from_iter(chosen_steps(trace, &keys, last)));
    let frame = |(nth, &step): (usize, &Step)| {
        let (at, next) = (trace.at(step), steps.get(nth + 1).copied().unwrap_or(step.next()));
        let played = (timeline.seconds_at(next) - timeline.seconds_at(step)) as f32;
        let seconds = (played * 0.6).clamp(if keys.contains(&step) { TIME_TO_READ } else { BRIEFEST }, TIME_TO_STUDY);
        let caption = if seconds >= TIME_TO_READ || step == last { narrate::caption(at) } else { narrate::gist(at) };
        (Shot { caption, ..Shot::of_step(at) }, seconds)
    };
    steps.iter().enumerate().map(frame).collect()
}

/// The key moments and the first waves; then expansions and collisions; then, if there is room, single neighbours.
pub fn chosen_steps(trace: &Trace, keys: &[Step], last: Step) -> BTreeSet<Step> {
    let mut chosen: BTreeSet<Step> = keys.iter().copied().chain([last]).collect();
    let collisions = || trace.collision_steps().iter().map(|&step| trace.at(step));
    chosen.extend(collisions().take(COLLISIONS_KEPT).map(|at| at.step));
    for collision in collisions().filter(|at| at.wave_goes_on()).take(COLLISIONS_KEPT) {
        let wave = onward(collision).take_while(|at| at.wave_goes_on()).map(|at| at.step.next());
        chosen
            .extend(gathering_speed(&[collision.step].into_iter().chain(wave).collect::<Vec<_>>(), FRAMES_FOR_A_WAVE));
    }
    chosen.retain(|&step| step <= last);
    for kinds in [
        &[Kind::Expand, Kind::Call, Kind::Other][..],
        &[Kind::Collision, Kind::Backprop, Kind::Defer],
        &[Kind::Generate],
    ] {
        let all = onward(trace.at(Step(0))).take(last.index());
        let steps: Vec<Step> =
            all.filter(|at| kinds.contains(&at.kind()) && !chosen.contains(&at.step)).map(|at| at.step).collect();
        chosen.extend(gathering_speed(&steps, MOST_FRAMES.saturating_sub(chosen.len())));
    }
    chosen
}

/// At most `count` of `steps`, up to the last: one by one at first, while the viewer learns what to watch, then in
/// ever longer leaps.
fn gathering_speed(steps: &[Step], count: usize) -> impl Iterator<Item = Step> + '_ {
    let count = count.min(steps.len());
    let skipped = move |nth: usize| (steps.len() - count) as f64 * (nth as f64 / (count - 1).max(1) as f64).powi(3);
    (0..count).map(move |nth| steps[nth + skipped(nth) as usize])
}

fn plan_frames<'a>(trace: &'a Trace, playback: &'a Playback, until: f32) -> Vec<(Shot<'a>, f32)> {
    let until = until.clamp(0.0, playback.duration());
    let mut pauses: Vec<f32> = playback.replay.collisions.iter().map(|collision| collision.step as f32).collect();
    pauses.dedup();
    pauses.truncate(COLLISIONS_KEPT);
    pauses.push(0.0);
    // A whole number of frames for a move, or of moves for a frame, so that agents are seen to land on stops.
    let room = (MOST_FRAMES - COLLISIONS_KEPT - 2) as f32 / until.max(1.0);
    let rate = if room >= 1.0 { room.floor().min(FRAMES_FOR_A_MOVE) } else { 1.0 / (1.0 / room).ceil() };
    let evenly = (0..(until * rate).ceil() as u32).map(|frame| frame as f32 / rate);
    let mut times: Vec<f32> =
        evenly.chain(pauses.iter().copied()).filter(|&time| time < until).chain([until]).collect();
    times.sort_by(f32::total_cmp);
    times.dedup();
    let seconds = |time| if pauses.contains(&time) { TIME_TO_READ } else { (MOVE / rate).min(0.2) };
    times.into_iter().map(|time| (Shot::of_time(trace, playback, time), seconds(time))).collect()
}
