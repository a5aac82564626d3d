//! The cost of the best plan so far and the proven floor under it, as two lines that close.

use egui::{Sense, Ui, WidgetInfo, pos2, vec2};

use super::View;
use super::paint::colour;
use crate::app::state::Run;
use crate::model::Cost;
use crate::search::Best;

/// Laid out from right to left.
pub fn show(ui: &mut Ui, view: &View<'_>, run: &Run, best: &Best, has_plot: bool) {
    let about =
        format!("The best plan so far costs {}, and no plan can cost less than {}.", best.solution.cost, best.floor);
    ui.label(super::widgets::strong(format!("Gap {}", best.gap_text()))).on_hover_text(&about);
    let history = run.gap_history();
    let (Some(first), Some(last), true) = (history.first(), history.last(), has_plot) else { return };
    let (response, painter) = ui.allocate_painter(vec2(130.0, 26.0), Sense::hover());
    let (rect, palette) = (response.rect.shrink(1.5), view.palette);
    let y_of = |cost: Cost| {
        rect.bottom()
            - rect.height() * ((cost - first.floor).as_f64() / (first.cost - first.floor).as_f64().max(1e-9)) as f32
    };
    // Most is gained at once, so early moments get more of the width.
    let x_of = |seconds: f32| {
        rect.left() + rect.width() * ((seconds - first.seconds) / (last.seconds - first.seconds).max(0.1)).sqrt()
    };
    let mut gap = egui::Mesh::default();
    for [from, to] in history.array_windows() {
        let band = egui::Rect::from_min_max(
            pos2(x_of(from.seconds), y_of(from.cost)),
            pos2(x_of(to.seconds), y_of(from.floor)),
        );
        gap.add_colored_rect(band, colour(palette.faded(palette.pick, 0.2)));
    }
    painter.add(gap);
    painter.line(
        history.iter().map(|it| pos2(x_of(it.seconds), y_of(it.floor))).collect(),
        (1.5, colour(palette.quiet_ink)),
    );
    painter.line(history.iter().map(|it| pos2(x_of(it.seconds), y_of(it.cost))).collect(), (2.0, colour(palette.pick)));
    response.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Image, true, &about));
    response.on_hover_text(format!("{about} The upper line is that cost over time, and the lower line that floor."));
}
