//! The words on a transit map: as many stops' names as the zoom has room for, the lines' names, and a scale bar.

use super::pen::{Pen, Weight};
use crate::picture::label::{Label, Rank, cut_to};
use crate::picture::labelling::around;
use crate::picture::occupancy::Occupancy;
use crate::picture::{Anchor, Canvas, Pos, Rect, SMALLEST_TEXT, Shape, TextStyle};
use crate::scene::{Graph, StopId, printable};

/// In square pixels of the map.
const AREA_FOR_A_NAME: f32 = 5_500.0;
/// Where stops lie closer than this, in pixels, only some are named, and those keep a distance.
const ALL_NAMED_FROM: f64 = 24.0;
const NAMES_APART: Pos = Pos::new(105.0, 46.0);
const NAME_LETTERS: usize = 32;
const BADGE_LETTERS: usize = 8;
const MOST_BADGES: usize = 64;
/// In pixels.
const LONGEST_SCALE_BAR: f64 = 120.0;

impl Canvas<'_> {
    pub(in crate::picture) fn annotate_city(&mut self, graph: &Graph, occupancy: &mut Occupancy) {
        let Some(pen) = Pen::of(self, Weight::FULL) else { return };
        self.draw_scale_bar(occupancy);
        // Where the picture has drawn the lines itself, they are among its shapes already.
        for strand in pen.layout.strands.iter().filter(|_| !self.has_network) {
            let runs = pen.runs(self, strand);
            runs.iter().flat_map(|run| run.array_windows()).for_each(|&ends| occupancy.discourage_line(ends, 4));
        }
        let marks = pen.marks(self);
        for &(station, at, radius) in &marks {
            if station.is_interchange && !station.ink.is_bus {
                self.kept_clear.push(Rect::around(at, radius - 1.0));
            } else {
                self.reserved.push(Rect::around(at, radius));
            }
        }
        let marks: Vec<Pos> = marks.into_iter().map(|(_, at, _)| at).collect();
        let names = self.names_in_view(graph, &pen);
        let (first, rest) = names.split_at(self.named.len().min(names.len()));
        first.iter().for_each(|&name| self.name_stop(graph, name, &marks));
        self.name_lines(graph, &pen);
        rest.iter().for_each(|&name| self.name_stop(graph, name, &marks));
    }

    /// Each stop with whether it stands out.
    fn names_in_view(&self, graph: &Graph, pen: &Pen) -> Vec<(StopId, bool)> {
        let (area, scale) = (self.viewport.area, self.viewport.scale);
        let budget = (area.size().x * area.size().y / AREA_FOR_A_NAME) as usize;
        let asked_for = self.named.iter().map(|&stop| (stop, f64::INFINITY, true));
        let ranked = pen.layout.stations.iter().map(|it| (it.stop, it.gap, it.is_interchange && !it.ink.is_bus));
        let mut chosen: Vec<(StopId, Pos, bool)> = Vec::new();
        for (stop, gap, stands_out) in asked_for.chain(ranked) {
            let (at, name) = (self.at(stop), graph.stops[stop.index()].shown());
            let crowds = |&(other, there, _): &(StopId, Pos, bool)| {
                let is_near = (there.x - at.x).abs() < NAMES_APART.x && (there.y - at.y).abs() < NAMES_APART.y;
                is_near && (gap * scale < ALL_NAMED_FROM || graph.stops[other.index()].shown() == name)
            };
            if chosen.len() >= budget {
                break;
            } else if area.meets(&[at]) && !chosen.iter().any(crowds) {
                chosen.push((stop, at, stands_out));
            }
        }
        chosen.into_iter().map(|(stop, _, stands_out)| (stop, stands_out)).collect()
    }

    /// Close by the stop, and nowhere nearer to another of the `marks`, for whose name it would be taken.
    fn name_stop(&mut self, graph: &Graph, (stop, stands_out): (StopId, bool), marks: &[Pos]) {
        let colour = if stands_out { self.palette.ink } else { self.palette.quiet_ink };
        let size = (self.text_size() - 2.0).clamp(SMALLEST_TEXT, 14.0);
        let style = TextStyle { size, is_bold: stands_out, colour };
        let (at, text) = (self.at(stop), cut_to(&printable(graph.stops[stop.index()].shown()), NAME_LETTERS));
        let has_trip =
            !super::is_rush(self.scene) && self.scene.agents.iter().any(|it| it.from == stop || it.to == stop);
        let reach = if has_trip { self.unit * 0.36 } else { (self.unit * 0.14).clamp(3.0, 7.0) };
        let (reach, half) =
            (self.reaches.get(&stop).map_or(reach, |band| band.max(reach)), style.half_extent(&text, false));
        let surroundings = Rect::centred(at, half * 2.0).grown(2.0 * reach + 16.0);
        let rivals: Vec<Pos> = marks.iter().copied().filter(|&it| it != at && surroundings.meets(&[it])).collect();
        let inside = self.viewport.area.grown(-4.0);
        let weighed = |middle: Pos| {
            let distance = |mark: Pos| (Rect::centred(middle, half).nearest(mark) - mark).length();
            let lead = rivals.iter().map(|&rival| distance(rival) - distance(at)).fold(f32::INFINITY, f32::min);
            // Straight above or below its stop, a name is plainly that stop's.
            let doubt = if middle.x == at.x { 0.0 } else { (6.0 - lead).max(0.0) };
            (lead > -0.5 && distance(at) >= reach + 2.5 && inside.holds(Rect::centred(middle, half)))
                .then_some((middle, (4.0 * distance(at) + 10.0 * doubt) as u32))
        };
        let gaps = [reach * 0.7 + 2.0, reach + 3.5, reach + 7.0];
        let places = gaps.into_iter().flat_map(|gap| around(at, gap, half)).filter_map(weighed).collect();
        let dot = Some(at).filter(|_| !has_trip);
        self.labels.push(Label { text, style, rank: Rank::Detail, places, callout: None, dot });
    }

    /// A badge in the line's colour at its ends, unless so many are in view that they would hide the map.
    fn name_lines(&mut self, graph: &Graph, pen: &Pen) {
        let area = self.viewport.area;
        let termini: Vec<_> = pen.layout.termini.iter().filter(|(_, stop)| area.meets(&[self.at(*stop)])).collect();
        let most = MOST_BADGES.min((area.size().x * area.size().y / AREA_FOR_A_NAME) as usize);
        // Beside the number of a crowded edge, a badge would be taken for another.
        let has_callout = self.labels.iter().any(|label| label.rank == Rank::Callout);
        if termini.len() > most || has_callout || !(self.scene.agents.is_empty() || super::is_rush(self.scene)) {
            return;
        }
        for &(line, stop) in termini {
            let (at, backing) = (self.at(stop), self.palette.line_colour(graph.colour_of(line).0));
            let text = cut_to(&printable(graph.lines[line.index()].shown()), BADGE_LETTERS);
            let style = TextStyle::bold(SMALLEST_TEXT, backing.lettering());
            let half = style.half_extent(&text, true) + Pos::new(6.0, 6.0);
            let around = (0..12_u8).map(|hour| Pos::clockwise(f32::from(hour) / 12.0));
            let places = around.map(|way| (at + Pos::new(way.x * half.x, way.y * half.y) * 1.15, 0)).collect();
            self.labels.push(Label {
                text,
                style,
                rank: Rank::Detail,
                places,
                callout: Some((backing, at, 3.0)),
                dot: None,
            });
        }
    }

    fn draw_scale_bar(&mut self, occupancy: &mut Occupancy) {
        let (view, ink) = (self.viewport, self.palette.quiet_ink);
        let longest = LONGEST_SCALE_BAR / view.scale;
        let power = 10_f64.powf(longest.log10().floor());
        let kilometres = [5.0, 2.0, 1.0].map(|digit| digit * power).into_iter().find(|&it| it <= longest);
        let Some(kilometres) = kilometres.filter(|&it| it >= 0.001 && view.area.size().x > 200.0) else { return };
        let text =
            if kilometres < 1.0 { format!("{:.0} m", kilometres * 1000.0) } else { format!("{kilometres:.0} km") };
        let corner = Pos::new(view.area.min.x + 14.0, view.area.max.y - 10.0);
        let button = self.covered.iter().find(|rect| rect.meets(&[corner]));
        let (style, start) =
            (TextStyle::regular(SMALLEST_TEXT, ink), Pos::new(button.map_or(corner.x, |it| it.max.x + 8.0), corner.y));
        let (end, tick) = (start + Pos::new((kilometres * view.scale) as f32, 0.0), Pos::new(0.0, -5.0));
        let plate = Rect { min: start + Pos::new(-4.0, -19.0), max: end + Pos::new(4.0, 4.0) };
        self.plate(plate);
        self.line(vec![start + tick, start, end, end + tick], 1.5, ink);
        let at = start.towards(end, 0.5) + Pos::new(0.0, -10.0);
        self.shapes.push(Shape::Text { at, text, style, anchor: Anchor::Middle, backing: None });
        occupancy.forbid(plate);
    }
}
