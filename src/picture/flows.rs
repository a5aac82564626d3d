//! Many riders as bands along the edges: wide where many ride, and coloured by how crowded they are.

use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::memo::Memo;
use super::transit::{self, Weight, ends};
use super::{Canvas, Pos, Rect, Shape, Stroke, Symbol};
use crate::model::{Crowding, Flows, Plan, Problem, Replay, stop_at};
use crate::scene::StopId;

/// In pixels: the width that a line takes, to which the riders add theirs.
const THINNEST: f32 = 3.0;
/// A roomy band that adds less would hide behind its line.
const THINNEST_ROOMY: f32 = 1.0;
const RIM: f32 = 1.0;

/// Both directions between two stops.
#[derive(Clone, Copy)]
struct Band {
    ends: [StopId; 2],
    riders: u32,
    crowding: Crowding,
}

impl Band {
    fn is_roomy(self) -> bool {
        self.crowding == Crowding::Never
    }
}

/// In the order of drawing: the worst on top.
#[derive(Default)]
pub struct Bands(Vec<Band>);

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
        Self(bands)
    }

    /// The most riders on one band.
    pub fn busiest(&self) -> u32 {
        self.0.iter().map(|band| band.riders).max().unwrap_or(0)
    }

    /// Those in view, each with its ends and half its width. The widest stands for `busiest` riders.
    fn in_view(&self, canvas: &Canvas<'_>, busiest: u32) -> Vec<(Band, [Pos; 2], f32)> {
        let widest = (6.0 + 0.33 * canvas.viewport.unit(&canvas.scene.network)).clamp(11.0, 20.0);
        let placed = self.0.iter().filter_map(|band| {
            let (ends, share) = (band.ends.map(|stop| canvas.at(stop)), band.riders as f32 / busiest.max(1) as f32);
            let is_seen = band.crowding != Crowding::Never || share * widest >= THINNEST_ROOMY;
            let width = THINNEST + share * (widest - THINNEST);
            (is_seen && canvas.viewport.area.grown(widest).meets(&ends)).then_some((*band, ends, width / 2.0))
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
        let fill = Some(canvas.palette.crowding(Crowding::Never));
        for (_, [start, end], radius) in self.in_view(canvas, busiest).into_iter().filter(|it| it.0.is_roomy()) {
            canvas.note(Symbol::Flow(Crowding::Never));
            canvas.shapes.push(Shape::Polygon { points: capsule(start, end, radius), fill, stroke: None });
        }
    }

    /// Their rims tell them from a line of the same colour.
    fn draw_crowded(&self, canvas: &mut Canvas<'_>, busiest: u32) {
        let (palette, mut bands) = (canvas.palette, self.in_view(canvas, busiest));
        bands.retain(|(band, ..)| !band.is_roomy());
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
        for (band, [start, end], radius) in self.in_view(canvas, busiest).into_iter().filter(|it| !it.0.is_roomy()) {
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
