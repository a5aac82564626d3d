//! The few moments that tell the story of a search, found by its events.

use super::shot::Shot;
use crate::narrate;
use crate::search::Answer;
use crate::trace::{Cursor, Direction, Happening, Kind, Step, Stride, Topic, Trace};

const MOST_MOMENTS: usize = 9;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct KeyMoment {
    pub name: &'static str,
    /// The event that the caption tells.
    event: Step,
    /// The step to draw. An expansion is drawn once its neighbours are there.
    pub shown: Step,
}

impl KeyMoment {
    fn new(name: &'static str, at: Cursor<'_>) -> Self {
        let is_fan = at.kind() == Kind::Expand && at.search().is_some_and(|search| !search.is_tree);
        let fan = onward(at).skip(1).take_while(|next| is_fan && next.kind().is_in_fan());
        let shown = fan.filter(|next| next.kind() == Kind::Generate).last().unwrap_or(at).step;
        Self { name, event: at.step, shown }
    }

    pub fn shot<'a>(&self, trace: &'a Trace, letter: char) -> Shot<'a> {
        let mut shot = Shot::of_step(trace.at(self.shown));
        shot.heading = format!("({letter}) {} · step {}", self.name, self.shown.0);
        shot.caption = narrate::caption(trace.at(self.event));
        shot
    }
}

/// In the order in which they happen; the start and the end are always among them.
pub fn key_moments(trace: &Trace) -> Vec<KeyMoment> {
    let (start, end) = (trace.at(Step(0)), trace.at(trace.last_step()));
    let first = |wanted: fn(Happening<'_>) -> bool| onward(start).find(|at| wanted(at.happening()));
    let expansions: Vec<Cursor<'_>> = onward(start).filter(|at| at.kind() == Kind::Expand).collect();
    let collisions = || trace.collision_steps().iter().map(|&step| trace.at(step));
    let collision = collisions().next();
    let wave = collisions().find(|at| at.wave_goes_on()).and_then(|at| onward(at).find(|at| !at.wave_goes_on()));
    let is_repeat = |at: &Cursor<'_>| matches!(at.happening(), Happening::Expand { is_repeat: true, .. });
    let is_wide = |at: &Cursor<'_>| at.subject().is_some_and(|it| at.groups(it).is_empty() || at.is_one_group(it));
    let widening = wave.and_then(|wave| onward(wave).filter(is_repeat).find(is_wide));
    let turn = expansions.partition_point(|at| at.step < widening.or(collision).unwrap_or(end).step);
    let (before, after) = expansions.split_at(turn);
    let wide: Vec<_> = after.iter().copied().filter(|at| !at.present_set().is_empty()).collect();
    let arrival = onward(start)
        .filter(|at| at.kind() == Kind::Other)
        .filter(|at| matches!(at.happening(), Happening::Arrive { .. }))
        .last();
    let is_solved = trace.outcome().is_some_and(|outcome| outcome.best_solution().is_some());

    let apart = trace.passages().iter().filter(|passage| passage.topic == Topic::Apart);
    let answers = apart.filter_map(|passage| trace.at(passage.start).stride(Stride::Out, Direction::Forward));
    let has_plan = |at: &Cursor<'_>| matches!(at.happening(), Happening::Return(Answer::Plan { .. }));
    let mut answers = answers.map(|step| trace.at(step)).filter(has_plan);

    let most_telling_first = [
        ("Own best ways", Some(start)),
        (if is_solved { "The plan" } else { "Where the search ends" }, Some(end)),
        ("The first collision", collision),
        ("Groups merge", first(|event| matches!(event, Happening::Merge { .. }))),
        ("A group gets its own search", first(|event| matches!(event, Happening::Call { .. }))),
        ("The group has a plan", answers.next()),
        ("The next group has its own", answers.next()),
        ("Dearer neighbours are put off", first(|event| matches!(event, Happening::Defer { .. }))),
        ("The tree branches", first(|event| matches!(event, Happening::Branch { .. }))),
        ("An agent changes its path", first(|event| matches!(event, Happening::Route { .. }))),
        ("The collision set travels back", wave),
        ("The search widens", widening),
        ("The search arrives", arrival),
        ("The first expansion", expansions.first().copied()),
        ("The search goes on", wide.get(wide.len() / 2).or(after.get(after.len() / 2)).copied()),
        ("Further along", before.get(before.len() / 2).copied()),
        ("The last collision", collisions().next_back()),
    ];
    let mut moments: Vec<KeyMoment> = Vec::new();
    for moment in most_telling_first.into_iter().filter_map(|(name, at)| Some(KeyMoment::new(name, at?))) {
        if moments.len() < MOST_MOMENTS && moments.iter().all(|known| known.shown != moment.shown) {
            moments.push(moment);
        }
    }
    // The least telling is not worth a row of the sheet to itself.
    if moments.len() == 7 {
        moments.pop();
    }
    moments.sort_by_key(|moment| moment.shown);
    moments
}

/// `at` and every step after it.
pub fn onward(at: Cursor<'_>) -> impl Iterator<Item = Cursor<'_>> {
    (at.step.0..=at.trace.last_step().0).map(move |step| at.trace.at(Step(step)))
}
