//! T, δ and the CDFs: how much crowding each type of agent puts up with.

use egui::{Color32, Grid, Slider, SliderClamping, Ui};
use egui_plot::{HLine, Line, LineStyle, Plot, PlotPoints, Points};

use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{choice, hint, strong};
use crate::app::panels::{View, lesson, theme};
use crate::lesson::Control;
use crate::model::{dissatisfaction, tolerance};
use crate::scene::{AgentType, Cdf, Edit, Scene, counted};

/// A scene with more pairs of type and resource than this has the rest under "Agent types".
const MOST_ROWS: usize = 6;

pub fn show(ui: &mut Ui, view: &View<'_>) {
    let scene = view.scene;
    let about_t = "The threshold: an agent announces a collision when its score reaches T";
    if let Some(threshold) = slider(ui, view, Control::Threshold, ("T", about_t), scene.threshold, 1.0, 0.01) {
        view.ask(Edit::SetThreshold(threshold.clamp(0.0, 1.0)));
    }
    let about_delta = "Patience: the larger δ, the more crowding it takes to raise an agent's score";
    if let Some(delta) = slider(ui, view, Control::Delta, ("δ", about_delta), scene.delta, 20.0, 0.1) {
        view.ask(Edit::SetDelta(delta));
    }
    if !scene.resources.is_empty() {
        let shown = ui.scope(|ui| plot(ui, view));
        lesson::point_at(ui, view, Control::CdfPlot, shown.response.rect);
    }
    if scene.is_classic() {
        hint(
            ui,
            "T = 0 is classic M*: no two agents may share a stop or trade places, and resources only shape costs. From T = 0.01, sharing a stop is harmless.",
        );
    } else if scene.resources.is_empty() {
        hint(
            ui,
            "With no resource, nothing gets crowded and nobody collides. Draw a zone, add one under Resources, or set T = 0 for classic M*.",
        );
    } else {
        tolerances(ui, view);
    }
}

fn slider(
    ui: &mut Ui,
    view: &View<'_>,
    control: Control,
    (name, meaning): (&str, &str),
    value: f64,
    most: f64,
    step: f64,
) -> Option<f64> {
    let mut edited = value;
    let row = ui.horizontal(|ui| {
        let label =
            ui.add_sized([12.0, 20.0], egui::Label::new(strong(name).size(theme::HEADING))).on_hover_text(meaning);
        ui.spacing_mut().slider_width = (ui.available_width() - 54.0).max(40.0);
        let slider = Slider::new(&mut edited, 0.0..=most)
            .clamping(SliderClamping::Never)
            .drag_value_speed(step)
            .update_while_editing(false);
        let response =
            ui.add(slider.custom_formatter(|value, _| value.to_string()).smart_aim(false)).labelled_by(label.id);
        // A drag moves in round steps; a typed value is taken as it is.
        if response.dragged() || response.drag_stopped() || response.is_pointer_button_down_on() {
            edited = (edited.max(0.0) / step).round() / step.recip().round();
        }
        response.changed()
    });
    lesson::point_at(ui, view, control, row.response.rect);
    (row.inner && edited != value).then_some(edited)
}

/// Each different curve in the scene.
fn curves(scene: &Scene) -> Vec<(Cdf, f64)> {
    let mut curves = Vec::new();
    for (kind, cdfs) in scene.agent_types.iter().map(|kind| &kind.cdfs).enumerate() {
        for curve in cdfs.iter().flatten().map(|&cdf| (cdf, scene.delta_of(kind))) {
            if curves.len() < MOST_ROWS && !curves.contains(&curve) {
                curves.push(curve);
            }
        }
    }
    curves
}

fn curve_colour(view: &View<'_>, nth: usize) -> Color32 {
    let palette = view.palette;
    colour(
        [palette.pick, palette.ink, palette.zone(1), palette.zone(3), palette.quiet_ink, palette.zone(0)]
            [nth % MOST_ROWS],
    )
}

fn plot(ui: &mut Ui, view: &View<'_>) {
    let (scene, curves) = (view.scene, curves(view.scene));
    let widest = curves.iter().map(|&(_, delta)| delta).fold(1.5, f64::max);
    // In steps, so that the curves move while δ is dragged, not the axis.
    let reach = 2f64.powf((2.0 * widest + 2.0).log2().ceil());
    let plot = Plot::new("cdfs").height(104.0).default_x_bounds(0.0, reach).default_y_bounds(-0.04, 1.04).reset();
    let plot = plot
        .x_grid_spacer(egui_plot::uniform_grid_spacer(move |_| [reach / 2.0; 3]))
        .allow_drag(false)
        .allow_zoom(false)
        .allow_scroll(false)
        .allow_boxed_zoom(false)
        .allow_axis_zoom_drag(false);
    let shown = plot.show_x(false).show_y(false).show_grid(false).y_axis_min_width(14.0).show(ui, |plot| {
        plot.hline(HLine::new("T", scene.threshold).color(colour(view.palette.alarm)).style(LineStyle::dashed_dense()));
        for (nth, &(cdf, delta)) in curves.iter().enumerate() {
            let points: PlotPoints = (0..=64)
                .map(|part| reach * f64::from(part) / 64.0)
                .map(|had| [had, dissatisfaction(cdf, delta, had)])
                .collect();
            plot.line(Line::new(format!("{cdf:?}"), points).color(curve_colour(view, nth)).width(2.0));
        }
        let standings = view.at.and_then(|at| Some(at.trace.standings(view.inspected()?))).unwrap_or_default();
        for standing in standings.iter().filter(|standing| standing.experience.iter().any(|had| had.0 > 0)).take(24) {
            let had = standing.experience.iter().max().map_or(0.0, |had| had.as_f64());
            let score = view.trace.map_or(0.0, |trace| trace.score(standing));
            plot.points(
                Points::new(standing.agent.to_string(), [had.min(reach), score])
                    .radius(4.0)
                    .color(view.agent_colour(standing.agent)),
            );
        }
    });
    let (frame, small) = (*shown.transform.frame(), egui::FontId::proportional(theme::SMALL - 1.0));
    let beside_t = egui::pos2(frame.left() + 4.0, shown.transform.position_from_point_y(scene.threshold));
    let (painter, quiet) = (ui.painter_at(frame), colour(view.palette.quiet_ink));
    let side = if scene.threshold > 0.6 { egui::Align2::LEFT_TOP } else { egui::Align2::LEFT_BOTTOM };
    painter.text(beside_t, side, "T", small.clone(), colour(view.palette.alarm));
    painter.text(frame.left_top() + egui::vec2(16.0, 3.0), egui::Align2::LEFT_TOP, "score ↑", small.clone(), quiet);
    painter.text(
        frame.right_bottom() - egui::vec2(4.0, 5.0),
        egui::Align2::RIGHT_BOTTOM,
        "experience of crowding →",
        small,
        quiet,
    );
    shown.response.on_hover_text(
        "The CDFs turn an agent's experience of crowding into its score. Dots are the agents in the present vertex.",
    );
}

fn tolerances(ui: &mut Ui, view: &View<'_>) {
    let (scene, curves) = (view.scene, curves(view.scene));
    let pairs =
        (0..scene.agent_types.len()).flat_map(|kind| (0..scene.resources.len()).map(move |resource| (kind, resource)));
    ui.scope(|ui| {
        ui.style_mut().override_text_style = Some(egui::TextStyle::Small);
        (ui.spacing_mut().interact_size.y, ui.spacing_mut().button_padding.y) = (18.0, 1.0);
        Grid::new("tolerances").spacing([4.0, 2.0]).min_col_width(10.0).max_col_width(96.0).show(ui, |ui| {
            for (kind, resource) in pairs.take(MOST_ROWS) {
                let (name, of) = (&scene.agent_types[kind].name, &scene.resources[resource].name);
                let label = if scene.agent_types.len() > 1 { format!("{name} · {of}") } else { of.clone() };
                let curve = scene.agent_types[kind].cdfs[resource].map(|cdf| (cdf, scene.delta_of(kind)));
                let nth = curves.iter().position(|&known| Some(known) == curve);
                let ink = nth.map_or(ui.visuals().weak_text_color(), |nth| curve_colour(view, nth));
                ui.add(egui::Label::new(egui::RichText::new(label).color(ink)).wrap_mode(egui::TextWrapMode::Extend));
                cdf_choice(ui, view, kind, resource);
                let (short, long) = in_words(curve, scene.threshold);
                ui.add(egui::Label::new(short).extend()).on_hover_text(format!("Type {name}, on {of}: {long}"));
                ui.end_row();
            }
        });
    });
}

pub fn cdf_choice(ui: &mut Ui, view: &View<'_>, kind: usize, resource: usize) {
    let before = &view.scene.agent_types[kind];
    let name = |cdf: Option<Cdf>| cdf.map_or("ignores".into(), |cdf| format!("{cdf:?}"));
    if let Some(cdf) =
        choice(ui, ("cdf", kind, resource), before.cdfs[resource], [Some(Cdf::Sigmoid), Some(Cdf::Linear), None], name)
    {
        let mut after = AgentType::clone(before);
        after.cdfs[resource] = cdf;
        view.ask(Edit::ChangeType(kind, after));
    }
}

/// In a few words, and in a sentence.
fn in_words(curve: Option<(Cdf, f64)>, threshold: f64) -> (String, String) {
    let limit = curve.map_or(f64::INFINITY, |(cdf, delta)| tolerance(cdf, delta, threshold));
    if limit.is_infinite() {
        return ("bears any crowd".into(), "never announces a collision, however crowded.".into());
    }
    // The ride that reaches the limit is the one that is not borne.
    let edges = ((limit - 1e-6).ceil() - 1.0).max(0.0) as usize;
    let long = format!(
        "announces a collision once its crowded edges have cost {limit:.2} in all. So it bears {} of cost 1, and fewer that cost more.",
        counted(edges, "crowded edge")
    );
    (format!("bears {}", counted(edges, "edge")), long)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_ride_that_reaches_the_tolerance_is_not_borne() {
        let words = |cdf, delta, threshold| in_words(Some((cdf, delta)), threshold).0;
        assert_eq!(words(Cdf::Sigmoid, 6.0, 0.35), "bears 5 edges");
        assert_eq!(words(Cdf::Linear, 1.0, 0.5), "bears 1 edge");
        assert_eq!(words(Cdf::Linear, 1.0, 1.0), "bears any crowd");
    }
}
