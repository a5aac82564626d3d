//! How thick and how strong a city's lines and stops are at one zoom.

use std::sync::Arc;

use super::layout::{Ink, Layout, Station, Strand};
use crate::picture::stroke_runs::runs_within;
use crate::picture::{Canvas, Colour, Pos};
use crate::scene::Network;

/// Pixels to the next stop, below which a stop has no mark: one on rails, a bus stop, and an interchange of buses.
const MARKED_FROM: [f64; 3] = [11.0, 13.0, 17.0];
/// In pixels. A stroke drops the points that it would miss by less; the second is for the buses of a large city.
const TOLERANCE: [f32; 2] = [0.4, 1.1];
/// In pixels. Of those buses, a shorter stroke is left out.
const SHORTEST_STROKE: f32 = 4.0;
/// Pixels between stops, from which a large city shows its bus stops, walks and one-way edges.
const DETAIL_FROM: f32 = 42.0;

/// How much a city's lines give way to what else is on the map.
#[derive(Clone, Copy)]
pub struct Weight {
    /// Of their colours.
    pub strength: f32,
    /// Against the full width. Thinner lines also mark fewer stops.
    breadth: f32,
}

impl Weight {
    pub const FULL: Self = Self { strength: 1.0, breadth: 1.0 };
    pub const UNDER_PATHS: Self = Self { strength: 0.33, breadth: 1.0 };
    pub const AMONG_FLOWS: Self = Self { strength: 0.9, breadth: 0.7 };
}

pub struct Pen {
    pub layout: Arc<Layout>,
    pub has_detail: bool,
    rail_width: f32,
    breadth: f32,
}

impl Pen {
    /// `None` unless the scene is a city.
    pub fn of(canvas: &Canvas<'_>, Weight { breadth, .. }: Weight) -> Option<Self> {
        let network = &canvas.scene.network;
        let (Network::Graph(graph), Some(_)) = (network, network.city()) else { return None };
        let (layout, unit) = (Layout::of(graph), canvas.viewport.unit(network));
        let rail_width = if canvas.is_small { 1.2 } else { (0.78 * unit.sqrt()).clamp(2.4, 6.0) * breadth };
        Some(Self { has_detail: !layout.is_large || unit >= DETAIL_FROM, layout, rail_width, breadth })
    }

    pub fn width(&self, ink: Ink) -> f32 {
        match (ink.is_bus, self.layout.has_rails) {
            (false, _) => self.rail_width,
            (true, true) => (self.rail_width * 0.45).max(1.0),
            (true, false) => (self.rail_width * 0.65).max(1.0),
        }
    }

    pub fn colour(&self, canvas: &Canvas<'_>, ink: Ink, strength: f32) -> Colour {
        let colour = ink.colour.map_or(canvas.palette.quiet_ink, |rgb| canvas.palette.line_colour(rgb));
        canvas.palette.faded(colour, if ink.is_bus && self.layout.has_rails { strength * 0.55 } else { strength })
    }

    /// The runs of a strand that are in view.
    pub fn runs(&self, canvas: &Canvas<'_>, strand: &Strand) -> Vec<Vec<Pos>> {
        let (view, width) = (canvas.viewport, self.width(strand.ink));
        let points: Vec<Pos> = strand.points.iter().map(|&(at, aside)| view.to_pixels(at) + aside * width).collect();
        let is_coarse = strand.ink.is_bus && !self.has_detail;
        let is_speck = |run: &Vec<Pos>| is_coarse && run.iter().all(|&at| (at - run[0]).length() < SHORTEST_STROKE);
        let runs = runs_within(&points, view.area.grown(width), TOLERANCE[usize::from(is_coarse)]);
        runs.filter(|run| !is_speck(run)).collect()
    }

    /// The stops in view that have room for a mark, the most important first, each with its place and radius.
    pub fn marks<'p>(&'p self, canvas: &Canvas<'_>) -> Vec<(&'p Station, Pos, f32)> {
        let mark = |station: &'p Station| {
            let Station { stop, ink, lanes, is_interchange, gap, .. } = *station;
            let least = match (ink.is_bus, is_interchange) {
                (false, true) => 0.0,
                (false, false) => MARKED_FROM[0],
                (true, _) => MARKED_FROM[1 + usize::from(is_interchange)],
            };
            let at = (gap * canvas.viewport.scale * f64::from(self.breadth) >= least).then(|| canvas.at(stop))?;
            let breadth = self.width(ink) * lanes as f32 / 2.0;
            let radius = if is_interchange {
                breadth.max(self.width(ink) * 0.9 / self.breadth.sqrt()) + 1.0
            } else {
                breadth + 1.2
            };
            canvas.viewport.area.grown(radius).meets(&[at]).then_some((station, at, radius))
        };
        self.layout.stations.iter().filter(|it| self.has_detail || !it.ink.is_bus).filter_map(mark).collect()
    }
}
