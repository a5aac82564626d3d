//! Everything about one vertex.

use egui::{Grid, ProgressBar, Ui};

use crate::app::panels::glossary::{self, Explained};
use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{agent_chip, grouped, hint, prose, set_chips, strong, vertex_link};
use crate::app::panels::{View, theme};
use crate::app::state::{Command, Selection};
use crate::model::score_text;
use crate::narrate::{self, Who};
use crate::scene::StopId;
use crate::trace::{Cursor, NodeId, PutOff};

/// How many agents, relatives or events are listed.
const LISTED: usize = 24;
/// Looking for a stop's vertices reads about this many agents' states in a frame.
const STATES_READ: usize = 20_000;

pub fn show(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>) {
    if let Selection::Stop(stop) = view.app.selection {
        vertices_at(ui, view, at, stop);
        ui.separator();
    }
    let Some(vertex) = view.inspected() else {
        hint(ui, "No vertex yet. Step forward, or pick one in the search graph, the open list or by clicking a stop.");
        return;
    };
    summary(ui, view, at, vertex);
    if at.trace.search_of(vertex).is_tree {
        let bars = at.bars(vertex);
        hint(ui, if bars.is_empty() { "It has no constraints: this is the root." } else { "Its constraints keep:" });
        bars.iter().rev().take(LISTED).for_each(|bar| _ = ui.label(narrate::describe_bar(*bar, at.trace.scene())));
    } else {
        agents(ui, view, at, vertex);
    }
    relatives(ui, view, at, "Parents", at.parents(vertex).map(|(parent, _)| parent));
    relatives(ui, view, at, "Children", at.children(vertex));
    ui.label(strong("Its events"));
    ui.spacing_mut().item_spacing.y = 1.0;
    // Later ones too, so that its whole story can be walked from anywhere in it.
    let mut events: Vec<_> = at.trace.at(at.trace.last_step()).history(vertex).take(4 * LISTED).collect();
    events.reverse();
    for event in events {
        if super::events::row(ui, view, at, event) {
            view.ask(Command::PickVertex(Some(vertex)));
            view.visit(event.step);
        }
    }
}

fn summary(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, vertex: NodeId) {
    let (trace, is_tree) = (at.trace, at.trace.search_of(vertex).is_tree);
    let standing = match (at.is_cross(vertex), at.is_expanded(vertex), at.is_open(vertex)) {
        (true, ..) => "collides",
        (_, true, true) => "expanded, and open again",
        (_, true, false) if is_tree => "taken",
        (_, true, false) => "expanded, G^exp",
        (_, false, _) if is_tree => "open",
        (_, false, _) => "open, G^nbh",
    };
    ui.horizontal(|ui| {
        ui.label(strong(trace.name(vertex)).size(theme::HEADING)).explained(&glossary::VERTEX);
        prose(ui, standing, theme::BODY);
        if view.picked().is_some() {
            view.ask_if(
                ui.small_button("Unpick").on_hover_text("Follow the present step again (Esc)").clicked(),
                Command::PickVertex(None),
            );
        }
    });
    let h = trace.h(vertex);
    let costs = match at.g(vertex) {
        Some(g) if is_tree => format!("Its paths cost {g}"),
        Some(g) => format!("g = {g}   h = {h}   f = {}", at.f(vertex).unwrap_or_default()),
        None => format!("No way here without a collision; h = {h}"),
    };
    ui.label(costs).explained(&glossary::COSTS);
    // A vertex that is never expanded has no use for a set.
    if !is_tree && !at.is_cross(vertex) {
        ui.horizontal_wrapped(|ui| {
            ui.label("Collision set:").explained(&glossary::COLLISION_SET);
            if at.groups(vertex).is_empty() {
                set_chips(ui, view, at.set(vertex), LISTED);
            }
            for group in at.groups(vertex).iter().take(LISTED) {
                ui.label("{");
                set_chips(ui, view, group, LISTED);
                ui.label("}");
            }
        });
    }
    if let Some(moved) = trace.moved(vertex) {
        ui.label(format!(
            "A partial vertex. Moved: {}. Yet to move: {}.",
            Who::of(moved),
            Who::of(&trace.unmoved(vertex))
        ));
    }
    if let Some(PutOff { f, neighbours }) = at.put_off(vertex) {
        let what = neighbours.map_or("its expansion".into(), |count| format!("{} of its neighbours", grouped(count)));
        ui.label(format!("It has put off {what} until f = {f}."));
    }
    if trace.search_of(vertex).called_from.is_some() {
        hint(ui, &format!("It belongs to a search of {}.", narrate::search_name(trace.search_of(vertex))));
    }
}

fn agents(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, vertex: NodeId) {
    let (scene, set) = (at.trace.scene(), at.set(vertex));
    let mut standings = at.trace.standings(vertex);
    let count = standings.len();
    if count > LISTED {
        standings.sort_by_key(|it| {
            (view.app.focus != Some(it.agent), !set.contains(it.agent), std::cmp::Reverse(it.experience.iter().max()))
        });
    }
    ui.spacing_mut().interact_size.y = 19.0;
    let is_wide = ui.available_width() >= 300.0;
    Grid::new("standings").striped(true).min_col_width(20.0).spacing([8.0, 1.0]).show(ui, |ui| {
        let resources: Vec<&str> = scene.resources.iter().map(|resource| resource.name.as_str()).collect();
        ui.label("");
        ui.small("stop");
        if !scene.is_classic() {
            ui.small(if is_wide { "experience" } else { "D" })
                .on_hover_text(format!("The cost of the crowded edges it has ridden, for: {}", resources.join(" / ")));
            ui.small(if is_wide { format!("score, T = {}", scene.threshold) } else { "score".into() });
        }
        ui.end_row();
        for standing in standings.iter().take(LISTED) {
            agent_chip(ui, view, standing.agent);
            ui.small(format!(
                "{}{}",
                scene.network.label(standing.stop()),
                if standing.place.is_finished() { " ✓" } else { "" }
            ));
            if !scene.is_classic() {
                ui.small(standing.experience.iter().map(ToString::to_string).collect::<Vec<_>>().join(" / "));
                let (score, palette) = (at.trace.score(standing), view.palette);
                let share = (score / scene.threshold) as f32;
                let fill = palette
                    .background
                    .mixed(palette.alarm, if share >= 1.0 { 0.6 } else { share.min(1.0) * 0.2 + 0.1 * share.ceil() });
                ui.add(
                    ProgressBar::new(share)
                        .desired_width(if is_wide { 84.0 } else { 48.0 })
                        .desired_height(15.0)
                        .fill(colour(fill))
                        .text(egui::RichText::new(score_text(score, scene.threshold)).small()),
                );
            }
            ui.end_row();
        }
    });
    if count > LISTED {
        hint(ui, &format!("and {} more, with less experience. Choose an agent to see it here.", count - LISTED));
    }
}

fn relatives(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, title: &str, relatives: impl Iterator<Item = NodeId>) {
    let mut relatives: Vec<NodeId> = relatives.take(10 * LISTED).collect();
    relatives.sort_unstable();
    relatives.dedup();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().interact_size.y = 0.0;
        ui.label(strong(title));
        relatives.iter().take(LISTED).for_each(|&relative| vertex_link(ui, view, at, relative));
        match relatives.len() {
            0 => _ = ui.weak("none"),
            count if count > LISTED => _ = ui.weak("and more"),
            _ => {}
        }
    });
}

fn vertices_at(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, stop: StopId) {
    let among = STATES_READ / at.search().map_or(1, |search| search.agents.len().max(1));
    let who = view.focus().map_or("somebody".into(), |agent| agent.to_string());
    let title = format!("With {who} at {}", view.scene.network.label(stop));
    relatives(ui, view, at, &title, at.vertices_at(stop, view.focus(), among));
    if at.vertex_count() > among {
        hint(ui, &format!("Of the newest {} vertices. Step back for older ones.", grouped(among)));
    }
}
