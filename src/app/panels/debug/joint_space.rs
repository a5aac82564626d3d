//! One agent's stops against another's: the picture that explains "sub-dimensional".

use std::sync::{Arc, Weak};

use egui::{Align2, FontId, Rect, Sense, Ui, Vec2, vec2};
use rustc_hash::FxHashMap;

use super::growth;
use crate::app::panels::paint::{colour, from_egui, paint_shapes};
use crate::app::panels::widgets::{choice, hint, hovered_cell, waiting};
use crate::app::panels::{View, theme};
use crate::app::state::{Command, Run};
use crate::picture::Symbol;
use crate::scene::{AgentId, StopId};
use crate::trace::{Cursor, Mark, PairPlane, Search, Step};

/// Of a long trace, this many events are read in a frame.
const EVENTS_A_FRAME: u32 = 8_000;
/// The way to the present vertex is drawn as a line, this many steps back.
const LONGEST_WAY: usize = 200;
/// Below this many pixels a cell is a plain square, not a symbol.
const SYMBOLS_FROM: f32 = 7.0;

#[derive(Default)]
pub struct CachedPlane(Option<Plane>);

struct Plane {
    run: Weak<Run>,
    plane: PairPlane,
    /// Each agent's stops in order of progress, and each stop's position there.
    axes: [(Vec<StopId>, FxHashMap<StopId, usize>); 2],
    cells_on_axes: usize,
}

pub fn joint_space(ui: &mut Ui, view: &View<'_>, memory: &mut super::Memory) {
    let Some(at) = view.at else { return waiting(ui, view) };
    let Some(search) = at.search().filter(|search| !search.is_tree && search.agents.len() > 1) else {
        hint(ui, "This view needs a joint search of two or more agents, and at this step there is none.");
        return;
    };
    let agents = pair(view, at, search);
    let whole = ui.available_rect_before_wrap();
    let (left, right) = whole.split_left_right_at_x(whole.left() + (whole.height() * 1.6).min(whole.width() * 0.55));
    let plane = memory.plane.update(ui, view, at, search, agents);
    draw(&mut ui.new_child(egui::UiBuilder::new().max_rect(left)), view, at, plane);

    let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(right.with_min_x(right.left() + 2.0 * theme::GAP)));
    ui.horizontal(|ui| {
        for (which, name) in ["Across", "Up"].into_iter().enumerate() {
            ui.label(name);
            if let Some(agent) = choice(ui, name, agents[which], search.agents.iter(), |agent| agent.to_string()) {
                let mut chosen = if agent == agents[1 - which] { [agents[1], agents[0]] } else { agents };
                chosen[which] = agent;
                view.ask(Command::Pair(chosen));
            }
        }
    });
    growth::show(ui, view, at, search);
}

/// The user's two agents, or else two that take part in the first collision.
fn pair(view: &View<'_>, at: Cursor<'_>, search: &Search) -> [AgentId; 2] {
    let chosen =
        view.app.pair.filter(|pair| pair[0] != pair[1] && pair.iter().all(|&agent| search.agents.contains(agent)));
    chosen.unwrap_or_else(|| {
        let steps = at.trace.collision_steps();
        let first =
            steps.get(steps.partition_point(|&step| step < search.began)).map(|&step| at.trace.at(step).collisions());
        let involved =
            first.into_iter().flatten().flat_map(|collision| [collision.announcers, collision.riders]).flatten();
        let mut candidates = view
            .focus()
            .into_iter()
            .chain(involved)
            .chain(search.agents.iter())
            .filter(|&agent| search.agents.contains(agent));
        let across = candidates.next().unwrap_or(AgentId(0));
        [across, candidates.find(|&agent| agent != across).unwrap_or(across)]
    })
}

impl CachedPlane {
    fn update(&mut self, ui: &Ui, view: &View<'_>, at: Cursor<'_>, search: &Search, agents: [AgentId; 2]) -> &Plane {
        let run = Arc::downgrade(view.app.searches.shown());
        self.0
            .take_if(|kept| !kept.run.ptr_eq(&run) || kept.plane.agents != agents || kept.plane.began != search.began);
        let kept = self.0.get_or_insert_with(|| Plane {
            run,
            plane: PairPlane::new(search, agents),
            axes: <_>::default(),
            cells_on_axes: 0,
        });
        if !kept.plane.read(at.trace, EVENTS_A_FRAME) {
            ui.ctx().request_repaint();
        }
        if std::mem::replace(&mut kept.cells_on_axes, kept.plane.cells.len()) != kept.plane.cells.len() {
            kept.axes = [0, 1].map(|which| kept.plane.axis(at.trace, which)).map(|stops| {
                let positions = stops.iter().copied().zip(0..).collect();
                (stops, positions)
            });
        }
        kept
    }
}

fn draw(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, Plane { plane, axes, .. }: &Plane) {
    let (response, painter) = ui.allocate_painter(ui.available_size(), Sense::click());
    let (palette, font) = (view.palette, FontId::proportional(theme::SMALL));
    let frame = Rect::from_min_max(response.rect.min + vec2(17.0, 0.0), response.rect.max - vec2(0.0, 17.0));
    painter.rect(frame, 3.0, colour(palette.background), (1.0, colour(palette.line)), egui::StrokeKind::Inside);
    let [across, up] = plane.agents.map(|agent| {
        painter.layout_no_wrap(format!("{agent}: source → destination"), font.clone(), view.agent_colour(agent))
    });
    painter.galley(frame.center_bottom() + vec2(-across.size().x / 2.0, 2.0), across, colour(palette.ink));
    let start = frame.left_center() + vec2(-16.0, up.size().x / 2.0);
    painter.add(egui::epaint::TextShape::new(start, up, colour(palette.ink)).with_angle(-std::f32::consts::FRAC_PI_2));

    let inner = frame.shrink(5.0);
    let cell = inner.size() / vec2(axes[0].0.len() as f32, axes[1].0.len() as f32).max(Vec2::splat(1.0));
    let place = |stops: [StopId; 2]| {
        let (column, row) = (*axes[0].1.get(&stops[0])?, *axes[1].1.get(&stops[1])?);
        Some(inner.left_bottom() + vec2(column as f32 + 0.5, -(row as f32 + 0.5)) * cell)
    };
    let way = at.present_vertex().map(|vertex| at.way_to(vertex)).unwrap_or_default();
    let way = way.into_iter().rev().take(LONGEST_WAY).filter_map(|vertex| place(plane.stops(at.trace, vertex)?));
    painter.line(way.collect(), (1.5, colour(palette.faded(palette.pick, 0.6))));
    let radius = (cell.min_elem() * 0.36).min(7.0);
    let mut squares = egui::Mesh::default();
    for (center, cell_state) in plane.cells.iter().filter_map(|(&stops, state)| Some((place(stops)?, state))) {
        let symbol = match cell_state.mark_at(at.step) {
            Some(Mark::Expanded) => Symbol::Mark(Mark::Expanded),
            _ if cell_state.has_collided_at(at.step) => Symbol::Cross,
            Some(mark) => Symbol::Mark(mark),
            None => continue,
        };
        if cell.min_elem() >= SYMBOLS_FROM {
            paint_shapes(&painter, &symbol.shapes(from_egui(center), radius, palette.ink, palette));
        } else {
            let fill = match symbol {
                Symbol::Cross => palette.alarm,
                Symbol::Mark(Mark::Expanded) => palette.ink,
                _ => palette.faded(palette.ink, 0.3),
            };
            squares.add_colored_rect(
                Rect::from_center_size(center, (cell * 0.85).clamp(Vec2::splat(1.5), Vec2::splat(8.0))),
                colour(fill),
            );
        }
    }
    painter.add(squares);
    for (vertex, ink) in [(at.present_vertex(), palette.quiet_ink), (view.picked(), palette.pick)] {
        if let Some(center) = vertex.and_then(|vertex| place(plane.stops(at.trace, vertex)?)) {
            painter.circle_stroke(center, radius + 3.5, (2.0, colour(ink)));
        }
    }
    if plane.read_until <= at.step && plane.read_until < at.search().map_or(Step(0), |search| search.ended) {
        painter.text(
            frame.right_bottom() - vec2(4.0, 2.0),
            Align2::RIGHT_BOTTOM,
            "reading…",
            font,
            colour(palette.quiet_ink),
        );
    }

    let Some([column, row]) = hovered_cell(&response, inner, cell) else { return };
    let (Some(&first), Some(&second)) = (axes[0].0.get(column), axes[1].0.get(row)) else {
        return;
    };
    if let Some(state) = plane.cells.get(&[first, second]).filter(|_| response.clicked()) {
        view.ask(Command::PickVertex(at.trace.at(state.first_step(at.step)).subject()));
    }
    let (network, [a, b]) = (&at.trace.scene().network, plane.agents);
    response.on_hover_text_at_pointer(format!("{a} at {}, {b} at {}", network.label(first), network.label(second)));
}
