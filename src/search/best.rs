//! What a search has to show before it ends.

use std::fmt;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::model::{Cost, Solution};

/// The cheapest valid plan found so far, and how much cheaper a plan could still be.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Best {
    /// Each improvement is a new allocation, so [`Arc::ptr_eq`] tells whether the plan has changed.
    pub solution: Arc<Solution>,
    /// No plan costs less.
    pub floor: Cost,
}

impl Best {
    /// How far the cost is above the floor, in per cent of the floor.
    pub fn gap_percent(&self) -> f64 {
        100.0 * (self.solution.cost - self.floor).0 as f64 / self.floor.0.max(1) as f64
    }

    /// "2.4 %". Rounding up keeps a small gap from reading as none.
    pub fn gap_text(&self) -> String {
        format!("{:.1} %", (10.0 * self.gap_percent()).ceil() / 10.0)
    }
}

/// "best plan 128, 2.4 % above the floor of 125"
impl fmt::Display for Best {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "best plan {}, {} above the floor of {}", self.solution.cost, self.gap_text(), self.floor)
    }
}
