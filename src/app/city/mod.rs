//! City, for a scene with lines: everyone's own best way beside the plan, and the changes that a planner would try.

mod crowding;
mod edge;
mod lines;
mod riders;

use egui::{Rect, Ui, vec2};

use super::panels::card::{self, Side};
use super::panels::map::{Maps, Pane};
use super::panels::paint::colour;
use super::panels::widgets::{fitted, primary, scrolling, tabs};
use super::panels::{View, caption, deck, theme, tolerance, toolbar};
use super::state::{Card, CityCommand, CityTab};
use crate::narrate::Caption;
use crate::picture::{Diptych, Phase};
use crate::scene::{Demand, Edit, Graph, capitalised, counted, limits};

const SIDE: f32 = 280.0;
/// With less width than this the maps have it all; the second is beside a lesson.
const SIDE_FROM: [f32; 2] = [720.0, 1100.0];

#[derive(Default)]
pub struct Memory {
    draw: riders::Draw,
}

pub fn show(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let Some(graph) = view.scene.network.city() else { return };
    let has_side = rect.width() >= SIDE_FROM[usize::from(view.app.lesson.is_some())];
    let (whole, side) = (rect, has_side.then(|| card::take(&mut rect, Side::Right, SIDE, theme::GUTTER)));
    let cards =
        deck::dealt(view, whole, [(Card::Map, rect)].into_iter().chain(side.map(|it| (Card::Settings, it))).collect());
    for &(card, rect) in &cards {
        match card {
            Card::Settings => column(ui, view, rect, graph, memory),
            _ => maps_card(ui, view, rect, maps, graph, cards.len() == 1),
        }
    }
    deck::corner_buttons(ui, view, &cards);
}

/// A card that `is_alone` has the selected edge float over it.
fn maps_card(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, graph: &Graph, is_alone: bool) {
    card::frame(ui, view, rect);
    let rule = (1.0, colour(view.palette.line));
    if !view.app.is_presenting {
        let tools = card::take(&mut rect, Side::Top, toolbar::HEIGHT, 0.0);
        ui.painter().hline(tools.x_range(), tools.bottom(), rule);
        toolbar::show(ui, view, tools.shrink2(vec2(8.0, 0.0)), &mut maps.gesture);
    }
    let (inset, legend) = (vec2(theme::PADDING, 0.0), maps.legend(view));
    let rows = legend.rows(rect.width() - 2.0 * inset.x);
    let key = card::take(&mut rect, Side::Bottom, rows * legend.row_height() + 12.0, 0.0);
    ui.painter().hline(key.x_range(), key.top(), rule);
    let [before, after] = card::halves(rect, 0.0);
    ui.painter().line_segment([after.min, before.max], rule);
    half(ui, view, before, maps, Phase::Before);
    half(ui, view, after, maps, Phase::After);
    let legend = maps.legend(view);
    legend.show(ui, view, key.shrink2(inset + vec2(0.0, 6.0)));
    // The rows were counted from the frame before.
    if legend.rows(key.width() - 2.0 * inset.x) != rows {
        ui.ctx().request_repaint();
    }
    if is_alone {
        edge::float(ui, view, graph, rect);
    }
}

fn half(ui: &mut Ui, view: &View<'_>, mut rect: Rect, maps: &mut Maps, phase: Phase) {
    let (palette, diptych) = (view.palette, view.diptych_for(phase));
    let is_narrow = rect.width() < 400.0;
    let mut head =
        card::take(&mut rect, Side::Top, if is_narrow { 86.0 } else { 74.0 }, 0.0).shrink2(vec2(theme::PADDING, 3.0));
    let mut first = card::take(&mut head, Side::Top, theme::ROW, -3.0);
    if phase == Phase::After {
        let mut actions = card::row_from_right(ui, "after's actions", first);
        next_steps(&mut actions, view);
        first.max.x = first.max.x.min(actions.min_rect().left());
    }
    let title = if first.width() < 200.0 { format!("{phase:?}") } else { phase.title().into() };
    fitted(ui, first.translate(vec2(0.0, 2.0)), &title, theme::regular(theme::SMALL + 1.0), palette.quiet_ink);
    let Caption { meaning, detail } = diptych.and_then(|it| it.headline(phase)).unwrap_or_else(|| lack_of_plan(view));
    let is_bad = diptych.and_then(|it| it.flows(phase)).is_some_and(|flows| !flows.past_threshold.is_empty());
    let ink = if is_bad { palette.alarm } else { palette.ink };
    fitted(ui, card::take(&mut head, Side::Top, 26.0, 0.0), &meaning, theme::bold(theme::CAPTION), ink);
    fitted(ui, head, &detail, theme::regular(theme::BODY), palette.quiet_ink);
    maps.show(ui, view, rect.shrink(1.0), if phase == Phase::Before { Pane::Main } else { Pane::Second });
}

fn next_steps(ui: &mut Ui, view: &View<'_>) {
    let is_calm = view.app.present_diptych().is_some_and(|it| it.figures.before.flows.past_threshold.is_empty());
    match view.app.present_diptych().map(|it| &it.figures.before.stranded).filter(|stranded| !stranded.is_empty()) {
        Some(stranded) => view.ask_if(ui.button("Leave them out").clicked(), Edit::RemoveAgents(stranded.clone())),
        None if is_calm && view.app.lesson.is_none() && !view.app.is_presenting => more_riders(ui, view),
        None if view.app.is_presenting || view.run.outcome().is_some_and(|it| it.solution().is_some()) => {}
        None => caption::next_steps(ui, view, false),
    }
}

/// With nobody past T, the two maps are the same.
fn more_riders(ui: &mut Ui, view: &View<'_>) {
    let present = view.scene.agents.len();
    let count = (2 * present).clamp(100, 1_000).min(limits::AGENTS - present);
    if count > 0 && view.scene.threshold < 1.0 {
        let button = primary(ui, view, &format!("Add {count} riders")).on_hover_text("Spread evenly over the network");
        view.ask_if(button.clicked(), Edit::AddRiders { count, demand: Demand::Even, seed: present as u64 });
    }
}

fn lack_of_plan(view: &View<'_>) -> Caption {
    let stranded = view.app.city.diptych().map_or(0, |diptych: &Diptych| diptych.figures.before.stranded.len());
    match (view.run.fault(), view.run.outcome().filter(|it| it.best_solution().is_none()).and_then(|it| it.reason())) {
        _ if view.is_asking() => Caption::new("What do you expect?", "The plan appears once you have answered."),
        (Some(fault), _) => Caption::new("The solver failed", fault),
        _ if stranded > 0 => Caption::new(
            format!("{} cannot arrive", counted(stranded, "rider")),
            "No open edge leads to where they want to go.",
        ),
        (_, Some(reason)) => Caption::new("No plan was found", capitalised(reason) + "."),
        _ => Caption::new("Searching…", "This fills in as soon as the search has something."),
    }
}

fn column(ui: &mut Ui, view: &View<'_>, mut rect: Rect, graph: &Graph, memory: &mut Memory) {
    let dials = card::take(&mut rect, Side::Bottom, tolerance::SLIDERS_ALONE, theme::GUTTER);
    let (mut header, body) = card::with_header(ui, view, "city", rect);
    let options = [
        (CityTab::Crowding, "Crowding", "The figures before and after, and the most crowded edges"),
        (CityTab::Riders, "Riders", "Draw riders anew, and see who gives way"),
        (CityTab::Lines, "Lines", "Change a line's capacity"),
    ];
    let open = view.app.city.tab;
    tabs(&mut header, open, &options).into_iter().for_each(|tab| view.ask(CityCommand::Open(tab)));
    let body = body.with_max_x(body.right() + 8.0).with_min_y(body.top() + 6.0);
    scrolling(&mut card::inside(ui, "city's tab", body), open as u8, |ui| {
        edge::show(ui, view, graph);
        match open {
            CityTab::Crowding => crowding::show(ui, view),
            CityTab::Riders => riders::show(ui, view, graph, &mut memory.draw),
            CityTab::Lines => lines::show(ui, view, graph),
        }
    });
    tolerance::card(ui, view, dials);
}
