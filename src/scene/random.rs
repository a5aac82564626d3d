//! Random trips. A seed gives the same ones on every machine.

use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::{Agent, InputError, Network, Scene, StopId, limits};

pub fn seeded(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

/// Adds `count` agents who can reach their destinations, and tells whether the stops lasted to give each
/// its own source and its own destination.
pub fn add_agents(scene: &mut Scene, count: usize, rng: &mut ChaCha8Rng) -> Result<bool, InputError> {
    limits::check_count(scene.agents.len().saturating_add(count), limits::AGENTS, "agents")?;
    let network = &scene.network;
    let open: Vec<StopId> = (0..network.stop_count()).map(StopId::new).filter(|stop| network.is_open(*stop)).collect();
    let mut sources = Taken::new(network, scene.agents.iter().map(|agent| agent.from));
    let mut destinations = Taken::new(network, scene.agents.iter().map(|agent| agent.to));
    let mut reach = Reach::new(network);
    let no_stop = || InputError::new("there is no free stop for an agent").mend("Add a stop, or erase a wall");
    for _ in 0..count {
        let from = sources.draw(&open, |stop| reach.exits.of(stop).next().is_some(), rng).ok_or_else(no_stop)?;
        let to = destinations.draw(reach.from(from), |stop| stop != from, rng).unwrap_or(from);
        scene.agents.push(Agent { from, to, kind: rng.random_range(0..scene.agent_types.len()) });
    }
    Ok(!sources.repeated && !destinations.repeated)
}

/// The stops that are some agent's source, or some agent's destination.
struct Taken {
    stops: Vec<bool>,
    repeated: bool,
}

impl Taken {
    fn new(network: &Network, taken: impl Iterator<Item = StopId>) -> Self {
        let mut stops = vec![false; network.stop_count()];
        taken.for_each(|stop| stops[stop.index()] = true);
        Self { stops, repeated: false }
    }

    /// A stop of the `pool`: one that is not taken if possible, and among those one that `makes_a_trip`.
    fn draw(&mut self, pool: &[StopId], makes_a_trip: impl Fn(StopId) -> bool, rng: &mut ChaCha8Rng) -> Option<StopId> {
        const GUESSES: usize = 16;
        let flaws = |stop: &StopId| (self.stops[stop.index()], !makes_a_trip(*stop));
        // Guessing spares a pass over a large map; the pass settles it when few stops are left.
        let guessed = (0..GUESSES).filter_map(|_| pool.choose(rng)).copied().find(|stop| flaws(stop) == (false, false));
        let stop = guessed.or_else(|| {
            let fewest = pool.iter().map(flaws).min()?;
            pool.iter().copied().filter(|stop| flaws(stop) == fewest).collect::<Vec<_>>().choose(rng).copied()
        })?;
        self.repeated |= std::mem::replace(&mut self.stops[stop.index()], true);
        Some(stop)
    }
}

/// Where one move leads.
struct Exits<'a> {
    network: &'a Network,
    /// For each stop of a graph.
    listed: Vec<Vec<StopId>>,
}

impl<'a> Exits<'a> {
    fn new(network: &'a Network) -> Self {
        let mut listed = Vec::new();
        if let Network::Graph(graph) = network {
            listed.resize(graph.stops.len(), Vec::new());
            for (from, to) in graph.edges.iter().flat_map(|edge| edge.directions()) {
                listed[from.index()].push(to);
            }
        }
        Self { network, listed }
    }

    fn of(&self, stop: StopId) -> impl Iterator<Item = StopId> {
        let beside = [(1, 0), (0, 1), (-1, 0), (0, -1)].into_iter().filter_map(move |(right, down)| {
            let Network::Grid(grid) = self.network else { return None };
            let (x, y) = grid.cell(stop);
            grid.stop(i64::from(x) + right, i64::from(y) + down).filter(|next| !grid.is_blocked(*next))
        });
        beside.chain(self.listed.get(stop.index()).into_iter().flatten().copied())
    }
}

/// The stops that can be reached from a source.
struct Reach<'a> {
    exits: Exits<'a>,
    /// With no one-way edge, every stop of a region reaches just that region, so one flood serves them all.
    two_way: bool,
    regions: Vec<Vec<StopId>>,
    /// For each stop, the latest region that holds it.
    region_of: Vec<Option<u16>>,
}

impl<'a> Reach<'a> {
    fn new(network: &'a Network) -> Self {
        let two_way = !matches!(network, Network::Graph(graph) if graph.edges.iter().any(|edge| edge.one_way));
        Self { exits: Exits::new(network), two_way, regions: Vec::new(), region_of: vec![None; network.stop_count()] }
    }

    fn from(&mut self, source: StopId) -> &[StopId] {
        let known = self.region_of[source.index()].filter(|_| self.two_way);
        let region = known.map_or_else(|| self.flood(source), usize::from);
        &self.regions[region]
    }

    fn flood(&mut self, source: StopId) -> usize {
        // A flood that serves one agent only needs enough stops to be sure of a free one.
        let enough = if self.two_way { usize::MAX } else { 2 * limits::AGENTS };
        if !self.two_way {
            self.regions.last_mut().map(std::mem::take);
        }
        let label = Some(self.regions.len() as u16);
        let (mut region, mut visited) = (vec![source], 0);
        self.region_of[source.index()] = label;
        while let Some(&stop) = region.get(visited).filter(|_| region.len() < enough) {
            let is_new = |next: &StopId| std::mem::replace(&mut self.region_of[next.index()], label) != label;
            region.extend(self.exits.of(stop).filter(is_new));
            visited += 1;
        }
        self.regions.push(region);
        self.regions.len() - 1
    }
}
