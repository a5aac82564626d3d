//! Moving through a trace: by strides, and to the nearest events of a sort.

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
    /// To the next call of a group's search, and into it.
    Into,
    /// One event, but a call counts as one.
    Over,
    /// To the end of the present call.
    Out,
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
            Stride::Into => self.step_into(direction),
            Stride::Over => self.step_over(direction),
            Stride::Out => self.step_out(direction),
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
