//! The search graph around the present step, fitted to its card: nothing that matters is ever out of view.

mod grid;
mod table;
mod vertex_card;

use egui::{Align2, Pos2, Rect, Sense, Ui, WidgetInfo, pos2, vec2};
use grid::{Bands, CARDS_SHARES, Grid};
use vertex_card::Cards;

use super::graph_drawing::{Drawing, KEY_HEIGHT};
use crate::app::panels::card::{self, Side};
use crate::app::panels::map::Maps;
use crate::app::panels::widgets::{grouped, text_width};
use crate::app::panels::{View, theme};
use crate::narrate::search_name;
use crate::picture::Colour;
use crate::scene::AgentId;
use crate::trace::{Cursor, Kind, Member, MoveTable, Neighbourhood, NodeId, PutOff, Relation};

/// A lower pane has no key.
const KEY_FROM: f32 = 150.0;

pub fn show(ui: &Ui, view: &View<'_>, at: Cursor<'_>, mut rect: Rect, maps: &mut Maps) {
    let key = (rect.height() >= KEY_FROM).then(|| card::take(&mut rect, Side::Bottom, KEY_HEIGHT, 2.0));
    let response = ui.interact(rect, ui.id().with("search graph"), Sense::CLICK);
    let (drawing, bands) = (Drawing::new(view, at, ui.painter().clone()), Bands::of(rect, CARDS_SHARES[0]));
    // A wave needs the rows itself, and a lesson may ask how many neighbours there will be.
    let anchor = Neighbourhood::anchor(at, view.picked())
        .filter(|_| !view.is_asking() && (view.picked().is_some() || at.kind() != Kind::Backprop));
    let table = anchor.and_then(|anchor| MoveTable::of(at, anchor));
    let table = table.and_then(|table| Some((table::cell_size(&table, bands.below)?, table)));
    let around = Neighbourhood::of(at, view.picked(), if table.is_some() { 1 } else { bands.rows() });
    let spine: Vec<&Member> = around.members.iter().filter(|member| member.row == 0).collect();
    let names = || spine.iter().map(|member| at.trace.name(member.node)).collect::<Vec<_>>().join(", ");
    response
        .widget_info(|| WidgetInfo::labeled(egui::WidgetType::Image, true, format!("Search graph along {}", names())));

    let named: Vec<NodeId> =
        view.picked().into_iter().chain(drawing.lit.vertices.iter().copied()).chain(anchor).collect();
    let narrowest = spine.iter().rev().take(64).map(|it| vertex_card::width(at, it.node)).fold(0.0, f32::max);
    // An expansion with a set keeps its rows from the start, so that the cards do not shrink as they fill.
    let will_fan = at.kind() != Kind::Backprop && anchor.is_some_and(|anchor| !at.set(anchor).is_empty());
    let has_rows = around.rows() > 1 || table.is_some() || (will_fan && at.finding().is_none()) || drawing.is_tree();
    let has_note = at.finding().is_some() || drawing.lit.caller.is_some();
    let share = CARDS_SHARES[if has_rows { 0 } else { 2 - usize::from(has_note) }];
    let eased = ui.ctx().animate_value_with_time(response.id, share, ui.style().animation_time * 2.0);
    let grid = Grid::new(Bands::of(rect, if table.is_some() { share } else { eased }), &around, &named, narrowest);
    edges(&drawing, &grid, &around);
    cards(ui, &drawing, &grid, &spine, maps);
    let mut labels =
        Labels { drawing: &drawing, within: rect, taken: around.members.iter().map(|it| grid.body(it)).collect() };
    fault(&drawing, &grid, &around, &mut labels);
    marks(&drawing, &grid, &around, &named, &mut labels);
    let mut places: Vec<_> = around.members.iter().map(|member| (member.node, grid.body(member))).collect();
    match table {
        Some((cell, table)) => {
            places.extend(table::show(&drawing, &table, grid.bands.below, cell, grid.x(around.fan.0)))
        }
        None => notes(&drawing, &grid, &around, &mut labels),
    }
    key.into_iter().for_each(|key| drawing.key(ui, key));
    drawing.answer_pointer(response, places.into_iter());
}

/// Where a line between two members leaves the first and reaches the second.
fn ends(grid: &Grid, from: &Member, to: &Member) -> [Pos2; 2] {
    [(from, to), (to, from)].map(|(own, other)| match (grid.card(own), grid.place(other)) {
        // The middle of its lower edge is for its set.
        (Some(card), other) if other.y > card.bottom() => {
            pos2(if other.x < card.center().x { card.left() + 8.0 } else { card.right() - 8.0 }, card.bottom())
        }
        (Some(card), other) => card.clamp(other),
        (None, _) => grid.place(own),
    })
}

fn edges(drawing: &Drawing<'_>, grid: &Grid, around: &Neighbourhood) {
    let (palette, is_plan) = (drawing.view.palette, drawing.at.result().is_some() && drawing.view.picked().is_none());
    for member in around.members.iter().rev() {
        let (width, ink) = match member.relation {
            Relation::Spine if is_plan => (3.0, palette.pick),
            Relation::Spine | Relation::Fan => (1.5, palette.faded(palette.quiet_ink, 0.6)),
            Relation::Wave | Relation::Branch => (1.0, palette.line),
        };
        let carries_news = |&([from, to], _): &([NodeId; 2], bool)| from == member.node && Some(to) == member.parent;
        let parent = member.parent.and_then(|parent| around.member(parent));
        if let Some(parent) = parent.filter(|_| !around.news.iter().any(carries_news)) {
            let [from, to] = ends(grid, parent, member);
            drawing.edge(from, to, width, ink);
        }
    }
    for &(pair, is_new) in around.news.iter().rev() {
        if let [Some(from), Some(to)] = pair.map(|node| around.member(node)) {
            let clearances = [from, to].map(|member| grid.card(member).map_or(grid.radius(member), |_| 0.0) + 2.0);
            let [start, end] = ends(grid, from, to);
            // Between the spine and a row it goes round the cards, and not through them.
            let corner = |low: Pos2, high: Pos2| pos2(high.x, grid.bands.below.top().min(low.y));
            match (from.row == 0, to.row == 0) {
                (true, false) if grid.card(from).is_none() => {
                    let bend = corner(end, start);
                    drawing.stem([start + vec2(0.0, clearances[0]), bend]);
                    drawing.news([bend, end], [0.0, clearances[1]], false);
                }
                (false, true) if grid.card(to).is_none() => {
                    let bend = corner(start, end);
                    drawing.stem([start, bend]);
                    drawing.news([bend, end], [0.0, clearances[1]], false);
                }
                (true, true) => drawing.news([start, end], clearances, is_new),
                _ => drawing.news([start, end], clearances, false),
            }
        }
    }
}

fn cards(ui: &Ui, drawing: &Drawing<'_>, grid: &Grid, spine: &[&Member], maps: &mut Maps) {
    let (at, trace) = (drawing.at, drawing.at.trace);
    let searched = at.search().map(|search| &search.agents);
    let chosen = drawing.view.focus().into_iter().chain(drawing.lit.agents.iter().copied());
    let mut leads: Vec<AgentId> = chosen.filter(|&it| searched.is_some_and(|agents| agents.contains(it))).collect();
    leads.sort();
    leads.dedup();
    if leads.is_empty() {
        leads.extend(searched.into_iter().flat_map(|agents| agents.iter()));
    }
    let carded = || spine.iter().filter_map(|&member| Some((member, grid.card(member)?)));
    let standings = carded().flat_map(|(member, _)| trace.standings(member.node));
    let stops = standings.filter(|it| leads.binary_search(&it.agent).is_ok()).map(|it| it.stop()).collect();
    let (cards, began) =
        (Cards { drawing, leads, stops }, at.search().filter(|it| !it.is_tree).map_or(0, |it| it.time));
    for (member, rect) in carded() {
        let partials = spine.iter().filter(|it| it.column < member.column && trace.moved(it.node).is_some()).count();
        let way = [member.parent.unwrap_or(member.node), member.node];
        cards.show(ui, maps, rect, way, began + member.column - partials);
    }
}

fn fault(drawing: &Drawing<'_>, grid: &Grid, around: &Neighbourhood, labels: &mut Labels<'_>) {
    let finding = drawing.at.finding().filter(|_| drawing.view.picked().is_none());
    if let Some((finding, member)) = finding.and_then(|finding| Some((finding, around.member(finding.vertex?)?))) {
        let missing = finding.from.and_then(|from| around.member(from)).map(|from| ends(grid, from, member));
        let strip = grid.bands.below.with_max_y(grid.bands.below.top() + grid::ROW);
        labels.taken.push(drawing.fault(finding, missing, grid.body(member), strip));
    }
}

/// The members without a card. Those that are named get their labels first.
fn marks(drawing: &Drawing<'_>, grid: &Grid, around: &Neighbourhood, named: &[NodeId], labels: &mut Labels<'_>) {
    let (at, palette) = (drawing.at, drawing.view.palette);
    let mut members: Vec<&Member> = around.members.iter().filter(|member| grid.card(member).is_none()).collect();
    members.sort_by_key(|member| (!named.contains(&member.node), member.row > 0, member.relation != Relation::Fan));
    for member in members {
        let (center, radius, name) = (grid.place(member), grid.radius(member), at.trace.name(member.node));
        let is_aside = member.relation == Relation::Branch;
        drawing.vertex(member.node, center, radius, palette.faded(palette.ink, if is_aside { 0.45 } else { 1.0 }));
        drawing.highlight(member.node, grid.body(member), radius + 3.0);
        let ink = if named.contains(&member.node) || member.relation == Relation::Fan {
            palette.ink
        } else {
            palette.quiet_ink
        };
        if member.row == 0 {
            drawing.dots(at.set(member.node), center + vec2(0.0, radius + 8.0), vec2(0.0, 6.0));
            let rises = if named.contains(&member.node) { 0..3 } else { 0..1 };
            let above = |rise: u8| center - vec2(0.0, radius + 5.0 + 14.0 * f32::from(rise));
            rises.into_iter().any(|rise| labels.write(above(rise), Align2::CENTER_BOTTOM, &name, ink));
        } else if grid.row >= 14.0 {
            let with_f =
                at.f(member.node).filter(|_| member.relation == Relation::Fan).map(|f| format!("{name}  f {f}"));
            let beside = center + vec2(radius + 5.0, 0.0);
            // The news comes from the right.
            _ = member.relation == Relation::Wave
                && labels.write(center - vec2(radius + 5.0, 0.0), Align2::RIGHT_CENTER, &name, ink)
                || with_f.iter().chain([&name]).any(|words| labels.write(beside, Align2::LEFT_CENTER, words, ink));
            if grid.row >= 22.0 && radius > 4.0 {
                drawing.dots(at.set(member.node), center + vec2(0.0, radius + 4.0), vec2(6.0, 0.0));
            }
        }
    }
}

/// Under the anchor's neighbours: how many found no row, how many are left for later, and who waits for this search.
fn notes(drawing: &Drawing<'_>, grid: &Grid, around: &Neighbourhood, labels: &mut Labels<'_>) {
    let (at, palette, (column, rest)) = (drawing.at, drawing.view.palette, around.fan);
    let anchor = around.members.iter().find(|member| member.row == 0 && member.column + 1 == column);
    let put_off = anchor.and_then(|anchor| at.put_off(anchor.node));
    let put_off =
        put_off.and_then(|PutOff { f, neighbours }| Some(format!("{} put off until f = {f}", grouped(neighbours?))));
    let caller = drawing.lit.caller.map(|caller| {
        format!("called from {} of the search of {}", at.trace.name(caller), search_name(at.trace.search_of(caller)))
    });
    for note in [caller, (rest > 0).then(|| format!("and {} more", grouped(rest))), put_off].into_iter().flatten() {
        let half = text_width(&note, &theme::regular(theme::SMALL)) / 2.0 + 1.0;
        let x = grid.x(column).min(labels.within.right() - half).max(labels.within.left() + half);
        let lines =
            (0..(grid.bands.below.height() / 8.0) as u8).map(|line| grid.bands.below.top() + 8.0 * f32::from(line));
        let lowest =
            around.members.iter().filter(|it| it.column == column).map(|it| grid.body(it).bottom()).fold(0.0, f32::max);
        let (after, before): (Vec<f32>, Vec<f32>) = lines.partition(|&y| y > lowest);
        after
            .into_iter()
            .chain(before)
            .any(|y| labels.write(pos2(x, y), Align2::CENTER_TOP, &note, palette.legible(palette.pick)));
    }
}

/// Writes words where they cover nothing.
struct Labels<'a> {
    drawing: &'a Drawing<'a>,
    within: Rect,
    taken: Vec<Rect>,
}

impl Labels<'_> {
    /// False if they have no room there.
    fn write(&mut self, at: Pos2, align: Align2, words: &str, ink: Colour) -> bool {
        let place = align.anchor_size(at, vec2(text_width(words, &theme::regular(theme::SMALL)), 13.0));
        let is_free = self.within.expand(6.0).contains_rect(place)
            && self.taken.iter().all(|taken| !taken.intersects(place.expand2(vec2(3.0, -0.5))));
        if is_free {
            self.drawing.write(place.center(), Align2::CENTER_CENTER, words, ink);
            self.taken.push(place);
        }
        is_free
    }
}
