//! Many riders as bands along the edges: wide where many ride, and coloured by how crowded they are.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::memo::Memo;
use super::stroke_runs::runs_within;
use super::transit::{self, Weight, ends};
use super::{Canvas, Pos, Rect, Shape, Stroke, Symbol};
use crate::model::{Crowding, Flows, Plan, Problem, Replay, stop_at};
use crate::scene::StopId;

/// In pixels: the width that a line takes, to which the riders add theirs.
const THINNEST: f32 = 3.0;
/// A thinner roomy band would all but hide behind its line.
const THINNEST_ROOMY: f32 = 4.4;
const ROUNDED_FROM: f32 = 9.0;
const TOLERANCE: f32 = 0.7;
/// The bands of a stretch have at least this share of the riders of its busiest.
const ALIKE: f32 = 0.75;
const RIM: f32 = 1.0;

/// Both directions between two stops.
#[derive(Clone, Copy)]
struct Band {
    ends: [StopId; 2],
    riders: u32,
    crowding: Crowding,
}

/// Roomy bands that follow each other and are about as wide, which are drawn as one stroke.
struct Stretch {
    stops: Vec<StopId>,
    riders: u32,
}

#[derive(Default)]
pub struct Bands {
    /// The busiest first.
    roomy: Vec<Stretch>,
    /// In the order of drawing: the worst on top.
    crowded: Vec<Band>,
}

impl Bands {
    pub fn of(flows: &Flows) -> Self {
        let mut bands: FxHashMap<[StopId; 2], Band> = FxHashMap::default();
        for flow in &flows.edges {
            let ends = ends(flow.from, flow.to);
            let band = bands.entry(ends).or_insert(Band { ends, riders: 0, crowding: Crowding::Never });
            (band.riders, band.crowding) = (band.riders + flow.riders, band.crowding.max(flow.crowding()));
        }
        let mut bands: Vec<Band> = bands.into_values().collect();
        bands.sort_unstable_by_key(|band| (band.crowding, std::cmp::Reverse(band.riders), band.ends));
        let crowded = bands.split_off(bands.partition_point(|band| band.crowding == Crowding::Never));
        Self { roomy: stretches(&bands), crowded }
    }

    /// The most riders on one band.
    pub fn busiest(&self) -> u32 {
        let roomy = self.roomy.first().map(|stretch| stretch.riders);
        self.crowded.iter().map(|band| band.riders).chain(roomy).max().unwrap_or(0)
    }

    /// The crowded ones in view, each with its ends and half its width.
    fn in_view(&self, canvas: &Canvas<'_>, busiest: u32) -> Vec<(Band, [Pos; 2], f32)> {
        let width_for = widths(canvas, busiest);
        let placed = self.crowded.iter().filter_map(|band| {
            let (ends, radius) = (band.ends.map(|stop| canvas.at(stop)), width_for(band.riders) / 2.0);
            canvas.viewport.area.grown(radius + RIM).meets(&ends).then_some((*band, ends, radius))
        });
        placed.collect()
    }

    /// Draws a city's lines too: over the roomy bands, and under the crowded ones.
    pub(super) fn draw(&self, canvas: &mut Canvas<'_>, busiest: u32) {
        self.draw_roomy(canvas, busiest);
        transit::draw_lines(canvas, Weight::AMONG_FLOWS);
        self.draw_crowded(canvas, busiest);
        transit::draw_stops(canvas, Weight::AMONG_FLOWS);
        canvas.has_network = true;
    }

    fn draw_roomy(&self, canvas: &mut Canvas<'_>, busiest: u32) {
        if busiest > 0 {
            canvas.note(Symbol::Load(busiest));
        }
        let (colour, width_for) = (canvas.palette.crowding(Crowding::Never), widths(canvas, busiest));
        let stretches = self.roomy.iter().map(|stretch| (&stretch.stops, width_for(stretch.riders)));
        for (stops, width) in stretches.take_while(|&(_, width)| width >= THINNEST_ROOMY) {
            let points: Vec<Pos> = stops.iter().map(|&stop| canvas.at(stop)).collect();
            for points in runs_within(&points, canvas.viewport.area.grown(width), TOLERANCE) {
                let ends = [points[0], points[points.len() - 1]].into_iter().filter(|_| width >= ROUNDED_FROM);
                let cap = |center| Shape::Circle { center, radius: width / 2.0, fill: Some(colour), stroke: None };
                canvas.shapes.extend(ends.map(cap));
                canvas.shapes.push(Shape::Line { points, stroke: Stroke::new(width, colour), dash: None });
                canvas.note(Symbol::Flow(Crowding::Never));
            }
        }
    }

    /// Their rims tell them from a line of the same colour.
    fn draw_crowded(&self, canvas: &mut Canvas<'_>, busiest: u32) {
        let (palette, bands) = (canvas.palette, self.in_view(canvas, busiest));
        for alike in bands.chunk_by(|a, b| a.0.crowding == b.0.crowding) {
            let crowding = alike[0].0.crowding;
            canvas.note(Symbol::Flow(crowding));
            for (colour, inset) in [(palette.crowding_rim(crowding), 0.0), (palette.crowding(crowding), RIM)] {
                let band = |&(_, [start, end], radius): &(Band, [Pos; 2], f32)| Shape::Polygon {
                    points: capsule(start, end, radius + RIM / 2.0 - inset),
                    fill: Some(colour),
                    stroke: None,
                };
                canvas.shapes.extend(alike.iter().map(band));
            }
        }
    }

    /// Keeps words off the crowded bands.
    pub(super) fn keep_clear(&self, canvas: &mut Canvas<'_>, busiest: u32) {
        for (band, [start, end], radius) in self.in_view(canvas, busiest) {
            let parts = ((end - start).length() / radius.max(3.0)).clamp(1.0, 200.0) as u8;
            let along = (0..=parts).map(|part| start.towards(end, f32::from(part) / f32::from(parts)));
            canvas.kept_clear.extend(along.map(|at| Rect::around(at, radius * 0.6)));
            for stop in band.ends {
                let reach = canvas.reaches.entry(stop).or_default();
                *reach = radius.max(*reach);
            }
        }
    }
}

/// The width in pixels for a number of riders, of which the widest band has `busiest`.
fn widths(canvas: &Canvas<'_>, busiest: u32) -> impl Fn(u32) -> f32 + use<> {
    let widest = (6.0 + 0.33 * canvas.viewport.unit(&canvas.scene.network)).clamp(11.0, 20.0);
    move |riders| THINNEST + riders as f32 / busiest.max(1) as f32 * (widest - THINNEST)
}

/// `bands` are in order, the busiest first. Each that is still free starts a stretch, which grows at both ends.
fn stretches(bands: &[Band]) -> Vec<Stretch> {
    let mut at_stop: FxHashMap<StopId, Vec<usize>> = FxHashMap::default();
    for (index, band) in bands.iter().enumerate() {
        band.ends.iter().for_each(|&stop| at_stop.entry(stop).or_default().push(index));
    }
    let (mut is_taken, mut stretches) = (vec![false; bands.len()], Vec::new());
    for (first, &Band { ends, riders, .. }) in bands.iter().enumerate() {
        if std::mem::replace(&mut is_taken[first], true) {
            continue;
        }
        let mut stops = Vec::new();
        for mut here in ends {
            stops.reverse();
            stops.push(here);
            let is_alike = |index: usize| bands[index].riders as f32 >= ALIKE * riders as f32;
            while let Some(&next) = at_stop[&here].iter().find(|&&index| !is_taken[index] && is_alike(index)) {
                is_taken[next] = true;
                here = bands[next].ends[usize::from(bands[next].ends[0] == here)];
                stops.push(here);
            }
        }
        stretches.push(Stretch { stops, riders });
    }
    stretches
}

/// The outline of a stroke with round ends, clockwise, in no more points than its size needs.
fn capsule(start: Pos, end: Pos, radius: f32) -> Vec<Pos> {
    let along = if start == end { Pos::new(1.0, 0.0) } else { (end - start).unit() };
    let parts = (radius * 1.2).clamp(2.0, 9.0) as u8;
    let cap = |center: Pos, along: Pos| {
        (0..=parts).map(move |part| {
            let (sin, cos) = (std::f32::consts::PI * f32::from(part) / f32::from(parts)).sin_cos();
            center + (along * sin - along.quarter_turn() * cos) * radius
        })
    };
    cap(end + along * 0.01, along).chain(cap(start, along * -1.0)).collect()
}

/// Everyone's paths as bands, with the city's lines.
pub(super) fn draw_rush(canvas: &mut Canvas<'_>, problem: &Arc<Problem>, paths: &[&[StopId]]) {
    static BANDS: Memo<Problem, Bands> = Memo::new();
    let bands = BANDS.get(problem, FxBuildHasher.hash_one(paths), || {
        let plan = Plan { paths: paths.iter().map(|path| path.to_vec()).collect() };
        Bands::of(&Flows::of(&problem.model, &plan, &Replay::of(&problem.model, &plan)))
    });
    bands.draw(canvas, bands.busiest());
    bands.keep_clear(canvas, bands.busiest());
}

/// Those who share an edge during `step` as one disc, `share` of the way along it.
pub(super) fn draw_trains(canvas: &mut Canvas<'_>, plan: &Plan, replay: &Replay, step: usize, share: f32) {
    let mut trains: FxHashMap<[StopId; 2], (Crowding, u32)> = FxHashMap::default();
    for path in plan.paths.iter().filter(|path| step < path.len()) {
        let hop = [step.saturating_sub(1), step].map(|step| stop_at(path, step));
        trains.entry(hop).or_insert((Crowding::Never, 0)).1 += 1;
    }
    let crowds = replay.crowds.iter().filter(|it| it.step == step).map(|it| ([it.from, it.to], Crowding::Mostly));
    let collisions = replay.collisions.iter().filter(|collision| collision.step == step);
    for (hop, crowding) in crowds.chain(collisions.map(|it| ([it.from, it.to], Crowding::PastThreshold))) {
        trains.entry(hop).and_modify(|train| train.0 = crowding);
    }
    let mut trains: Vec<_> = trains.into_iter().collect();
    trains.sort_unstable_by_key(|&(hop, (crowding, load))| (crowding, std::cmp::Reverse(load), hop));
    let (palette, unit) = (canvas.palette, (canvas.unit * 0.14).clamp(1.8, 3.6));
    for ([from, to], (crowding, load)) in trains {
        let (center, radius) = (canvas.at(from).towards(canvas.at(to), share), unit * (load as f32).sqrt().min(8.0));
        let stroke = (radius > 2.5).then(|| Stroke::new(1.0, palette.background));
        canvas.note(Symbol::Train(crowding));
        // Names do not make way for it, or they would jump about.
        canvas.shapes.push(Shape::Circle { center, radius, fill: Some(palette.train(crowding)), stroke });
    }
}
