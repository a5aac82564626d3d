//! A tile for each agent: its small map, what it is doing, and its score against T.

use super::small_map::draw_small_map;
use super::{Anchor, Canvas, Colour, Palette, Pos, Rect, SMALLEST_TEXT, Shape, Snapshot, Stroke, TextStyle, Viewport};
use crate::model::{announces, score_text};
use crate::narrate;
use crate::scene::{AgentId, StopId};
use crate::trace::{Part, Report, Reports};

const SMALLEST_TILE: Pos = Pos::new(122.0, 64.0);
const TALLEST_TILE: f32 = 150.0;
const WIDEST_TILE: f32 = 420.0;
const GAP: f32 = 6.0;
const PADDING: f32 = 6.0;
/// The widths of the words beside a map, in full and in short.
const WORDS: [f32; 2] = [130.0, 58.0];
/// So few keep their order, which is calmer than putting the collision set first.
const KEPT_IN_ORDER: usize = 4;
/// A page has no more tiles than this, or than its area holds at `CALM_TILE` square pixels each.
const CALM_PAGE: usize = 6;
const CALM_TILE: f32 = 17_000.0;

pub struct Strip {
    pub shapes: Vec<Shape>,
    pub tiles: Vec<(AgentId, Rect)>,
    pub pages: usize,
}

impl Strip {
    /// How many pages the agents would take in `area`.
    pub fn pages(snapshot: Snapshot<'_>, area: Rect) -> usize {
        let scene = snapshot.trace().scene();
        let (columns, rows) = arrangement(scene.agents.len(), area.size(), Viewport::aspect(&scene.network));
        scene.agents.len().div_ceil(columns * rows).max(1)
    }

    /// Fills `area` with one page of the agents. A page past the last is the last.
    pub fn new(
        snapshot: Snapshot<'_>,
        reports: &Reports,
        area: Rect,
        focus: Option<AgentId>,
        page: usize,
        palette: &Palette,
    ) -> Self {
        let mut order: Vec<&Report> = reports.agents.iter().collect();
        let (columns, rows) =
            arrangement(order.len(), area.size(), Viewport::aspect(&snapshot.trace().scene().network));
        let (capacity, count) = (columns * rows, order.len());
        if count > KEPT_IN_ORDER.min(capacity) {
            let protagonists = if let Snapshot::Search(at) = snapshot { at.protagonists() } else { Vec::new() };
            let is_hidden = |agent| count > capacity && focus != Some(agent) && !protagonists.contains(&agent);
            let leader = |report: &Report| report.group.as_ref().and_then(|group| group.iter().next());
            order.sort_by_key(|report| (is_hidden(report.agent), report.part.max(Part::Waits), leader(report)));
        }
        let routes: Vec<&[StopId]> = match snapshot {
            Snapshot::Search(at) => at
                .result()
                .map_or_else(|| at.routes(), |solution| solution.plan.paths.iter().map(Vec::as_slice).collect()),
            Snapshot::Interim(_, best) => best.solution.plan.paths.iter().map(Vec::as_slice).collect(),
            Snapshot::Plan(_, playback, _) => playback.plan.paths.iter().map(Vec::as_slice).collect(),
        };
        let mut strip = Self { shapes: Vec::new(), tiles: Vec::new(), pages: Self::pages(snapshot, area) };
        let size = tile_size(area.size(), columns, rows);
        for (nth, report) in order.into_iter().skip(page.min(strip.pages - 1) * capacity).take(capacity).enumerate() {
            let corner = Pos::new((nth % columns) as f32 * (size.x + GAP), (nth / columns) as f32 * (size.y + GAP));
            let rect = Rect::sized(area.min + corner, size);
            let mut tile = Tile { shapes: &mut strip.shapes, palette, report, colour: palette.agent(report.agent) };
            tile.draw(snapshot, &routes, narrate::score_name(reports), rect, focus == Some(report.agent));
            strip.tiles.push((report.agent, rect));
        }
        strip
    }
}

fn tile_size(room: Pos, columns: usize, rows: usize) -> Pos {
    let share = |side: f32, count: usize| (side + GAP) / count as f32 - GAP;
    Pos::new(share(room.x, columns).min(WIDEST_TILE), share(room.y, rows).min(TALLEST_TILE))
}

/// The columns and rows that hold the most of `count` tiles, and then give them the largest maps.
fn arrangement(count: usize, room: Pos, aspect: f32) -> (usize, usize) {
    let fitting = |side: f32, least: f32| (((side + GAP) / (least + GAP)) as usize).max(1);
    let calm = CALM_PAGE.max((room.x * room.y / CALM_TILE) as usize);
    // One more is not worth a second page.
    let count = if count > calm + 1 { calm } else { count };
    let most_rows = fitting(room.y, SMALLEST_TILE.y);
    let options =
        (1..=fitting(room.x, SMALLEST_TILE.x)).map(|columns| (columns, count.div_ceil(columns).clamp(1, most_rows)));
    let merit = |&(columns, rows): &(usize, usize)| {
        let size = tile_size(room, columns, rows);
        ((columns * rows).min(count), ((size.x - WORDS[0]).max(size.x * 0.4) / aspect).min(size.y) as u32)
    };
    options.rev().max_by_key(merit).unwrap_or((1, 1))
}

struct Tile<'a> {
    shapes: &'a mut Vec<Shape>,
    palette: &'a Palette,
    report: &'a Report,
    colour: Colour,
}

impl Tile<'_> {
    fn draw(&mut self, snapshot: Snapshot<'_>, routes: &[&[StopId]], score_name: &str, rect: Rect, is_focus: bool) {
        let (scene, palette, inner) = (snapshot.trace().scene(), self.palette, rect.grown(-PADDING));
        let is_notable = self.report.part < Part::CollidesLater;
        let border = match (is_focus, is_notable) {
            (true, _) => Stroke::new(2.5, palette.pick),
            (_, true) => Stroke::new(1.5, self.colour),
            _ => Stroke::new(1.0, palette.line),
        };
        let fill = is_notable.then(|| palette.faded(self.colour, 0.05));
        self.shapes.push(Shape::Polygon { points: rect.grown(-1.0).rounded(7.0), fill, stroke: Some(border) });

        let is_roomy = inner.size().x >= WORDS[0] + 70.0;
        let room = inner.size().x - WORDS[usize::from(!is_roomy)] - PADDING;
        let map = Rect::sized(
            inner.min,
            Pos::new(room.min(inner.size().y * Viewport::aspect(&scene.network).max(1.0)), inner.size().y),
        );
        let mut canvas = Canvas::small(scene, map, palette);
        draw_small_map(&mut canvas, snapshot, routes, self.report.agent);
        self.shapes.append(&mut canvas.shapes);
        let words =
            Rect { min: Pos::new(map.max.x + if is_roomy { 1.5 } else { 0.8 } * PADDING, inner.min.y), max: inner.max };
        self.describe(words, is_roomy, score_name, scene.threshold);
    }

    fn describe(&mut self, area: Rect, is_roomy: bool, score_name: &str, threshold: f64) {
        let (palette, Report { agent, part, group, score, .. }) = (self.palette, self.report);
        let quiet = TextStyle::regular(SMALLEST_TEXT, palette.quiet_ink);
        let has_fourth_line = score.is_some() && area.size().y >= 62.0;
        let lines = 2.0 + if score.is_some() { 0.7 } else { 0.0 } + f32::from(u8::from(has_fourth_line));
        let pitch = (area.size().y / lines).min(22.0);
        let line = |nth: f32| Pos::new(area.min.x, area.center().y + pitch * (nth + 0.5 - lines / 2.0));

        let (name, lettering) = (agent.to_string(), TextStyle::bold(SMALLEST_TEXT, self.colour.lettering()));
        let chip = lettering.half_extent(&name, true);
        let at = line(0.0) + Pos::new(chip.x, 0.0);
        self.shapes.push(Shape::Text {
            at,
            text: name,
            style: lettering,
            anchor: Anchor::Middle,
            backing: Some(self.colour),
        });
        let ink = if *part == Part::Collides { palette.legible(palette.alarm) } else { palette.ink };
        let style = TextStyle {
            size: if is_roomy { 14.0 } else { SMALLEST_TEXT },
            is_bold: *part != Part::OwnWay,
            colour: ink,
        };
        let as_group = group.iter().filter(|_| *part == Part::Grouped).flat_map(|group| {
            [format!("group {}", group.braced()), group.braced(), format!("group of {}", group.len())]
        });
        let words = as_group.into_iter().find(|words| style.width(words) <= area.size().x + 3.0);
        self.write(
            line(1.05),
            words.unwrap_or_else(|| narrate::part_words(*part)[usize::from(!is_roomy)].into()),
            style,
        );

        let Some(score) = *score else { return };
        self.gauge(line(1.87), area.size().x - 2.0, score, threshold);
        let number = score_text(score, threshold);
        let relation = format!(
            "{} T",
            if announces(threshold, score) {
                "≥"
            } else if score < threshold {
                "<"
            } else {
                "="
            }
        );
        let against = format!("{number} {relation}");
        let (at, room) = match has_fourth_line {
            true => (line(2.7), area.size().x),
            false => (line(0.0) + Pos::new(2.0 * chip.x + 5.0, 0.0), area.size().x - 2.0 * chip.x - 2.0),
        };
        // Alone, 0.999999 would be read as 1.
        let shortest = if number.len() > 4 { relation } else { number };
        let wordings = [format!("{score_name} {against}"), format!("score {against}"), against, shortest];
        if let Some(text) = wordings.into_iter().find(|text| quiet.width(text) <= room) {
            self.write(at, text, quiet);
        }
    }

    /// A bar from 0 to 1, with a tick at T.
    fn gauge(&mut self, left: Pos, width: f32, score: f64, threshold: f64) {
        for (share, fill) in
            [(1.0, self.palette.line), (score as f32, self.colour)].into_iter().filter(|&(share, _)| share > 0.0)
        {
            let bar = Rect::sized(left - Pos::new(0.0, 3.0), Pos::new((width * share).max(2.0), 6.0));
            self.shapes.push(Shape::Polygon { points: bar.rounded(3.0), fill: Some(fill), stroke: None });
        }
        let points = [-6.0, 6.0].map(|up| left + Pos::new(width * threshold as f32, up)).to_vec();
        self.shapes.push(Shape::Line { points, stroke: Stroke::new(2.0, self.palette.alarm), dash: None });
    }

    fn write(&mut self, at: Pos, text: String, style: TextStyle) {
        self.shapes.push(Shape::Text { at, text, style, anchor: Anchor::Left, backing: None });
    }
}
