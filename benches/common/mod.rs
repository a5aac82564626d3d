//! What several benchmarks share.

use std::time::Duration;

pub fn quantile(times: &[Duration], share: f64) -> Duration {
    let mut times = times.to_vec();
    times.sort();
    times[(share * (times.len() - 1) as f64) as usize]
}
