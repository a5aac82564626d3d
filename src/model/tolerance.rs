//! From experience of crowding to a score, and from T to how much an agent tolerates.

use super::Cost;
use crate::scene::{Cdf, Scene};

const SCORE_SLACK: f64 = 1e-9;

/// The chance of being dissatisfied after `experience` of one resource.
pub fn dissatisfaction(cdf: Cdf, delta: f64, experience: f64) -> f64 {
    match cdf {
        _ if experience <= 0.0 => 0.0,
        Cdf::Sigmoid => 1.0 / (1.0 + (delta - experience).exp()),
        Cdf::Linear => (experience / (4.0 * delta)).min(1.0),
    }
}

/// Equation 8, for an agent of type `kind` with one experience for each resource.
pub fn score(scene: &Scene, kind: usize, experience: &[Cost]) -> f64 {
    let delta = scene.delta_of(kind);
    let cared_for = scene.agent_types[kind].cdfs.iter().zip(experience).filter_map(|(cdf, had)| Some(((*cdf)?, had)));
    1.0 - cared_for.map(|(cdf, had)| 1.0 - dissatisfaction(cdf, delta, had.as_f64())).product::<f64>()
}

/// Whether an agent whose experience has just grown to `score` announces a collision.
pub fn announces(threshold: f64, score: f64) -> bool {
    threshold < 1.0 && score >= threshold - SCORE_SLACK
}

/// A score to two decimals, or to as many more as it takes to stay on its own side of T and above zero.
pub fn score_text(score: f64, threshold: f64) -> String {
    let side = |value: f64| (value >= threshold - SCORE_SLACK, value > 0.0);
    let mut texts = (2..=6).map(|decimals| format!("{score:.decimals$}"));
    let is_fair = |text: &String| text.parse().is_ok_and(|rounded| side(rounded) == side(score));
    texts.find(is_fair).unwrap_or_else(|| format!("{score:.2}"))
}

/// The experience of one resource, with none of the others, at which the score reaches T. Infinite at T = 1.
pub fn tolerance(cdf: Cdf, delta: f64, threshold: f64) -> f64 {
    match cdf {
        _ if threshold >= 1.0 => f64::INFINITY,
        Cdf::Sigmoid => (delta - (1.0 / threshold - 1.0).ln()).max(0.0),
        Cdf::Linear => 4.0 * delta * threshold,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_cdfs_start_at_zero_and_linear_jumps_without_delta() {
        assert_eq!([Cdf::Sigmoid, Cdf::Linear].map(|cdf| dissatisfaction(cdf, 0.0, 0.0)), [0.0, 0.0]);
        assert_eq!(dissatisfaction(Cdf::Linear, 0.0, 0.001), 1.0);
    }

    #[test]
    fn the_score_at_the_tolerance_is_the_threshold() {
        for cdf in [Cdf::Sigmoid, Cdf::Linear] {
            assert!((dissatisfaction(cdf, 6.0, tolerance(cdf, 6.0, 0.35)) - 0.35).abs() < 1e-12);
        }
    }

    #[test]
    fn a_rounded_score_never_crosses_the_threshold() {
        let texts = [(0.5, 0.35), (0.3496, 0.35), (0.3512, 0.351), (0.0003, 0.35), (0.0, 0.35)];
        assert_eq!(
            texts.map(|(score, threshold)| score_text(score, threshold)),
            ["0.50", "0.3496", "0.351", "0.0003", "0.00"]
        );
    }

    #[test]
    fn nobody_announces_at_one() {
        assert!(announces(0.999, 1.0) && !announces(1.0, 1.0));
    }
}
