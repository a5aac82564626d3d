//! The curves from experience to score, with T across them and a dot for each agent that has been crowded.

use egui::{Align2, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, pos2, vec2};

use super::Curve;
use crate::app::panels::glossary::{self, Explained};
use crate::app::panels::paint::colour;
use crate::app::panels::{View, theme};
use crate::model::dissatisfaction;

const MOST_DOTS: usize = 24;

pub(super) fn show(ui: &Ui, view: &View<'_>, rect: Rect, curves: &[Curve]) {
    let (scene, palette, painter) = (view.scene, view.palette, ui.painter_at(rect.expand(4.0)));
    let frame = rect.with_max_y(rect.bottom() - 15.0);
    painter.rect_stroke(frame, 5.0, (1.0, colour(palette.line)), egui::StrokeKind::Inside);
    let widest = curves.iter().map(|curve| curve.delta).fold(1.5, f64::max);
    // In steps, so that the curves move while δ is dragged, not the axis.
    let reach = 2f64.powf((1.5 * widest + 2.0).log2().ceil());
    let inner = frame.shrink(4.0);
    let place = |had: f64, score: f64| inner.lerp_inside(vec2((had / reach).min(1.0) as f32, 1.0 - score as f32));

    let level = place(0.0, scene.threshold).y;
    painter.extend(Shape::dashed_line(
        &[pos2(inner.left(), level), pos2(inner.right(), level)],
        (1.0, colour(palette.alarm)),
        3.0,
        3.0,
    ));
    for (nth, curve, cdf) in curves.iter().enumerate().filter_map(|(nth, curve)| Some((nth, curve, curve.cdf?))) {
        // Equal curves lie side by side, like lines on a transit map.
        let twins = curves[..nth].iter().filter(|other| (other.cdf, other.delta) == (curve.cdf, curve.delta)).count();
        let place = |had, score| place(had, score) - Vec2::splat(1.6 * twins as f32);
        let along = (0..=48).map(|part| reach * f64::from(part) / 48.0);
        painter.extend(line(curve, along.map(|had| place(had, dissatisfaction(cdf, curve.delta, had))).collect()));
    }
    let crowded =
        view.reports().into_iter().flat_map(|reports| &reports.agents).filter(|report| report.score > Some(0.0));
    for report in crowded.take(MOST_DOTS) {
        if let Some((had, score)) = report.experience.iter().max().zip(report.score) {
            painter.circle(
                place(had.as_f64(), score),
                4.0,
                view.agent_colour(report.agent),
                (1.5, colour(palette.background)),
            );
        }
    }

    let write = |at, align, text: &str, font, ink| _ = painter.text(at, align, text, font, colour(ink));
    let (small, quiet) = (theme::regular(theme::SMALL), palette.quiet_ink);
    let is_high = level - frame.top() < 32.0;
    let side = if level - frame.top() < 17.0 { Align2::LEFT_TOP } else { Align2::LEFT_BOTTOM };
    let threshold = if is_high { "score = T" } else { "T" };
    write(pos2(inner.left() + 2.0, level), side, threshold, theme::bold(theme::SMALL), palette.legible(palette.alarm));
    if !is_high {
        write(inner.left_top() + vec2(2.0, -1.0), Align2::LEFT_TOP, "score", small.clone(), quiet);
    }
    write(rect.left_bottom(), Align2::LEFT_BOTTOM, "0", small.clone(), quiet);
    write(rect.center_bottom(), Align2::CENTER_BOTTOM, "experience", small.clone(), quiet);
    write(rect.right_bottom(), Align2::RIGHT_BOTTOM, &reach.to_string(), small, quiet);
    ui.interact(frame, ui.id().with("curves"), Sense::hover()).explained(&glossary::SCORE);
    ui.interact(rect.with_min_y(frame.bottom()), ui.id().with("axis"), Sense::hover()).explained(&glossary::EXPERIENCE);
}

/// Colour tells the type of agent, and dashes a second resource.
fn line(curve: &Curve, points: Vec<Pos2>) -> Vec<Shape> {
    let stroke = Stroke::new(2.0, colour(curve.colour));
    match curve.resource {
        0 => vec![Shape::line(points, stroke)],
        nth => Shape::dashed_line(&points, stroke, 6.0 / nth as f32, 3.0),
    }
}

pub(super) fn swatch(ui: &Ui, curve: &Curve, rect: Rect) {
    ui.painter().extend(line(curve, vec![rect.left_center(), rect.right_center()]));
}
