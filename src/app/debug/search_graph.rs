//! The search graph around the present step, fitted to its card: nothing that matters is ever out of view.

use egui::{Align2, Pos2, Rect, Sense, Ui, WidgetInfo, pos2, vec2};

use super::graph_drawing::{CHIP_HEIGHT, Drawing, KEY_HEIGHT};
use crate::app::panels::card::{self, Side};
use crate::app::panels::widgets::{grouped, text_width};
use crate::app::panels::{View, theme};
use crate::narrate::Who;
use crate::trace::{Cursor, Member, Neighbourhood, NodeId, PutOff, Relation};

const WIDEST_COLUMN: f32 = 128.0;
/// The anchor's neighbours have names beside them.
const FAN_COLUMN: f32 = 84.0;
const ROW: f32 = 27.0;
/// From the top: the times, the names, the spine, its sets, and the first of the other rows.
const TIMES: f32 = 11.0;
const NAMES: f32 = 30.0;
const SPINE: f32 = 54.0;
const SETS: f32 = 80.0;
const FIRST_ROW: f32 = 112.0;

struct Grid {
    rect: Rect,
    column: f32,
    row: f32,
    columns: usize,
    fan_column: usize,
    /// What the fan's column has on either side beyond the usual width.
    fan_margin: f32,
}

impl Grid {
    fn new(rect: Rect, around: &Neighbourhood) -> Self {
        let (fan_column, columns) = (around.fan.0, around.columns().max(around.fan.0 + 1));
        let usual = ((rect.width() - 30.0) / columns as f32).min(WIDEST_COLUMN);
        let fan_margin = (FAN_COLUMN - usual).max(0.0) / 2.0;
        let column = ((rect.width() - 30.0 - 2.0 * fan_margin) / columns as f32).clamp(0.1, WIDEST_COLUMN);
        let row = ((rect.height() - FIRST_ROW - 10.0) / around.rows().saturating_sub(2).max(1) as f32).clamp(0.1, ROW);
        Self { rect, column, row, columns: around.columns(), fan_column, fan_margin }
    }

    fn x(&self, column: usize) -> f32 {
        let margins = f32::from(u8::from(column >= self.fan_column) + u8::from(column > self.fan_column));
        self.rect.left()
            + (self.column / 2.0).clamp(20.0, 32.0)
            + self.column * column as f32
            + self.fan_margin * margins
    }

    fn y(&self, row: usize) -> f32 {
        self.rect.top() + row.checked_sub(1).map_or(SPINE, |below| FIRST_ROW + self.row * below as f32)
    }

    fn place(&self, member: &Member) -> Pos2 {
        pos2(self.x(member.column), self.y(member.row))
    }

    fn radius(&self, member: &Member) -> f32 {
        let (most, room) = match member.relation {
            _ if member.row == 0 => (11.0, self.column),
            Relation::Fan => (8.5, self.row),
            _ => (6.0, self.column.min(self.row)),
        };
        (room * 0.3).clamp(1.5, most)
    }
}

pub fn show(ui: &Ui, view: &View<'_>, at: Cursor<'_>, mut rect: Rect) {
    let key = (rect.height() >= SETS + CHIP_HEIGHT + KEY_HEIGHT)
        .then(|| card::take(&mut rect, Side::Bottom, KEY_HEIGHT, 2.0));
    let response = ui.interact(rect, ui.id().with("search graph"), Sense::CLICK);
    let around = Neighbourhood::of(at, view.picked(), 2 + ((rect.height() - FIRST_ROW - 10.0) / ROW).max(0.0) as usize);
    let spine: Vec<&Member> = around.members.iter().filter(|member| member.row == 0).collect();
    let names = || spine.iter().map(|member| at.trace.name(member.node)).collect::<Vec<_>>().join(", ");
    response
        .widget_info(|| WidgetInfo::labeled(egui::WidgetType::Image, true, format!("Search graph along {}", names())));
    let (grid, drawing) = (Grid::new(rect, &around), Drawing { view, at, painter: ui.painter().clone() });
    let (palette, place) = (view.palette, |node| around.member(node).map(|member| grid.place(member)));

    let is_plan = at.result().is_some() && view.picked().is_none();
    for member in around.members.iter().rev() {
        let (width, ink) = match member.relation {
            Relation::Spine if is_plan => (3.0, palette.pick),
            Relation::Spine | Relation::Fan => (1.5, palette.faded(palette.quiet_ink, 0.6)),
            Relation::Wave | Relation::Branch => (1.0, palette.line),
        };
        let carries_news = |&([from, to], _): &([NodeId; 2], bool)| from == member.node && Some(to) == member.parent;
        if let Some(parent) =
            member.parent.and_then(place).filter(|_| member.row > 0 || !around.news.iter().any(carries_news))
        {
            drawing.edge(parent, grid.place(member), width, ink);
        }
    }
    for &(ends, is_new) in around.news.iter().rev() {
        if let [Some(from), Some(to)] = ends.map(|node| around.member(node)) {
            drawing.news(grid.place(from), grid.place(to), grid.radius(to).max(grid.radius(from)) + 2.5, is_new);
        }
    }
    let fault = at.finding().filter(|_| view.picked().is_none());
    let faulty = fault.and_then(|finding| Some((finding, around.member(finding.vertex?)?)));
    if let Some((finding, member)) = faulty {
        let from = finding.from.and_then(place);
        drawing.fault(
            finding,
            from,
            grid.place(member),
            grid.radius(member),
            rect.with_max_y(rect.top() + 2.0 * TIMES),
        );
    }
    for member in &around.members {
        let (center, radius) = (grid.place(member), grid.radius(member));
        drawing.vertex(
            member.node,
            center,
            radius,
            if member.relation == Relation::Branch { palette.faded(palette.quiet_ink, 0.6) } else { palette.ink },
        );
        drawing.highlight(member.node, center, radius);
        if member.row > 0 {
            label_beside(&drawing, &grid, member);
        }
    }
    if around.fan.1 > 0 {
        let below = around.members.iter().filter(|member| member.column == around.fan.0).count();
        let at = pos2(grid.x(around.fan.0) - 8.0, grid.y(below).min(rect.bottom() - 8.0));
        drawing.write(at, Align2::LEFT_CENTER, format!("+{}", grouped(around.fan.1)), palette.quiet_ink);
    }
    label_put_off(&drawing, &grid, &around);
    label_spine(&drawing, &grid, &spine, faulty.is_none());
    label_sets(&drawing, &grid, &spine);
    key.into_iter().for_each(|key| drawing.key(ui, key));
    drawing.answer_pointer(response, around.members.iter().map(|member| (member.node, grid.place(member))));
}

fn label_beside(drawing: &Drawing<'_>, grid: &Grid, member: &Member) {
    let (at, palette, center) = (drawing.at, drawing.view.palette, grid.place(member));
    let room = grid.column + if member.column == grid.fan_column { grid.fan_margin } else { 0.0 };
    let moved =
        at.trace.moved(member.node).map(|moved| format!("{}: {} moved", at.trace.name(member.node), Who::of(moved)));
    let is_last = member.column + 1 >= grid.columns;
    let fits = |words: &String| width(words) + 24.0 < if is_last { grid.rect.right() - center.x } else { room - 10.0 };
    let (name, beside) = (
        moved.filter(fits).unwrap_or_else(|| at.trace.name(member.node)),
        center + vec2(grid.radius(member) + 8.0, 0.0),
    );
    if grid.row >= 15.0 && (member.column == grid.fan_column || width(&name) + 34.0 < room) {
        let ink = if member.relation == Relation::Branch { palette.quiet_ink } else { palette.ink };
        drawing.write(beside, Align2::LEFT_CENTER, name, ink);
    }
    if grid.row >= 20.0 && grid.column >= 14.0 {
        drawing.dots(at.set(member.node), center + vec2(0.0, grid.radius(member) + 4.5));
    }
}

/// Under the anchor's neighbours, how many more it has left for later.
fn label_put_off(drawing: &Drawing<'_>, grid: &Grid, around: &Neighbourhood) {
    let anchor = around.members.iter().find(|member| member.row == 0 && member.column + 1 == around.fan.0);
    if let Some(PutOff { f, neighbours: Some(count) }) = anchor.and_then(|anchor| drawing.at.put_off(anchor.node)) {
        let (words, palette) = (format!("{} put off until f = {f}", grouped(count)), drawing.view.palette);
        let rows = around.members.iter().filter(|member| member.column == around.fan.0).count();
        let y = grid.y(rows.max(1) + usize::from(around.fan.1 > 0)).min(grid.rect.bottom() + 1.0);
        let x = (grid.x(around.fan.0) - 8.0).min(grid.rect.right() - width(&words));
        drawing.write(pos2(x, y), Align2::LEFT_CENTER, words, palette.legible(palette.pick));
    }
}

fn width(text: &str) -> f32 {
    text_width(text, &theme::regular(theme::SMALL))
}

/// The times and names above the spine: the vertices of this step first, and then as many others as fit.
fn label_spine(drawing: &Drawing<'_>, grid: &Grid, spine: &[&Member], has_times: bool) {
    let (at, palette) = (drawing.at, drawing.view.palette);
    let matters = |member: &Member| {
        let [faulty, from] = at.finding().map_or([None; 2], |finding| [finding.vertex, finding.from]);
        [faulty, from, at.vertex_shown(), drawing.view.picked(), at.present_vertex()]
            .iter()
            .position(|&it| it == Some(member.node))
    };
    let partial_columns: Vec<usize> =
        spine.iter().filter(|it| at.trace.moved(it.node).is_some()).map(|it| it.column).collect();
    let partials = |column: usize| partial_columns.partition_point(|&partial| partial < column);
    let mut order = spine.to_vec();
    order.sort_by_key(|member| matters(member).unwrap_or(usize::MAX));
    let (mut names, mut times): (Vec<egui::Rangef>, Vec<egui::Rangef>) = (Vec::new(), Vec::new());
    for member in order {
        let time = match at.trace.moved(member.node) {
            Some(moved) => format!("{} moved", Who::of(moved)),
            None if drawing.is_tree() => format!("depth {}", member.column),
            None => format!(
                "time {}",
                at.search().map_or(0, |search| search.time) + member.column - partials(member.column)
            ),
        };
        let ink = if matters(member).is_some() { palette.ink } else { palette.quiet_ink };
        for (taken, text, y, ink, gap) in [
            (&mut names, at.trace.name(member.node), NAMES, ink, 3.0),
            (&mut times, time, TIMES, palette.quiet_ink, 10.0),
        ]
        .into_iter()
        .take(if has_times { 2 } else { 1 })
        {
            let span = egui::Rangef::point(grid.x(member.column)).expand(width(&text) / 2.0);
            if taken.iter().all(|other| !other.expand(gap).intersects(span)) {
                taken.push(span);
                drawing.write(pos2(span.center(), grid.rect.top() + y), Align2::CENTER_CENTER, text, ink);
            }
        }
    }
}

/// Under each vertex of the spine its set or, where they stand close, one bracket for a run with the same set.
fn label_sets(drawing: &Drawing<'_>, grid: &Grid, spine: &[&Member]) {
    let (at, y) = (drawing.at, grid.rect.top() + SETS);
    if drawing.is_tree() {
        for member in spine.iter().filter(|_| grid.column >= 62.0) {
            let bar = at.bars(member.node).pop().map_or("no bars".into(), |bar| format!("bars {}", bar.agent));
            drawing.write(pos2(grid.x(member.column), y), Align2::CENTER_CENTER, bar, drawing.view.palette.ink);
        }
        return;
    }
    let held = |member: &Member| (at.set(member.node), at.groups(member.node));
    for run in spine.chunk_by(|first, next| held(first) == held(next)).filter(|run| !at.set(run[0].node).is_empty()) {
        let (set, [left, right]) =
            (at.set(run[0].node), [run[0], run[run.len() - 1]].map(|member| grid.x(member.column)));
        let (needed, middle) = (drawing.chips_width(run[0].node), left.midpoint(right));
        let left_of = |middle: f32| (middle - needed / 2.0).max(grid.rect.left() - 6.0);
        let overhang = left_of(grid.x(0)) - (grid.x(0) - needed / 2.0);
        if needed + overhang + 4.0 <= grid.column {
            run.iter().for_each(|member| drawing.chips(member.node, pos2(left_of(grid.x(member.column)), y)));
            continue;
        }
        run.iter()
            .filter(|_| grid.column >= 6.0 * set.len().min(4) as f32)
            .for_each(|member| drawing.dots(set, pos2(grid.x(member.column), y - CHIP_HEIGHT / 2.0)));
        if needed <= right - left + grid.column - 2.0 {
            let ink = crate::app::panels::paint::colour(drawing.view.palette.quiet_ink);
            drawing.painter.line(
                vec![pos2(left, y - 2.0), pos2(left, y + 6.0), pos2(right, y + 6.0), pos2(right, y - 2.0)],
                (1.0, ink),
            );
            drawing.chips(run[0].node, pos2(left_of(middle), y + 6.0));
        }
    }
}
