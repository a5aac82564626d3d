//! Long strokes cut down to what can be seen of them, since a window without a GPU pays for every point.

use super::{Pos, Rect};

/// The stretches of `points` that meet `area`, without the points that they would miss by less than `tolerance`.
pub(super) fn runs_within(points: &[Pos], area: Rect, tolerance: f32) -> impl Iterator<Item = Vec<Pos>> {
    let runs = points.chunk_by(move |&from, &to| area.meets(&[from, to])).filter(|run| run.len() > 1);
    runs.map(move |run| simplified(run, tolerance))
}

fn simplified(points: &[Pos], tolerance: f32) -> Vec<Pos> {
    let (mut kept, mut anchor) = (vec![points[0]], 0);
    for next in 2..points.len() {
        let (start, way) = (points[anchor], points[next] - points[anchor]);
        let strays = |&at: &Pos| {
            let share = ((at - start).dot(way) / way.dot(way).max(1e-6)).clamp(0.0, 1.0);
            let miss = at - (start + way * share);
            miss.dot(miss) > tolerance * tolerance
        };
        if points[anchor + 1..next].iter().any(strays) {
            anchor = next - 1;
            kept.push(points[anchor]);
        }
    }
    kept.extend(points.last());
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_stroke_keeps_its_corners_and_turns_and_loses_what_is_straight_or_out_of_view() {
        let at = |points: &[(f32, f32)]| points.iter().map(|&(x, y)| Pos::new(x, y)).collect::<Vec<_>>();
        let points = at(&[(0.0, 0.0), (4.0, 0.2), (9.0, 0.0), (6.0, 0.0), (6.0, 30.0), (0.0, 40.0)]);
        let runs: Vec<_> = runs_within(&points, Rect::around(Pos::default(), 10.0), 0.5).collect();
        assert_eq!(runs, [at(&[(0.0, 0.0), (9.0, 0.0), (6.0, 0.0), (6.0, 30.0)])]);
    }
}
