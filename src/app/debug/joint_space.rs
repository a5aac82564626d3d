//! One agent's progress against another's: the picture that explains "sub-dimensional".

use std::sync::{Arc, Weak};

use egui::{Align2, Painter, Rect, Sense, Ui, Vec2, WidgetInfo, pos2, vec2};

use super::growth;
use crate::app::panels::card::{self, Side};
use crate::app::panels::paint::colour;
use crate::app::panels::widgets::{choice, fitted, hovered_cell, quiet, scrolling};
use crate::app::panels::{Pointed, View, theme};
use crate::app::state::{Command, Run};
use crate::picture::{Colour, Palette};
use crate::scene::AgentId;
use crate::trace::{Cursor, PairKind, PairPlane, Search};

/// Of a long trace, this many events are read in a frame.
const EVENTS_A_FRAME: u32 = 8_000;
/// The lists of the two axes stand side by side from this width on.
const BOTH_AXES_WIDTH: f32 = 200.0;
const KEY: [(PairKind, &str); 3] =
    [(PairKind::Expanded, "expanded"), (PairKind::Waiting, "open"), (PairKind::Collided, "collision")];

#[derive(Default)]
pub struct CachedPlane(Option<(Weak<Run>, PairPlane)>);

pub fn show(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, search: &Search, mut rect: Rect, cache: &mut CachedPlane) {
    if search.is_tree || search.agents.len() < 2 {
        quiet(ui, "This view needs a joint search of two or more agents, and at this step there is none.");
        return;
    }
    let (run, agents) = (Arc::downgrade(view.app.searches.shown()), pair(view, at, search));
    cache.0.take_if(|(of, plane)| !of.ptr_eq(&run) || plane.agents != agents || plane.began != search.began);
    let (_, plane) = cache.0.get_or_insert_with(|| (run, PairPlane::new(search, agents)));
    if !plane.read(at.trace, EVENTS_A_FRAME) {
        ui.ctx().request_repaint();
    }
    fitted(
        ui,
        card::take(&mut rect, Side::Top, 20.0, 4.0),
        &reading(at, agents),
        theme::regular(theme::BODY),
        view.palette.ink,
    );
    let width = (rect.height() * 1.5).min(rect.width() - 190.0).max(rect.width() * 0.5);
    plot(ui, view, at, card::take(&mut rect, Side::Left, width, theme::PADDING), plane);
    scrolling(&mut card::inside(ui, "about the plane", rect), "about the plane", |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().interact_size.y = 16.0;
            for (kind, name) in KEY {
                ui.add(egui::Label::new(key_entry(name, fill(kind, view.palette), view.palette)).extend());
            }
        });
        let is_wide = ui.available_width() >= BOTH_AXES_WIDTH;
        let axes = |ui: &mut Ui| {
            for (which, name) in ["across", "up"].into_iter().enumerate() {
                let offered = search.agents.iter();
                if let Some(agent) = choice(ui, name, agents[which], offered, |agent| format!("{agent} {name}")) {
                    let mut chosen = if agent == agents[1 - which] { [agents[1], agents[0]] } else { agents };
                    chosen[which] = agent;
                    view.ask(Command::Pair(chosen));
                }
            }
        };
        match is_wide {
            true => ui.horizontal(axes),
            false => ui.vertical(axes),
        };
        growth::show(ui, view, at, search);
    });
}

fn key_entry(name: &str, fill: Colour, palette: &Palette) -> egui::text::LayoutJob {
    let mut job = egui::text::LayoutJob::default();
    for (text, ink) in [("■ ", fill), (name, palette.quiet_ink)] {
        job.append(text, 0.0, egui::TextFormat::simple(theme::regular(theme::SMALL), colour(ink)));
    }
    job
}

/// What the picture shows, in words.
fn reading(at: Cursor<'_>, agents: [AgentId; 2]) -> String {
    let [joined, widened] = [Cursor::has_joined, Cursor::has_tried_other_moves]
        .map(|holds| agents.into_iter().filter(|&agent| holds(at, agent)).collect::<Vec<AgentId>>());
    match (&joined[..], &widened[..]) {
        ([], _) => "The search is a line while both keep to their own best ways.".into(),
        (_, []) => "It is still a line. It will widen when a vertex with a set is expanded.".into(),
        (_, [agent]) => format!("The line has widened, where {agent} tried other moves."),
        _ => "The line has widened, where both tried other moves.".into(),
    }
}

/// The user's two agents, or else two that take part in the collision that the search is dealing with.
fn pair(view: &View<'_>, at: Cursor<'_>, search: &Search) -> [AgentId; 2] {
    let chosen =
        view.app.pair.filter(|pair| pair[0] != pair[1] && pair.iter().all(|&agent| search.agents.contains(agent)));
    chosen.unwrap_or_else(|| {
        let steps = at.trace.collision_steps();
        let first =
            steps.get(steps.partition_point(|&step| step < search.began)).map(|&step| at.trace.at(step).collisions());
        let involved = at
            .first_collision_of_round()
            .into_iter()
            .chain(first.into_iter().flatten())
            .flat_map(|collision| [collision.announcers, collision.riders])
            .flatten();
        let mut candidates = view
            .focus()
            .into_iter()
            .chain(at.finding().into_iter().flat_map(|finding| finding.fault.agents.iter().copied()))
            .chain(involved)
            .chain(search.agents.iter())
            .filter(|&agent| search.agents.contains(agent));
        let across = candidates.next().unwrap_or(AgentId(0));
        [across, candidates.find(|&agent| agent != across).unwrap_or(across)]
    })
}

fn fill(kind: PairKind, palette: &Palette) -> Colour {
    match kind {
        PairKind::Expanded => palette.pick,
        PairKind::Waiting => palette.faded(palette.pick, 0.28),
        PairKind::Collided => palette.alarm,
    }
}

/// The plane's cells on the screen. Each axis runs from the most edges left to none.
struct Axes {
    frame: Rect,
    most: [u32; 2],
    cell: Vec2,
}

impl Axes {
    fn square(&self, [across, up]: [u32; 2]) -> Rect {
        let from_start =
            vec2(self.most[0].saturating_sub(across) as f32, -(self.most[1].saturating_sub(up) as f32) - 1.0);
        Rect::from_min_size(self.frame.left_bottom() + from_start * self.cell, self.cell)
    }
}

fn plot(ui: &Ui, view: &View<'_>, at: Cursor<'_>, rect: Rect, plane: &mut PairPlane) {
    let response = ui.interact(rect, ui.id().with("joint space"), Sense::CLICK);
    let ([across, up], palette, painter) = (plane.agents, view.palette, ui.painter());
    response.widget_info(|| {
        WidgetInfo::labeled(egui::WidgetType::Image, true, format!("Joint space of {across} and {up}"))
    });
    let frame = Rect::from_min_max(rect.min + vec2(40.0, 2.0), rect.max - vec2(4.0, 34.0));
    let most = [0, 1].map(|axis| plane.cells.keys().map(|cell| cell[axis]).max().unwrap_or(0));
    let axes = Axes {
        frame,
        most,
        cell: (frame.size() / vec2(most[0] as f32 + 1.0, most[1] as f32 + 1.0)).max(Vec2::splat(0.01)),
    };
    label_axes(painter, view, rect, &axes, plane.agents);

    let (mut squares, gap) = (egui::Mesh::default(), if axes.cell.min_elem() >= 7.0 { 0.75 } else { 0.0 });
    for (&cell, (kind, _)) in plane.cells.iter().filter_map(|(cell, state)| Some((cell, state.kind_at(at.step)?))) {
        squares.add_colored_rect(axes.square(cell).shrink(gap), colour(fill(kind, palette)));
    }
    painter.add(squares);
    let faulty = at.finding().and_then(|finding| finding.vertex);
    let pointed = if let Some(Pointed::Vertex(vertex)) = view.pointed() { Some(vertex) } else { None };
    for (vertex, ink) in [
        (at.vertex_shown(), palette.ink),
        (faulty, palette.alarm),
        (view.picked(), palette.pick),
        (pointed, palette.pick),
    ] {
        if let Some(cell) = vertex.and_then(|vertex| plane.cell_of(at.trace, vertex)) {
            painter.rect_stroke(axes.square(cell).expand(1.0), 2.0, (2.0, colour(ink)), egui::StrokeKind::Outside);
        }
    }

    let Some([column, row]) = hovered_cell(&response, frame, axes.cell) else { return };
    let cell = [most[0].saturating_sub(column as u32), most[1].saturating_sub(row as u32)];
    let first = plane.cells.get(&cell).and_then(|state| state.kind_at(at.step));
    if let Some(vertex) = first.and_then(|(_, step)| at.trace.at(step).subject()) {
        view.point_if(true, Pointed::Vertex(vertex));
        view.ask_if(response.clicked(), Command::PickVertex(Some(vertex)));
    }
    response.on_hover_text_at_pointer(format!("Edges still to go: {} for {across}, and {} for {up}", cell[0], cell[1]));
}

fn label_axes(painter: &Painter, view: &View<'_>, rect: Rect, axes: &Axes, agents: [AgentId; 2]) {
    let (palette, frame, font) = (view.palette, axes.frame, theme::regular(theme::SMALL));
    let write = |at, align, text: String| _ = painter.text(at, align, text, font.clone(), colour(palette.quiet_ink));
    painter.rect_stroke(frame, 0.0, (1.0, colour(palette.stop)), egui::StrokeKind::Outside);
    for left in (0..=axes.most[0]).step_by((28.0 / axes.cell.x).ceil() as usize) {
        write(pos2(axes.square([left, 0]).center().x, frame.bottom() + 3.0), Align2::CENTER_TOP, left.to_string());
    }
    for left in (0..=axes.most[1]).step_by((20.0 / axes.cell.y).ceil() as usize) {
        write(
            pos2(frame.left() - 5.0, axes.square([0, left]).center().y.max(frame.top() + 5.0)),
            Align2::RIGHT_CENTER,
            left.to_string(),
        );
    }
    if frame.width() > 190.0 {
        write(
            frame.right_bottom() + vec2(-6.0, -4.0),
            Align2::RIGHT_BOTTOM,
            "from the sources ↗ to the destinations".into(),
        );
    }
    let [across, up] = agents.map(|agent| {
        painter.layout_no_wrap(
            format!("{agent}: edges still to go"),
            theme::bold(theme::SMALL),
            colour(palette.legible(palette.agent(agent))),
        )
    });
    painter.galley(
        pos2(frame.center().x - across.size().x / 2.0, rect.bottom() - across.size().y),
        across,
        colour(palette.ink),
    );
    let start = pos2(rect.left(), frame.center().y + up.size().x / 2.0);
    painter.add(egui::epaint::TextShape::new(start, up, colour(palette.ink)).with_angle(-std::f32::consts::FRAC_PI_2));
}
