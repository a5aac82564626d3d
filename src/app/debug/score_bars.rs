//! An agent's score rising edge by edge, against T.

use egui::{Align2, Rect, Sense, Shape, Ui, WidgetInfo, pos2, vec2};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::text_width;
use crate::app::panels::{View, theme};
use crate::model::{Ride, announces, score_text};
use crate::scene::{AgentId, Scene};

/// Room for the words at the line of T.
const LEFT: f32 = 58.0;
const TEXT_LINE: f32 = 16.0;

pub fn show(ui: &mut Ui, view: &View<'_>, scene: &Scene, rider: AgentId, rides: &[Ride], height: f32) {
    let (response, painter) = ui.allocate_painter(vec2(ui.available_width(), height), Sense::hover());
    let (palette, threshold, rect) = (view.palette, scene.threshold, response.rect);
    let scores: Vec<String> = rides.iter().map(|ride| score_text(ride.score, threshold)).collect();
    response.widget_info(|| {
        WidgetInfo::labeled(
            egui::WidgetType::Label,
            true,
            format!("Score of {rider}, edge by edge: {}", scores.join(", ")),
        )
    });
    let plot = Rect::from_min_max(rect.min + vec2(LEFT, TEXT_LINE), rect.max - vec2(0.0, TEXT_LINE + 2.0));
    let top = rides.iter().map(|ride| ride.score).fold(threshold, f64::max);
    let y_of = |score: f64| plot.bottom() - plot.height() * (score / top) as f32;
    let pitch = (plot.width() / rides.len() as f32).min(120.0);
    let (small, quiet) = (theme::regular(theme::SMALL), colour(palette.quiet_ink));
    let fits = |text: &String| text_width(text, &theme::bold(theme::SMALL)) < pitch - 2.0;
    let edge = |ride: &Ride| [ride.from, ride.to].map(|stop| scene.network.label(stop));
    let wordings: [&dyn Fn(&Ride) -> String; 3] =
        [&|ride| edge(ride).join(" → "), &|ride| format!("to {}", edge(ride)[1]), &|ride| edge(ride)[1].clone()];
    let wording = wordings.into_iter().find(|wording| rides.iter().all(|ride| fits(&wording(ride))));

    let level = y_of(threshold);
    let line = [pos2(plot.left() - 2.0, level), pos2(plot.right(), level)];
    painter.extend(Shape::dashed_line(&line, (1.0, colour(palette.alarm)), 4.0, 3.0));
    painter.text(
        pos2(rect.left(), level),
        Align2::LEFT_CENTER,
        format!("T = {threshold:.2}"),
        theme::bold(theme::SMALL),
        colour(palette.legible(palette.alarm)),
    );
    painter.hline(plot.x_range(), plot.bottom(), (1.0, colour(palette.line)));
    painter.text(
        rect.left_bottom(),
        Align2::LEFT_BOTTOM,
        if wording.is_some() { "edge".into() } else { format!("{} crowded edges, in turn", rides.len()) },
        small.clone(),
        quiet,
    );
    for (nth, (ride, score)) in rides.iter().zip(&scores).enumerate() {
        let middle = plot.left() + pitch * (nth as f32 + 0.5);
        let bar = Rect::from_x_y_ranges(
            middle - pitch * 0.32..=middle + pitch * 0.32,
            y_of(ride.score).min(plot.bottom() - 1.5)..=plot.bottom(),
        );
        let strength = if announces(threshold, ride.score) { 1.0 } else { 0.45 };
        painter.rect_filled(bar, 3.0, colour(palette.faded(palette.agent(rider), strength)));
        if fits(score) || nth + 1 == rides.len() {
            let figure = painter.layout_no_wrap(score.clone(), theme::bold(theme::SMALL), colour(palette.ink));
            let place = Align2::CENTER_BOTTOM
                .anchor_size(pos2(middle.min(rect.right() - figure.size().x / 2.0), bar.top() - 1.0), figure.size());
            painter.rect_filled(place, 2.0, colour(palette.background));
            painter.galley(place.min, figure, quiet);
        }
        if let Some(wording) = wording {
            painter.text(pos2(middle, rect.bottom()), Align2::CENTER_BOTTOM, wording(ride), small.clone(), quiet);
        }
    }
    let hovered = response
        .hover_pos()
        .and_then(|pointer| rides.iter().zip(&scores).nth(((pointer.x - plot.left()) / pitch) as usize));
    if let Some((ride, score)) = hovered {
        let company = AgentId::list(ride.with.iter().copied());
        response.on_hover_text_at_pointer(format!(
            "{rider} rides {} with {company}, and its score rises to {score}.",
            edge(ride).join(" → ")
        ));
    }
}
