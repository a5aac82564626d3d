//! The card with one small map for each agent.

use std::sync::{Arc, Weak};

use egui::{CursorIcon, Rect, Sense, Ui, WidgetInfo, vec2};

use crate::app::panels::card::{self, Side};
use crate::app::panels::glossary::{self, Explained};
use crate::app::panels::map::Maps;
use crate::app::panels::paint::{area, egui_rect};
use crate::app::panels::widgets::{lead_hint, quiet, strong, waiting};
use crate::app::panels::{Pointed, View, lesson, theme};
use crate::app::state::{Command, Run, Showing};
use crate::lesson::Control;
use crate::model::{Cost, score_text};
use crate::narrate;
use crate::picture::{self, Shape, Snapshot, Strip, Subject};
use crate::scene::{AgentId, printable};
use crate::trace::{Report, Reports, Step};

#[derive(Default)]
pub struct Memory {
    page: usize,
    drawn: Option<Drawn>,
}

/// The strip is drawn once for each step, however many frames show it.
struct Drawn {
    run: Weak<Run>,
    occasion: Occasion,
    shapes: Arc<Vec<Shape>>,
    tiles: Vec<(AgentId, picture::Rect)>,
    pages: usize,
}

#[derive(PartialEq)]
struct Occasion {
    moment: (Option<Step>, Showing, f32),
    best: Option<Cost>,
    rect: Rect,
    focus: Option<AgentId>,
    page: usize,
    dark: bool,
}

pub fn card(ui: &mut Ui, view: &View<'_>, rect: Rect, maps: &mut Maps, memory: &mut Memory) {
    let (mut header, body) = card::with_header(ui, view, "small maps", rect);
    lesson::point_at(ui, view, Control::SmallMaps, rect.shrink2(vec2(6.0, 3.0)));
    let is_search = view.snapshot().is_none_or(|snapshot| snapshot.subject() == Subject::Search);
    let title = match is_search {
        _ if rect.width() < 310.0 => "Each agent",
        true => "Each agent’s search",
        false => "Each agent’s way",
    };
    header.label(strong(title));
    let Some((snapshot, reports)) = view.snapshot().zip(view.reports()) else {
        return waiting(&mut card::inside(ui, "no small maps", body), view);
    };
    if reports.agents.is_empty() {
        quiet(&mut card::inside(ui, "no small maps", body), "Each agent will have a small map here.");
        return;
    }
    header.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
        let summary =
            ui.add(egui::Label::new(egui::RichText::new(narrate::summary(reports)).small().weak()).truncate());
        if is_search && !view.scene.solver.works_on_paths() {
            summary.explained(&glossary::COLLISION_SET);
        }
    });

    let mut body = body.expand2(vec2(4.0, 0.0));
    let pages = Strip::pages(snapshot, area(body));
    let pager = (pages > 1).then(|| card::take(&mut body, Side::Bottom, 18.0, 2.0));
    let drawn = memory.drawn(view, snapshot, reports, body);
    maps.add_layer(ui, body, drawn.shapes.clone());
    for &(agent, place) in &drawn.tiles {
        tile(ui, view, egui_rect(place), &reports.agents[agent.index()], narrate::score_name(reports));
    }
    let pages = drawn.pages;
    memory.page = memory.page.min(pages - 1);
    if let Some(pager) = pager {
        let label =
            egui::RichText::new(format!("Next agents · page {} of {pages}", memory.page + 1)).size(theme::SMALL).weak();
        let turn =
            card::row_from_right(ui, "pager", pager).add(egui::Button::new(label).small().frame_when_inactive(false));
        let turn = turn.on_hover_text("Those who matter now come first. A right click turns back.");
        memory.page =
            (memory.page + usize::from(turn.clicked()) + usize::from(turn.secondary_clicked()) * (pages - 1)) % pages;
    }
}

impl Memory {
    fn drawn(&mut self, view: &View<'_>, snapshot: Snapshot<'_>, reports: &Reports, rect: Rect) -> &Drawn {
        let (run, focus) = (Arc::downgrade(view.app.searches.shown()), view.focus());
        let moment = (view.at.map(|at| at.step), view.app.player.showing, view.time());
        // Another scene or another leader starts on the first page again.
        if self.drawn.as_ref().is_some_and(|drawn| !drawn.run.ptr_eq(&run) || drawn.occasion.focus != focus) {
            (self.page, self.drawn) = (0, None);
        }
        let occasion = Occasion {
            moment,
            best: view.best.map(|best| best.solution.cost),
            rect,
            focus,
            page: self.page,
            dark: view.app.settings.dark,
        };
        self.drawn.take_if(|drawn| drawn.occasion != occasion);
        self.drawn.get_or_insert_with(|| {
            let Strip { shapes, tiles, pages } =
                Strip::new(snapshot, reports, area(rect), focus, self.page, view.palette);
            Drawn { run, occasion, shapes: Arc::new(shapes), tiles, pages }
        })
    }
}

fn tile(
    ui: &Ui,
    view: &View<'_>,
    rect: Rect,
    &Report { agent, part, score, ref group, .. }: &Report,
    score_name: &str,
) {
    let (scene, is_focus) = (&view.run.scene, view.app.focus == Some(agent));
    let score = score.map(|score| format!(", {score_name} {}", score_text(score, scene.threshold)));
    let group = group.as_ref().map(|group| format!(", {}", group.braced())).unwrap_or_default();
    let name = format!("{agent}: {}{group}{}", narrate::part_words(part)[0], score.as_deref().unwrap_or_default());
    let response = ui.interact(rect, ui.id().with(("small map", agent)), Sense::click());
    response.widget_info(|| WidgetInfo::selected(egui::WidgetType::Button, true, is_focus, &name));
    if view.pointed() == Some(Pointed::Agent(agent)) {
        ui.painter().rect_stroke(rect, 7.0, (2.0, view.agent_colour(agent)), egui::StrokeKind::Inside);
    }
    view.point_if(response.hovered(), Pointed::Agent(agent));
    view.ask_if(response.clicked(), Command::Focus((!is_focus).then_some(agent)));
    response.on_hover_cursor(CursorIcon::PointingHand).on_hover_ui(|ui| {
        ui.label(strong(&name));
        scene.agent_name(agent).into_iter().for_each(|own| _ = ui.label(format!("Its name is {}.", printable(own))));
        if score.is_some() {
            let kind = &scene.agent_types[scene.agent(agent).kind].name;
            ui.label(format!(
                "Its type is {kind}. The bar is its {score_name} so far, and the red tick is T = {}.",
                scene.threshold
            ));
        }
        ui.weak(lead_hint(agent, is_focus));
    });
}
