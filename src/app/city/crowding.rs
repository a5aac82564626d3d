//! The figures before and after, and the most crowded edges.

use egui::{Align2, CursorIcon, Rect, Sense, Ui, WidgetInfo, vec2};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{fitted, hint, text_width, waiting};
use crate::app::panels::{View, theme};
use crate::app::state::CityCommand;
use crate::model::Flow;
use crate::picture::{Colour, Diptych, Phase};

const ROW: f32 = 21.0;
/// The right ends of a row's two values, from the right end of the row.
const VALUES: [f32; 2] = [62.0, 2.0];

pub fn show(ui: &mut Ui, view: &View<'_>) {
    let Some(diptych) = view.diptych_for(Phase::After) else { return waiting(ui, view) };
    ui.spacing_mut().item_spacing.y = 0.0;
    heading(ui, view, "");
    for (name, values) in diptych.table() {
        let rect = next_row(ui, ROW);
        let response = ui.interact(rect, ui.id().with(name), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Label, true, in_words(name, &values)));
        row(ui, rect, name, values, theme::BODY, view.palette.ink);
    }
    ui.add_space(12.0);
    let most_crowded = &diptych.figures.before.most_crowded;
    if most_crowded.is_empty() {
        hint(ui, "No edge is crowded. Add riders, or lower a line's capacity.");
        return;
    }
    heading(ui, view, "Most riders at once");
    most_crowded.iter().zip(1..).for_each(|(flow, rank)| edge(ui, view, diptych, flow, rank));
}

fn next_row(ui: &mut Ui, height: f32) -> Rect {
    ui.allocate_space(vec2(ui.available_width(), height)).1
}

fn heading(ui: &mut Ui, view: &View<'_>, name: &str) {
    let rect = next_row(ui, ROW);
    row(ui, rect, name, ["Before", "After"].map(|it| Some(it.into())), theme::SMALL, view.palette.quiet_ink);
    ui.painter().hline(rect.x_range(), rect.bottom() - 1.0, (1.0, colour(view.palette.line)));
    ui.add_space(3.0);
}

fn row(ui: &Ui, rect: Rect, name: &str, values: [Option<String>; 2], size: f32, ink: Colour) {
    let (font, values) = (theme::regular(size), values.map(|value| value.unwrap_or("–".into())));
    ui.painter().text(rect.left_center(), Align2::LEFT_CENTER, name, font.clone(), colour(ink));
    for (value, inset) in values.iter().zip(VALUES) {
        ui.painter().text(
            rect.right_center() - vec2(inset, 0.0),
            Align2::RIGHT_CENTER,
            value,
            font.clone(),
            colour(ink),
        );
    }
}

/// What a screen reader says of a row.
fn in_words(name: &str, values: &[Option<String>; 2]) -> String {
    let [before, after] = values.each_ref().map(|value| value.as_deref().unwrap_or("unknown"));
    format!("{name}: {before} before, {after} after")
}

fn edge(ui: &mut Ui, view: &View<'_>, diptych: &Diptych, flow: &Flow, rank: u8) {
    let (palette, name, font) = (view.palette, diptych.name_of(flow), theme::regular(theme::BODY - 1.0));
    let second_line = if text_width(&name, &font) > ui.available_width() - 32.0 { 15.0 } else { 0.0 };
    let rect = next_row(ui, 2.0 * ROW + 2.0 + second_line);
    let loads = [Some(flow.peak), diptych.figures.peak_after(flow)].map(|load| load.map(|load| load.to_string()));
    let words = in_words(&format!("Crowded edge {rank}, {name}"), &loads);
    let response = ui.interact(rect, ui.id().with(("crowded", rank)), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Button, true, &words));
    if response.hovered() {
        ui.painter().rect_filled(rect, 6.0, ui.visuals().faint_bg_color);
    }
    let pin = Rect::from_center_size(rect.left_center() + vec2(12.0, 0.0), vec2(22.0, 21.0));
    ui.painter().rect_filled(pin, 7.0, colour(palette.ink));
    ui.painter().text(
        pin.center(),
        Align2::CENTER_CENTER,
        rank,
        theme::bold(theme::BODY),
        colour(palette.ink.lettering()),
    );
    let (upper, lower) =
        rect.with_min_x(pin.right() + 8.0).shrink2(vec2(0.0, 2.0)).split_top_bottom_at_y(rect.bottom() - ROW - 1.0);
    fitted(ui, upper, &name, font, palette.ink);
    let room = format!("room for {}", flow.room.unwrap_or(0));
    ui.painter().text(
        lower.left_center(),
        Align2::LEFT_CENTER,
        room,
        theme::regular(theme::SMALL),
        colour(palette.quiet_ink),
    );
    row(ui, lower, "", loads, theme::BODY, palette.ink);
    view.ask_if(
        response.on_hover_cursor(CursorIcon::PointingHand).clicked(),
        CityCommand::GoToEdge([flow.from, flow.to]),
    );
}
