//! Moving through a trace: by strides, and at a pace that gives each event the time it deserves.

use super::record::Tag;
use super::{Cursor, Kind, Step};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Forward,
    Back,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Stride {
    #[default]
    Event,
    Expansion,
    Collision,
}

impl Cursor<'_> {
    /// The next step of that sort; `None` when there is none.
    pub fn stride(self, stride: Stride, direction: Direction) -> Option<Step> {
        let trace = self.trace;
        let beside = |count: usize, step_at: &dyn Fn(usize) -> Step, passed: usize| match direction {
            Direction::Forward => (passed < count).then(|| step_at(passed)),
            Direction::Back => (0..passed).rev().map(step_at).find(|&step| step < self.step),
        };
        match stride {
            Stride::Event => beside(trace.records.len(), &Step::new, self.step.index() + 1),
            Stride::Expansion => {
                beside(trace.expansions.len(), &|index| trace.expansions[index].step, self.expansion_count())
            }
            Stride::Collision => {
                let passed = trace.collisions.partition_point(|&step| step <= self.step);
                beside(trace.collisions.len(), &|index| trace.collisions[index], passed)
            }
        }
    }

    /// How long playback stays on this step, in beats. A fan takes about the same time however wide it is.
    pub fn dwell(self) -> f32 {
        let in_fan = || 1.5 / 4f32.powi(self.present_set().len().min(12) as i32).max(3.0);
        match self.trace.records[self.step.index()].tag {
            Tag::Collision(_) if self.wave_goes_on() => 6.0,
            Tag::Clash(_) | Tag::Merge(_) | Tag::Policies | Tag::Start(_) => 3.0,
            Tag::Branch(_) | Tag::Route(_) | Tag::Arrive => 1.5,
            Tag::Backprop(_) | Tag::Expand(_) => 0.8,
            Tag::Collision(_) | Tag::Opened(_) | Tag::NoBetter | Tag::Collides => in_fan(),
            Tag::End => 1.0,
        }
    }

    /// Up to `count` steps of events that `wanted` accepts, nearest first, looking at most `reach` steps away.
    pub fn nearby(
        self,
        direction: Direction,
        reach: u32,
        count: usize,
        wanted: impl Fn(Kind, Self) -> bool,
    ) -> Vec<Step> {
        let within = |distance| match direction {
            Direction::Forward => Some(Step(self.step.0 + distance)).filter(|&step| step <= self.trace.last_step()),
            Direction::Back => self.step.0.checked_sub(distance).map(Step),
        };
        let steps = (1..=reach).map_while(within).map(|step| self.trace.at(step));
        steps.filter(|&at| wanted(at.kind(), at)).map(|at| at.step).take(count).collect()
    }
}
