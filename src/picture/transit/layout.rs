//! A city's edges gathered into long strokes of one colour, and its stops ranked. None of it depends on the zoom.

use std::collections::BTreeMap;
use std::sync::Arc;

use smallvec::SmallVec;

use crate::picture::Pos;
use crate::picture::memo::Memo;
use crate::scene::{Graph, Line, LineId, Mode, Point, StopId};

/// How many colours run side by side: of rails, and of buses in a town and in a large city.
const MOST_LANES: [usize; 3] = [4, 3, 1];
const LINKS_OF_A_LARGE_CITY: usize = 2_500;
/// The cosine of the sharpest turn that a stroke takes at a junction.
const SHARPEST_TURN: f32 = -0.2;

/// Lines of one colour share a stroke, as a trunk and its branches do. Rails sort first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Ink {
    pub is_bus: bool,
    /// The first line of this colour, which gives the order of the lanes.
    first: usize,
    /// `None` for an edge on no line.
    pub colour: Option<[u8; 3]>,
}

impl Ink {
    const PLAIN: Self = Self { is_bus: false, first: 0, colour: None };

    /// For each line.
    fn all(graph: &Graph) -> Vec<Self> {
        let mut firsts = BTreeMap::new();
        let ink = |(index, line): (usize, &Line)| {
            let colour = Some(graph.colour_of(LineId::new(index)).0);
            Self { is_bus: line.mode == Mode::Bus, first: *firsts.entry(colour).or_insert(index), colour }
        };
        graph.lines.iter().enumerate().map(ink).collect()
    }
}

type Inks = SmallVec<[Ink; 4]>;

pub struct Strand {
    pub ink: Ink,
    /// Each with how far aside it lies, in widths of the stroke.
    pub points: Vec<(Point, Pos)>,
}

pub struct Station {
    pub stop: StopId,
    /// The first that calls here.
    pub ink: Ink,
    pub lanes: usize,
    pub is_interchange: bool,
    /// The shortest ride from here, on the map.
    pub gap: f64,
    importance: usize,
}

#[derive(Default)]
pub struct Layout {
    /// From the bottom up.
    pub strands: Vec<Strand>,
    /// The most important first.
    pub stations: Vec<Station>,
    pub walks: Vec<[StopId; 2]>,
    pub closed: Vec<[StopId; 2]>,
    /// From and to.
    pub one_ways: Vec<[StopId; 2]>,
    /// Where to name a line.
    pub termini: Vec<(LineId, StopId)>,
    pub has_rails: bool,
    pub is_large: bool,
}

/// All that runs between two stops.
#[derive(Default)]
struct Link {
    inks: Inks,
    /// Whether it is open from its first stop, and from its second.
    is_open: [bool; 2],
    /// The end from which its lanes are counted. The first stroke sets it, so that the others keep their sides.
    entry: Option<StopId>,
}

type Links = BTreeMap<[StopId; 2], Link>;

pub fn ends(a: StopId, b: StopId) -> [StopId; 2] {
    [a.min(b), a.max(b)]
}

impl Layout {
    pub fn of(graph: &Arc<Graph>) -> Arc<Self> {
        static LAYOUTS: Memo<Graph, Layout> = Memo::new();
        LAYOUTS.get(graph, 0, || Self::new(graph))
    }

    fn new(graph: &Graph) -> Self {
        let (mut layout, mut links, inks) = (Self::default(), Links::new(), Ink::all(graph));
        for edge in &graph.edges {
            let ends = ends(edge.from, edge.to);
            layout.closed.extend(edge.closed.then_some(ends));
            if edge.is_walk() {
                layout.walks.push(ends);
                continue;
            }
            let link = links.entry(ends).or_default();
            link.inks.extend(edge.lines.iter().map(|line| inks[line.index()]));
            edge.directions().for_each(|(from, _)| link.is_open[usize::from(from != ends[0])] = true);
        }
        for list in [&mut layout.walks, &mut layout.closed] {
            list.sort_unstable();
            list.dedup();
        }
        layout.walks.retain(|ends| !links.contains_key(ends));
        for (&[a, b], link) in &mut links {
            link.inks.sort_unstable();
            link.inks.dedup();
            link.inks.extend(link.inks.is_empty().then_some(Ink::PLAIN));
            layout.one_ways.extend((link.is_open[0] != link.is_open[1]).then_some(if link.is_open[0] {
                [a, b]
            } else {
                [b, a]
            }));
        }
        layout.has_rails = graph.lines.iter().any(|line| line.mode != Mode::Bus);
        layout.termini = termini(graph, layout.has_rails);
        layout.stations = layout.stations(graph, &links);
        layout.is_large = links.len() > LINKS_OF_A_LARGE_CITY;
        let bus_lanes = MOST_LANES[1 + usize::from(layout.is_large)];
        for link in links.values_mut() {
            let is_bus = link.inks[0].is_bus;
            link.inks.retain(|ink| ink.is_bus == is_bus);
            link.inks.truncate(if is_bus { bus_lanes } else { MOST_LANES[0] });
        }
        layout.strands = strands(graph, &mut links);
        layout
    }

    fn stations(&self, graph: &Graph, links: &Links) -> Vec<Station> {
        let mut at_stop: Vec<Vec<(&Link, f64)>> = vec![Vec::new(); graph.stops.len()];
        for (ends, link) in links {
            let length = graph.stops[ends[0].index()].at.distance(graph.stops[ends[1].index()].at);
            ends.iter().for_each(|end| at_stop[end.index()].push((link, length)));
        }
        // Among rails, buses make no interchange.
        let counts = |ink: &Ink| ink.is_bus != self.has_rails;
        let inks_at = |stop: StopId| at_stop[stop.index()].iter().flat_map(|(link, _)| link.inks.iter().copied());
        let mut nearby: Vec<Inks> = (0..graph.stops.len()).map(|stop| inks_at(StopId::new(stop)).collect()).collect();
        for &[a, b] in self.walks.iter().filter(|_| self.has_rails) {
            nearby[a.index()].extend(inks_at(b).filter(counts));
            nearby[b.index()].extend(inks_at(a).filter(counts));
        }
        let mut is_terminus = vec![false; graph.stops.len()];
        self.termini.iter().for_each(|(_, stop)| is_terminus[stop.index()] = true);
        let station = |(index, mut inks): (usize, Inks)| {
            let (stop, links) = (StopId::new(index), &at_stop[index]);
            let ink = inks_at(stop).min().unwrap_or(Ink::PLAIN);
            inks.retain(|other| counts(other) && counts(&ink));
            inks.sort_unstable();
            inks.dedup();
            let lanes = links.iter().map(|(link, _)| link.inks.iter().filter(|it| counts(it)).count());
            let lines_part = lanes.clone().any(|lanes| (1..inks.len()).contains(&lanes));
            let is_interchange = lines_part && (self.has_rails || links.len() > 2);
            let rank = if is_interchange { 2 * inks.len() + 2 } else { inks.len().min(1) };
            Station {
                stop,
                ink,
                lanes: lanes.max().unwrap_or(0).clamp(1, MOST_LANES[usize::from(ink.is_bus)]),
                is_interchange,
                gap: links.iter().map(|&(_, length)| length).fold(f64::INFINITY, f64::min),
                importance: 8 * (rank + 4 * usize::from(is_terminus[index])) + links.len().min(7),
            }
        };
        let mut stations: Vec<Station> = nearby.into_iter().enumerate().map(station).collect();
        stations.sort_by_key(|station| std::cmp::Reverse(station.importance));
        stations
    }
}

/// The two ends of each line that lie farthest apart, or one stop of a ring. Among rails, buses go unnamed.
fn termini(graph: &Graph, has_rails: bool) -> Vec<(LineId, StopId)> {
    let mut neighbours: BTreeMap<LineId, BTreeMap<StopId, SmallVec<[StopId; 2]>>> = BTreeMap::new();
    for edge in &graph.edges {
        for &line in edge.lines.iter().filter(|line| !has_rails || graph.lines[line.index()].mode != Mode::Bus) {
            for (stop, other) in [(edge.from, edge.to), (edge.to, edge.from)] {
                let known = neighbours.entry(line).or_default().entry(stop).or_default();
                known.extend((!known.contains(&other)).then_some(other));
            }
        }
    }
    let at = |stop: StopId| graph.stops[stop.index()].at;
    let of_line = |(line, stops): (LineId, BTreeMap<StopId, SmallVec<[StopId; 2]>>)| {
        let tips: Vec<StopId> = stops.iter().filter(|(_, next)| next.len() == 1).map(|(&stop, _)| stop).collect();
        let farthest = |from: StopId| {
            tips.iter().copied().max_by(|&a, &b| at(a).distance(at(from)).total_cmp(&at(b).distance(at(from))))
        };
        let any = stops.keys().next_back().copied();
        let first = any.and_then(farthest).or(any);
        let second = first.and_then(farthest).filter(|&second| Some(second) != first);
        first.into_iter().chain(second).map(move |stop| (line, stop))
    };
    neighbours.into_iter().flat_map(of_line).collect()
}

fn strands(graph: &Graph, links: &mut Links) -> Vec<Strand> {
    let mut untraced: BTreeMap<Ink, BTreeMap<StopId, Vec<StopId>>> = BTreeMap::new();
    for (&[a, b], link) in links.iter() {
        for (&ink, (stop, other)) in link.inks.iter().flat_map(|ink| [(ink, (a, b)), (ink, (b, a))]) {
            untraced.entry(ink).or_default().entry(stop).or_default().push(other);
        }
    }
    let mut strands = Vec::new();
    for (ink, mut onward) in untraced {
        // From the ends of lines first, and then round what is left, which is rings.
        let mut starts: Vec<(usize, StopId)> = onward.iter().map(|(&stop, next)| (next.len(), stop)).collect();
        starts.sort_by_key(|&(count, _)| (count % 2 == 0, count));
        for (_, start) in starts {
            while onward.get(&start).is_some_and(|next| !next.is_empty()) {
                strands.push(Strand { ink, points: in_lanes(graph, &trace(graph, &mut onward, start), ink, links) });
            }
        }
    }
    strands.reverse();
    strands
}

fn heading(graph: &Graph, from: StopId, to: StopId) -> Pos {
    let [from, to] = [from, to].map(|stop| graph.stops[stop.index()].at);
    let length = from.distance(to).max(1e-12);
    Pos::new(((to.x - from.x) / length) as f32, ((to.y - from.y) / length) as f32)
}

/// Goes on as straight as it can, and takes the links that it uses out of `onward`.
fn trace(graph: &Graph, onward: &mut BTreeMap<StopId, Vec<StopId>>, start: StopId) -> Vec<StopId> {
    let (mut stops, mut here, mut way) = (vec![start], start, Pos::default());
    loop {
        let straightness = |&next: &StopId| (way.dot(heading(graph, here, next)), next);
        let best = onward[&here].iter().map(straightness).max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, next)) = best.filter(|&(cosine, _)| cosine > SHARPEST_TURN) else { return stops };
        for (stop, other) in [(here, next), (next, here)] {
            onward.entry(stop).or_default().retain(|&it| it != other);
        }
        (way, here) = (heading(graph, here, next), next);
        stops.push(next);
    }
}

fn in_lanes(graph: &Graph, stops: &[StopId], ink: Ink, links: &mut Links) -> Vec<(Point, Pos)> {
    let mut lane_and_normal = |&[from, to]: &[StopId; 2]| {
        let link = links.entry(ends(from, to)).or_default();
        let nth = link.inks.iter().position(|&other| other == ink).unwrap_or(0);
        let side = if *link.entry.get_or_insert(from) == from { 1.0 } else { -1.0 };
        (side * (nth as f32 - (link.inks.len() as f32 - 1.0) / 2.0), heading(graph, from, to).quarter_turn())
    };
    let hops: Vec<(f32, Pos)> = stops.array_windows().map(&mut lane_and_normal).collect();
    let at = |nth: usize| graph.stops[stops[nth].index()].at;
    let mut points = Vec::new();
    for nth in 0..stops.len() {
        let [(lane_in, normal_in), (lane_out, normal_out)] =
            [nth.saturating_sub(1), nth.min(hops.len() - 1)].map(|hop| hops[hop]);
        let mitre = (normal_in + normal_out) * (1.0 / (1.0 + normal_in.dot(normal_out)).max(0.5));
        // A change of lane happens close to the stop, so that the strokes between stops stay parallel.
        let changes = lane_in != lane_out;
        points.extend(changes.then(|| (at(nth).towards(at(nth - 1), 0.2), normal_in * lane_in)));
        points.push((at(nth), mitre * ((lane_in + lane_out) / 2.0)));
        points.extend(changes.then(|| (at(nth).towards(at(nth + 1), 0.2), normal_out * lane_out)));
    }
    points
}
