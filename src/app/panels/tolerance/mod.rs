//! T, δ and the CDFs: how much crowding each type of agent puts up with.

mod plot;

use egui::{Rect, Slider, SliderClamping, Ui, vec2};

use super::card::{self, Side};
use super::glossary::{self, Explained, Term};
use super::paint::colour;
use super::widgets::{drop_down, fitted, hint, number, strong, type_name};
use super::{View, lesson, theme};
use crate::app::state::Workspace;
use crate::lesson::Control;
use crate::model::tolerance;
use crate::picture::{Colour, shortened};
use crate::scene::limits::{self, Range};
use crate::scene::{AgentType, Cdf, Edit, Scene};

/// A scene with more pairs of type and resource than this has the rest under "Agent types".
const MOST_CURVES: usize = 4;
const SLIDER_ROW: f32 = 25.0;
const CHOICE_ROW: f32 = 22.0;
/// A card of this height has no curves.
pub const SLIDERS_ALONE: f32 = 2.0 * SLIDER_ROW + 2.0 * theme::PADDING - 8.0;
const PLOT_HEIGHT: f32 = 88.0;
const LOW_COLUMN: f32 = 560.0;
/// The height that the card leaves to the others in its column.
const LEAST_FOR_THE_REST: f32 = 160.0;

/// How one type of agent minds one resource.
struct Curve {
    kind: usize,
    resource: usize,
    cdf: Option<Cdf>,
    delta: f64,
    /// That of the type's first agent.
    colour: Colour,
}

fn curves(view: &View<'_>) -> Vec<Curve> {
    let scene = view.scene;
    let pairs =
        (0..scene.agent_types.len()).flat_map(|kind| (0..scene.resources.len()).map(move |resource| (kind, resource)));
    let curve = |(kind, resource): (usize, usize)| {
        let first = scene.agent_ids().find(|&agent| scene.agent(agent).kind == kind);
        let colour = first.map_or(view.palette.quiet_ink, |agent| view.palette.agent(agent));
        Curve { kind, resource, cdf: scene.agent_types[kind].cdfs[resource], delta: scene.delta_of(kind), colour }
    };
    pairs.take(MOST_CURVES).map(curve).collect()
}

/// The choices stand beside the plot while there is one resource, and under it where they need longer names.
fn choices_stand_beside(scene: &Scene) -> bool {
    scene.resources.len() == 1 && scene.agent_types.len() <= 2
}

/// Cuts the card's place off the bottom of `column`. In a low column the plot shrinks, and then the curves go.
pub fn place(view: &View<'_>, column: &mut Rect) -> Rect {
    let whole = height(view, column.height() < LOW_COLUMN);
    let has_curves = column.height() - whole >= LEAST_FOR_THE_REST || lesson::points_at(view, Control::CdfPlot);
    card::take(column, Side::Bottom, if has_curves { whole } else { SLIDERS_ALONE }, theme::GUTTER)
}

/// The height that shows what a lesson's card points at.
pub fn least_height(view: &View<'_>) -> f32 {
    if lesson::points_at(view, Control::CdfPlot) { height(view, true) } else { SLIDERS_ALONE }
}

fn height(view: &View<'_>, is_low: bool) -> f32 {
    let scene = view.scene;
    let curves = match choices_stand_beside(scene) {
        _ if scene.resources.is_empty() => 62.0,
        true => PLOT_HEIGHT,
        false => curves(view).len() as f32 * CHOICE_ROW + PLOT_HEIGHT * if is_low { 0.55 } else { 0.72 },
    };
    2.0 * SLIDER_ROW + curves + 2.0 * theme::PADDING - 4.0
}

pub fn card(ui: &mut Ui, view: &View<'_>, rect: Rect) {
    card::frame(ui, view, rect);
    let (scene, mut rest) = (view.scene, rect.shrink2(vec2(theme::PADDING, theme::PADDING - 4.0)));
    let threshold = Dial {
        term: &glossary::THRESHOLD,
        control: Control::Threshold,
        range: limits::THRESHOLD,
        most: 1.0,
        step: 0.01,
    };
    if let Some(threshold) =
        threshold.show(ui, view, card::take(&mut rest, Side::Top, SLIDER_ROW, 0.0), scene.threshold)
    {
        view.ask(Edit::SetThreshold(threshold.clamp(0.0, 1.0)));
    }
    let delta =
        Dial { term: &glossary::PATIENCE, control: Control::Delta, range: limits::NOT_NEGATIVE, most: 20.0, step: 0.1 };
    if let Some(delta) = delta.show(ui, view, card::take(&mut rest, Side::Top, SLIDER_ROW, 4.0), scene.delta) {
        view.ask(Edit::SetDelta(delta));
    }
    if rect.height() < SLIDERS_ALONE + 1.0 {
        return;
    }
    let without_scores = match (scene.is_classic(), scene.resources.is_empty()) {
        (true, _) => "T = 0 is classic M*: no two agents may share a stop or trade places. Nobody has a score.",
        (_, true) => "With no resource, nothing gets crowded. Draw a zone in Edit, or set T = 0 for classic M*.",
        _ => return curves_and_choices(ui, view, rest),
    };
    fitted(ui, rest, without_scores, theme::regular(theme::BODY - 1.0), view.palette.quiet_ink);
}

struct Dial {
    term: &'static Term,
    control: Control,
    range: Range,
    /// Where the slider ends; a larger value can be typed.
    most: f64,
    step: f64,
}

impl Dial {
    fn show(self, ui: &mut Ui, view: &View<'_>, rect: Rect, value: f64) -> Option<f64> {
        lesson::point_at(ui, view, self.control, rect.shrink2(vec2(0.0, 2.0)));
        let mut rest = rect;
        let name = card::take(&mut rest, Side::Left, 84.0, theme::GAP);
        let figure =
            card::take(&mut rest, Side::Right, if view.app.workspace == Workspace::Edit { 48.0 } else { 36.0 }, 2.0);
        let label = card::row(ui, (self.term.name, "name"), name).label(self.term.name).explained(self.term);

        let (mut edited, row) = (value, &mut card::row(ui, self.term.name, rest));
        row.spacing_mut().slider_width = rest.width().max(1.0);
        row.spacing_mut().interact_size.y = 17.0;
        let (visuals, pick) = (row.visuals_mut(), colour(view.palette.pick));
        visuals.selection.bg_fill = pick;
        for widget in [&mut visuals.widgets.inactive, &mut visuals.widgets.hovered, &mut visuals.widgets.active] {
            (widget.bg_fill, widget.fg_stroke) = (colour(view.palette.line), egui::Stroke::new(2.5, pick));
        }
        let slider = Slider::new(&mut edited, 0.0..=self.most).clamping(SliderClamping::Never).step_by(self.step);
        let slider = row.add(slider.show_value(false).smart_aim(false));
        row.ctx().accesskit_node_builder(slider.id, |node| node.set_label(self.term.name));
        let rounded = (edited.max(0.0) / self.step).round() / self.step.recip().round();

        let figure = &mut card::row_from_right(ui, (self.term.name, "figure"), figure);
        let typed = match view.app.workspace {
            Workspace::Edit => number(figure, label.id, value, self.range, self.step),
            _ => {
                figure.add(egui::Label::new(strong(value.to_string())).truncate());
                None
            }
        };
        typed.or(slider.changed().then_some(rounded)).filter(|&edited| edited != value)
    }
}

fn curves_and_choices(ui: &mut Ui, view: &View<'_>, mut rect: Rect) {
    let (scene, curves) = (view.scene, curves(view));
    let stand_beside = choices_stand_beside(scene);
    let mut list = match stand_beside {
        true => card::take(&mut rect, Side::Right, 100.0, theme::GUTTER),
        false => card::take(&mut rect, Side::Bottom, curves.len() as f32 * CHOICE_ROW, 2.0),
    };
    plot::show(ui, view, rect, &curves);
    lesson::point_at(ui, view, Control::CdfPlot, rect);
    for curve in &curves {
        let (kind, resource) = (&scene.agent_types[curve.kind], shortened(&scene.resources[curve.resource].name));
        let kind_name = type_name(kind);
        // A second figure beside the slider's would seem to contradict it.
        let own_delta = if kind.delta.is_some() { ", own δ" } else { "" };
        let name = match (scene.agent_types.len(), scene.resources.len()) {
            (1, _) => format!("{resource}{own_delta}"),
            (_, 1) => format!("{kind_name}{own_delta}"),
            _ => format!("{kind_name}, {resource}{own_delta}"),
        };
        let (name_place, choice_place) = match stand_beside {
            true => (
                card::take(&mut list, Side::Top, 18.0, 0.0),
                card::take(&mut list, Side::Top, CHOICE_ROW, 4.0).translate(vec2(-4.0, 0.0)),
            ),
            false => {
                let mut row = card::take(&mut list, Side::Top, CHOICE_ROW, 0.0);
                plot::swatch(ui, curve, card::take(&mut row, Side::Left, 18.0, theme::GAP));
                let choice = card::take(&mut row, Side::Right, 88.0, 0.0);
                (row, choice)
            }
        };
        let named = fitted(ui, name_place, &name, theme::bold(theme::SMALL + 1.0), view.palette.legible(curve.colour));
        let fixed = kind.delta.map(|delta| format!(" Its δ is {delta}, whatever the slider says.")).unwrap_or_default();
        named.on_hover_text(format!(
            "An agent of type {} {}{fixed}",
            kind.name,
            in_words(curve, scene.threshold, &resource)
        ));
        cdf_choice(&mut card::row(ui, (curve.kind, curve.resource), choice_place), view, curve.kind, curve.resource);
    }
}

pub fn cdf_choice(ui: &mut Ui, view: &View<'_>, kind: usize, resource: usize) {
    let before = &view.scene.agent_types[kind];
    let name = |cdf: Option<Cdf>| cdf.map_or("Ignores it".into(), |cdf| format!("{cdf:?}"));
    let chosen = before.cdfs[resource];
    let label = format!("Curve of {} on {}: {}", before.name, view.scene.resources[resource].name, name(chosen));
    ui.spacing_mut().interact_size.y = CHOICE_ROW - 2.0;
    let shown = drop_down(ui, egui::RichText::new(name(chosen)).size(theme::BODY - 1.0), &label, |ui| {
        ui.set_max_width(260.0);
        hint(ui, glossary::CURVE.meaning);
        for cdf in [Some(Cdf::Sigmoid), Some(Cdf::Linear), None] {
            if ui.radio(cdf == chosen, name(cdf)).clicked() {
                let mut after = AgentType::clone(before);
                after.cdfs[resource] = cdf;
                view.ask(Edit::ChangeType(kind, after));
                ui.close();
            }
        }
    });
    shown.explained(&glossary::CURVE);
}

/// It speaks in experience, since edges differ in what they cost.
fn in_words(curve: &Curve, threshold: f64, resource: &str) -> String {
    match curve.cdf.map(|cdf| tolerance(cdf, curve.delta, threshold)).filter(|limit| limit.is_finite()) {
        Some(limit) if limit > 0.0 => {
            format!(
                "collides once the edges on which it was short of {resource} have cost {limit:.2} in all, or sooner if it is short of something else too."
            )
        }
        Some(_) => format!("collides on the first edge on which it is short of {resource}."),
        None => format!("never collides for being short of {resource}."),
    }
}
