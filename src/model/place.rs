//! Where one agent is, and what it can do there.

use serde::{Deserialize, Serialize};

use crate::scene::StopId;

/// The direction of the last move on a grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Heading(u8);

impl Heading {
    /// +x, +y, −x, −y.
    pub const ALL: [Self; 4] = [Self(0), Self(1), Self(2), Self(3)];
    /// Before the first move, and wherever turns are free.
    pub const NONE: Self = Self(4);

    pub fn index(self) -> usize {
        self.0.into()
    }

    pub(super) fn opposite(self) -> Self {
        Self(self.0 ^ 2)
    }
}

/// An agent's stop, its heading and whether it has finished, packed because searches hold millions of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Place(u32);

impl Place {
    pub fn new(stop: StopId, heading: Heading) -> Self {
        Self(stop.0 << 4 | u32::from(heading.0) << 1)
    }

    pub fn stop(self) -> StopId {
        StopId(self.0 >> 4)
    }

    pub fn heading(self) -> Heading {
        Heading((self.0 >> 1 & 7) as u8)
    }

    pub fn is_finished(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn finished(self) -> Self {
        Self(self.0 | 1)
    }
}
