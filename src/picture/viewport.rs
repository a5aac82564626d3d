//! Which part of the map a rectangle of pixels shows.

use super::{Pos, Rect};
use crate::scene::StopId;
use crate::scene::{Network, Point};

/// However small the network, neighbouring stops are fitted no farther apart than this.
const WIDEST_FIT: f64 = 130.0;
const CLOSE_UP: f64 = 56.0;
const CLOSEST_ZOOM: f64 = 600.0;
/// The pixels that a fitted map keeps free for labels, both sides together.
const FIT_PIXELS: f32 = 46.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    pub area: Rect,
    /// The point of the map in the middle of `area`.
    pub center: Point,
    /// Pixels for each unit of the map.
    pub scale: f64,
}

impl Viewport {
    pub fn fit(network: &Network, area: Rect) -> Self {
        let ((min, max), spacing) = (bounds(network), spacing(network));
        let (size, margin) = (area.size(), fit_margin(network) * spacing);
        let fitting = |pixels: f32, extent: f64| f64::from((pixels - FIT_PIXELS).max(1.0)) / (extent + margin);
        let scale = fitting(size.x, max.x - min.x).min(fitting(size.y, max.y - min.y)).min(WIDEST_FIT / spacing);
        Self { area, center: min.towards(max, 0.5), scale }
    }

    /// For a small map, which has no labels to leave room for.
    pub fn snug(network: &Network, area: Rect) -> Self {
        let ((min, max), margin) = (bounds(network), 0.5 * spacing(network));
        let corners = (Point::new(min.x - margin, min.y - margin), Point::new(max.x + margin, max.y + margin));
        Self { area, ..Self::showing(corners, area.grown(-1.0)) }
    }

    /// The centre and the scale at which two stops are seen with their neighbours, all named.
    pub fn close_up(network: &Network, ends: [StopId; 2]) -> (Point, f64) {
        let [from, to] = ends.map(|stop| network.position(stop));
        (from.towards(to, 0.5), (CLOSE_UP / spacing(network)).min(4.0 * CLOSE_UP / from.distance(to)))
    }

    /// Shows `stops` with a `margin` of pixels, no closer than `unit`, and as little as it can of what lies beyond the
    /// network. `None` without any.
    pub fn framing(network: &Network, stops: &[StopId], area: Rect, margin: f32, unit: f32) -> Option<Self> {
        let subject = bounds_of(stops.iter().map(|&stop| network.position(stop)))?;
        let close = Self::showing(subject, area.grown(-margin));
        let (scale, (min, max)) = (close.scale.min(f64::from(unit) / spacing(network)), bounds(network));
        let kept_inside = |center: f64, min: f64, max: f64, pixels: f32| match f64::from(pixels / 2.0 - margin) / scale
        {
            half if 2.0 * half >= max - min => min.midpoint(max),
            half => center.min(max - half).max(min + half),
        };
        let x = kept_inside(close.center.x, min.x, max.x, area.size().x);
        Some(Self { area, center: Point::new(x, kept_inside(close.center.y, min.y, max.y, area.size().y)), scale })
    }

    pub fn towards(self, goal: Self, share: f64) -> Self {
        let scale = self.scale * (goal.scale / self.scale).powf(share);
        Self { center: self.center.towards(goal.center, share), scale, ..goal }
    }

    /// Whether the two differ by less than a pixel anywhere.
    pub fn is_near(self, other: Self) -> bool {
        [self.area.min, self.area.max].into_iter().all(|at| (other.to_pixels(self.to_map(at)) - at).length() < 1.0)
    }

    /// The width of the network against its height.
    pub fn aspect(network: &Network) -> f32 {
        let ((min, max), margin) = (bounds(network), spacing(network));
        ((max.x - min.x + margin) / (max.y - min.y + margin)) as f32
    }

    /// Shows all between a top left and a bottom right corner, as large as it can.
    pub fn showing((min, max): (Point, Point), area: Rect) -> Self {
        let fitting = |pixels: f32, extent: f64| f64::from(pixels.max(1.0)) / extent.max(1e-6);
        let scale = fitting(area.size().x, max.x - min.x).min(fitting(area.size().y, max.y - min.y));
        Self { area, center: min.towards(max, 0.5), scale }
    }

    /// The height that the whole network needs at this scale.
    pub fn fitted_height(self, network: &Network) -> f32 {
        let (min, max) = bounds(network);
        ((max.y - min.y + fit_margin(network) * spacing(network)) * self.scale) as f32 + FIT_PIXELS
    }

    pub fn to_pixels(self, point: Point) -> Pos {
        let offset = |value: f64, center: f64| ((value - center) * self.scale) as f32;
        self.area.center() + Pos::new(offset(point.x, self.center.x), offset(point.y, self.center.y))
    }

    pub fn to_map(self, at: Pos) -> Point {
        let offset = at - self.area.center();
        Point::new(self.center.x + f64::from(offset.x) / self.scale, self.center.y + f64::from(offset.y) / self.scale)
    }

    pub fn panned(self, by: Pos) -> Self {
        Self { center: self.to_map(self.area.center() - by), ..self }
    }

    /// Keeps the point under `pointer` where it is.
    pub fn zoomed(self, network: &Network, factor: f64, pointer: Pos) -> Self {
        let farthest = Self::fit(network, self.area).scale / 4.0;
        let zoomed = Self { scale: (self.scale * factor).min(CLOSEST_ZOOM / spacing(network)).max(farthest), ..self };
        zoomed.panned(pointer - zoomed.to_pixels(self.to_map(pointer)))
    }

    /// Pixels between neighbouring stops, which symbols are sized by.
    pub fn unit(self, network: &Network) -> f32 {
        (self.scale * spacing(network)) as f32
    }
}

/// The share of an edge that a fitted map keeps free for the marks on its outer stops, both sides together.
fn fit_margin(network: &Network) -> f64 {
    if matches!(network, Network::Grid(grid) if grid.has_walls()) { 1.0 } else { 0.8 }
}

fn bounds(network: &Network) -> (Point, Point) {
    match network {
        Network::Grid(grid) => {
            (Point::default(), Point::new(f64::from(grid.width() - 1), f64::from(grid.height() - 1)))
        }
        Network::Graph(graph) => {
            bounds_of(graph.stops.iter().map(|stop| stop.at)).unwrap_or((Point::default(), Point::new(8.0, 5.0)))
        }
    }
}

fn bounds_of(points: impl Iterator<Item = Point>) -> Option<(Point, Point)> {
    let widen = |(min, max): (Point, Point), (at, _): (Point, Point)| {
        (Point::new(min.x.min(at.x), min.y.min(at.y)), Point::new(max.x.max(at.x), max.y.max(at.y)))
    };
    points.map(|at| (at, at)).reduce(widen)
}

/// The length on the map of a shortish edge that is no walk.
fn spacing(network: &Network) -> f64 {
    let Network::Graph(graph) = network else { return 1.0 };
    let sample = graph.edges.iter().step_by(graph.edges.len() / 200 + 1).filter(|edge| !edge.is_walk());
    let lengths = sample.map(|edge| network.position(edge.from).distance(network.position(edge.to)));
    let mut lengths: Vec<f64> = lengths.filter(|&length| length > 1e-9).collect();
    lengths.sort_by(f64::total_cmp);
    lengths.get(lengths.len() / 4).copied().unwrap_or(1.0)
}
