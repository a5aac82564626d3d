//! Costs in whole thousandths, so that ties are exact and runs repeat.

use std::fmt;
use std::iter::Sum;
use std::ops::{Add, AddAssign, Sub};

use serde::{Deserialize, Serialize};

/// A cost, or an experience of crowding. Sums saturate instead of overflowing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Cost(pub u64);

impl Cost {
    pub const ZERO: Self = Self(0);
    pub const INFINITE: Self = Self(u64::MAX);

    pub fn rounded(value: f64) -> Self {
        Self(thousandths(value))
    }

    pub fn as_f64(self) -> f64 {
        self.0 as f64 / 1000.0
    }

    pub fn times(self, count: usize) -> Self {
        Self(self.0.saturating_mul(count as u64))
    }

    /// Rounds down, which keeps the bound that inflation promises.
    pub fn inflated(self, inflation: f64) -> Self {
        if inflation == 1.0 { self } else { Self((self.0 as f64 * inflation) as u64) }
    }
}

/// Halves round up; the small extra keeps 0.0005 from falling short in binary.
pub(super) fn thousandths(value: f64) -> u64 {
    (1000.0 * value + 0.5 + 1e-6).floor() as u64
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

impl Sum for Cost {
    fn sum<I: Iterator<Item = Self>>(costs: I) -> Self {
        costs.fold(Self::ZERO, Add::add)
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = format!("{}.{:03}", self.0 / 1000, self.0 % 1000);
        formatter.pad(text.trim_end_matches('0').trim_end_matches('.'))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halves_round_up() {
        assert_eq!([0.0005, 1.0005, 2.0004].map(Cost::rounded), [Cost(1), Cost(1001), Cost(2000)]);
    }

    #[test]
    fn prints_without_trailing_zeros() {
        assert_eq!([0, 10_000, 10_500, 21_514].map(|cost| Cost(cost).to_string()), ["0", "10", "10.5", "21.514"]);
    }
}
