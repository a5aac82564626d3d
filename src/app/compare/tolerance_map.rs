//! The present scene solved for every T and δ, as a heat map.

use egui::{Align2, Color32, Key, Rect, Sense, Ui, pos2, vec2};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{arrow_presses, choice, grouped, hint, hovered_cell, options};
use crate::app::panels::{View, theme};
use crate::app::state::StudyCommand;
use crate::experiment::{Cell, CellOutcome, ParameterMap};
use crate::picture::Colour;
use crate::scene::{Edit, Solver};

const SIDE: usize = ParameterMap::SIDE;
const CONTROLS_WIDTH: f32 = 230.0;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Shade {
    #[default]
    AddedCost,
    Effort,
}

impl Shade {
    /// `None` for a cell with no plan.
    fn value(self, cell: &Cell) -> Option<f64> {
        match (self, cell.outcome) {
            (Self::AddedCost, CellOutcome::Solved { added_cost }) => Some(added_cost.as_f64()),
            (Self::Effort, CellOutcome::Solved { .. }) => Some(cell.effort as f64),
            _ => None,
        }
    }

    /// From 0 to 1. Both figures have a few cells far above the rest, which a straight scale would leave alone in colour.
    fn strength(self, value: f64, most: f64) -> f32 {
        (if self == Self::Effort { value.ln_1p() / most.ln_1p() } else { (value / most).sqrt() })
            .clamp(0.0, 1.0)
            .max(0.0) as f32
    }
}

pub fn show(ui: &mut Ui, view: &View<'_>, shade: &mut Shade) {
    let Some(map) = view.app.studies.map() else { return };
    let whole = ui.available_rect_before_wrap();
    let (left, right) = whole.split_left_right_at_x((whole.right() - CONTROLS_WIDTH).max(whole.center().x));
    let most = map.cells().filter_map(|cell| shade.value(cell)).fold(0.0, f64::max);
    heat(&mut ui.new_child(egui::UiBuilder::new().max_rect(left)), view, &map, *shade, most.max(1e-9));

    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(right.with_min_x(right.left() + theme::GAP)));
    let shades = [
        (Shade::AddedCost, "Added cost", "The plan's cost above everyone travelling alone"),
        (Shade::Effort, "Effort", "Neighbours generated"),
    ];
    *shade = ui.horizontal(|ui| options(ui, *shade, &shades)).inner.unwrap_or(*shade);
    ui.horizontal(|ui| {
        ui.small("0");
        let (bar, _) = ui.allocate_exact_size(vec2(96.0, 12.0), Sense::hover());
        for part in 0..24u8 {
            let slice = Rect::from_min_size(bar.min + vec2(4.0 * f32::from(part), 0.0), vec2(4.5, 12.0));
            ui.painter().rect_filled(slice, 0.0, colour(tint(view, f32::from(part) / 23.0)));
        }
        ui.small(if *shade == Shade::Effort { grouped(most as u64) } else { most.to_string() });
    });
    ui.horizontal(|ui| {
        ui.label("Solved with");
        let solver = choice(ui, "Solver of the T–δ map", view.app.studies.map_solver, Solver::ALL, |solver| {
            solver.name().into()
        });
        solver.into_iter().for_each(|solver| view.ask(StudyCommand::MapWith(solver)));
    });
    let done = map.cells().count();
    let progress = if done < SIDE * SIDE { format!("{done} of {} cells so far. ", SIDE * SIDE) } else { String::new() };
    let seconds = ParameterMap::CELL_TIME.as_secs_f64();
    hint(
        ui,
        &format!(
            "{progress}Click a cell to set T and δ. The frame is where they are now. × means no plan, and ? that {seconds} s were too few."
        ),
    );
}

fn tint(view: &View<'_>, strength: f32) -> Colour {
    view.palette.background.mixed(view.palette.pick, 0.04 + 0.96 * strength)
}

fn heat(ui: &mut Ui, view: &View<'_>, map: &ParameterMap, shade: Shade, most: f64) {
    let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click_and_drag());
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Other, true, "Heat map"));
    let frame = Rect::from_min_max(response.rect.min + vec2(50.0, 6.0), response.rect.max - vec2(28.0, 18.0));
    let (size, palette, font) = (frame.size() / SIDE as f32, view.palette, theme::regular(theme::SMALL));
    let place = |column: usize, row: usize| {
        Rect::from_min_size(frame.left_bottom() + vec2(column as f32, -(row as f32 + 1.0)) * size, size)
    };
    let label = |at, align, text: String, ink: Color32| _ = painter.text(at, align, text, font.clone(), ink);
    for (column, row) in (0..SIDE).flat_map(|column| (0..SIDE).map(move |row| (column, row))) {
        let (rect, cell) = (place(column, row), map.nearest(column, row));
        let fill = cell
            .and_then(|cell| shade.value(cell))
            .map_or(palette.line, |value| tint(view, shade.strength(value, most)));
        painter.rect_filled(rect, 0.0, colour(fill));
        match map.get(column, row).map(|cell| cell.outcome) {
            Some(CellOutcome::NoPlan { .. }) => {
                label(rect.center(), Align2::CENTER_CENTER, "×".into(), colour(palette.alarm))
            }
            Some(CellOutcome::Limit) => label(rect.center(), Align2::CENTER_CENTER, "?".into(), colour(palette.ink)),
            _ => {}
        }
    }
    let quiet = colour(palette.quiet_ink);
    for index in (0..SIDE - 1).step_by(4).chain([SIDE - 1]) {
        label(
            pos2(place(index, 0).center().x, frame.bottom() + 2.0),
            Align2::CENTER_TOP,
            map.thresholds[index].to_string(),
            quiet,
        );
        label(
            pos2(frame.left() - 4.0, place(0, index).center().y),
            Align2::RIGHT_CENTER,
            map.deltas[index].to_string(),
            quiet,
        );
    }
    for (at, name) in [(frame.right_bottom() + vec2(18.0, 8.0), "T"), (frame.left_center() - vec2(44.0, 0.0), "δ")] {
        painter.text(at, Align2::CENTER_CENTER, name, theme::bold(theme::BODY), colour(palette.ink));
    }
    let nearest = |axis: &[f64], value: f64| {
        (0..SIDE).min_by(|&a, &b| (axis[a] - value).abs().total_cmp(&(axis[b] - value).abs())).unwrap_or(0)
    };
    let (column, row) = (nearest(&map.thresholds, view.scene.threshold), nearest(&map.deltas, view.scene.delta));
    // Cased, so that it shows on the darkest cells too.
    for (width, ink) in [(5.0, palette.background), (2.0, palette.ink)] {
        painter.rect_stroke(place(column, row), 1.0, (width, colour(ink)), egui::StrokeKind::Middle);
    }
    let keys = arrow_presses(&response, [Key::ArrowLeft, Key::ArrowRight, Key::ArrowUp, Key::ArrowDown]);
    let moved = |index: usize, by: f32| index.saturating_add_signed(by as isize).min(SIDE - 1);
    view.ask_if(keys.x != 0.0, Edit::SetThreshold(map.thresholds[moved(column, keys.x)]));
    view.ask_if(keys.y != 0.0, Edit::SetDelta(map.deltas[moved(row, -keys.y)]));

    let Some(hovered) = hovered_cell(&response, frame, size) else { return };
    let [column, row] = hovered.map(|index| index.min(SIDE - 1));
    let (threshold, delta) = (map.thresholds[column], map.deltas[row]);
    if response.interact_pointer_pos().is_some() {
        view.ask(Edit::SetThreshold(threshold));
        view.ask(Edit::SetDelta(delta));
    }
    let result = map.get(column, row).map_or("not computed yet".into(), |cell| match cell.outcome {
        CellOutcome::Solved { added_cost } => format!("adds {added_cost}, after {} neighbours", grouped(cell.effort)),
        CellOutcome::NoPlan { certain: true } => "no plan exists".into(),
        CellOutcome::NoPlan { certain: false } => "found no plan".into(),
        CellOutcome::Limit => "out of time".into(),
    });
    response.on_hover_text_at_pointer(format!("T = {threshold}, δ = {delta}: {result}"));
}
