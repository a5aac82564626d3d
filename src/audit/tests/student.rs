//! A second SC-M*, which breaks every tie at random and can make one classic mistake.
//! It notes by brute force where the mistake first shows, so that the audit's line can be checked too.

use std::collections::{BTreeSet, HashMap};

use rand::RngExt;
use rand::rngs::ChaCha8Rng;
use rand::seq::{IndexedRandom, SliceRandom};
use serde_json::{Value, json};

use super::world::{Act, Bits, Rider, World};
use crate::model::Cost;
use crate::scene::random::seeded;
use crate::scene::{Bug, Scene, StopRef};

/// A longer search is cut short.
const MOST_LINES: usize = 2500;

/// Ways in which sound programs differ.
struct Habits {
    enters_dead_ends: bool,
    forgets_heading_on_finishing: bool,
    passes_sets_over_swaps: bool,
    defers_waves: bool,
    expands_the_destination: bool,
}

struct Vertex {
    riders: Vec<Rider>,
    g: Cost,
    h: Cost,
    set: Bits,
    parents: BTreeSet<usize>,
    cheapest_parent: Option<usize>,
}

pub struct Student {
    pub lines: Vec<String>,
    /// The first line that shows the mistake.
    pub first_wrong: Option<usize>,
    world: World,
    bug: Option<Bug>,
    habits: Habits,
    rng: ChaCha8Rng,
    vertices: Vec<Vertex>,
    by_key: HashMap<Vec<Rider>, usize>,
    open: BTreeSet<usize>,
    /// Those whose sets grew since they were expanded.
    grown: BTreeSet<usize>,
    /// A parent, its child, and what is still to be passed between them.
    wave: Vec<(usize, usize, Bits)>,
    safe_moves: BTreeSet<(usize, usize)>,
}

/// Numbers that neither start at 0 nor follow each other.
fn number(vertex: usize) -> i64 {
    (vertex as i64 * 7919 + 40) % 100_003 - 50_000
}

fn listed(agents: Bits) -> Vec<u32> {
    (0..Bits::BITS).filter(|agent| agents >> agent & 1 == 1).collect()
}

impl Student {
    pub fn search(scene: &Scene, seed: u64, bug: Option<Bug>) -> Self {
        let mut rng = seeded(seed);
        let habits = Habits {
            enters_dead_ends: rng.random(),
            forgets_heading_on_finishing: rng.random(),
            passes_sets_over_swaps: rng.random() && bug.is_none(),
            defers_waves: rng.random(),
            expands_the_destination: rng.random(),
        };
        let (lines, vertices, by_key, open, grown, wave, safe_moves) = Default::default();
        let (world, first_wrong) = (World::new(scene), None);
        let mut student =
            Self { lines, first_wrong, world, bug, habits, rng, vertices, by_key, open, grown, wave, safe_moves };
        if let Some(status) = student.run() {
            student.print(json!({ "event": "done", "status": status }));
        }
        student
    }

    fn run(&mut self) -> Option<&'static str> {
        let source = self.vertex(self.world.sources());
        self.vertices[source].g = Cost::ZERO;
        self.open.insert(source);
        while self.lines.len() < MOST_LINES {
            let least = self.open.iter().map(|&vertex| self.f(vertex)).fold(f64::INFINITY, f64::min);
            let is_behind =
                |&(parent, child): &(usize, usize)| self.vertices[child].set & !self.vertices[parent].set != 0;
            if self.safe_moves.iter().any(is_behind) || self.grown.iter().any(|&vertex| self.f(vertex) < least) {
                self.next_line_is_wrong();
            }
            let tied: Vec<usize> = self.open.iter().copied().filter(|&vertex| self.f(vertex) == least).collect();
            let Some(&vertex) = tied.choose(&mut self.rng).filter(|_| least.is_finite()) else {
                return Some("no_plan");
            };
            self.open.remove(&vertex);
            self.grown.remove(&vertex);
            let Vertex { g, h, set, .. } = self.vertices[vertex];
            if h > Cost::ZERO || self.habits.expands_the_destination {
                self.print(json!({
                    "event": "expand", "vertex": number(vertex), "at": self.at(vertex),
                    "g": g.as_f64(), "h": h.as_f64(), "set": listed(set),
                }));
            }
            if h == Cost::ZERO {
                return Some("solved");
            }
            let riders = self.vertices[vertex].riders.clone();
            for acts in self.limited_neighbours(&riders, set) {
                self.generate(vertex, &riders, &acts);
                if !self.habits.defers_waves {
                    self.backpropagate();
                }
            }
            self.backpropagate();
        }
        None
    }

    fn limited_neighbours(&mut self, riders: &[Rider], set: Bits) -> Vec<Vec<Act>> {
        let mut joint = vec![Vec::new()];
        for (agent, rider) in riders.iter().enumerate() {
            let mut acts = self.world.acts(agent, rider.spot, rider.has_finished);
            acts.retain(|act| self.habits.enters_dead_ends || self.world.through(agent, act) < Cost::INFINITE);
            if set >> agent & 1 == 0 {
                acts.shuffle(&mut self.rng);
                acts = Vec::from_iter(acts.into_iter().min_by_key(|act| self.world.through(agent, act)));
            }
            joint = joint.iter().flat_map(|first| acts.iter().map(move |&act| [&first[..], &[act]].concat())).collect();
        }
        joint.shuffle(&mut self.rng);
        joint
    }

    fn generate(&mut self, from: usize, riders: &[Rider], acts: &[Act]) {
        let (mut after, colliding) = self.world.step(riders, acts);
        for rider in after.iter_mut().filter(|rider| rider.has_finished && self.habits.forgets_heading_on_finishing) {
            rider.spot.1 = None;
        }
        let (vertex, g) = (self.vertex(after), self.vertices[from].g + acts.iter().map(|act| act.cost).sum());
        let (to_number, from_number, at) = (number(vertex), number(from), self.at(vertex));
        self.print(json!({ "event": "generate", "vertex": to_number, "from": from_number, "at": at, "g": g.as_f64() }));
        if colliding != 0 {
            let agents = listed(colliding);
            self.print(json!({ "event": "collision", "vertex": to_number, "from": from_number, "agents": agents }));
            self.wave.push((from, vertex, colliding));
        } else {
            self.safe_moves.insert((from, vertex));
            if g < self.vertices[vertex].g {
                (self.vertices[vertex].g, self.vertices[vertex].cheapest_parent) = (g, Some(from));
                self.open.insert(vertex);
            }
        }
        if colliding == 0 || self.habits.passes_sets_over_swaps {
            self.vertices[vertex].parents.insert(from);
            self.wave.extend((self.bug != Some(Bug::NoInherit)).then_some((from, vertex, self.vertices[vertex].set)));
        }
    }

    fn backpropagate(&mut self) {
        while !self.wave.is_empty() {
            let (vertex, child, agents) = self.wave.swap_remove(self.rng.random_range(0..self.wave.len()));
            let added = agents & !self.vertices[vertex].set;
            if added == 0 {
                continue;
            }
            self.vertices[vertex].set |= added;
            let (from, agents) = (number(child), listed(added));
            self.print(json!({ "event": "backprop", "vertex": number(vertex), "from": from, "added": agents }));
            self.grown.insert(vertex);
            self.open.extend((self.bug != Some(Bug::NoReopen)).then_some(vertex));
            let Vertex { set, ref parents, cheapest_parent, .. } = self.vertices[vertex];
            let is_told = |&&parent: &&usize| match self.bug {
                Some(Bug::OneParent) => Some(parent) == cheapest_parent,
                Some(Bug::OneStep) => false,
                _ => true,
            };
            self.wave.extend(parents.iter().filter(is_told).map(|&parent| (parent, vertex, set)));
        }
    }

    fn vertex(&mut self, riders: Vec<Rider>) -> usize {
        let mut key = riders.clone();
        if self.bug == Some(Bug::Overwrite) {
            key.iter_mut().for_each(|rider| rider.experience.clear());
        }
        let vertex = *self.by_key.entry(key).or_insert(self.vertices.len());
        if vertex == self.vertices.len() {
            let h = riders.iter().enumerate().map(|(agent, rider)| self.world.to_go(agent, rider.spot)).sum();
            let (g, parents) = (Cost::INFINITE, BTreeSet::new());
            self.vertices.push(Vertex { riders, g, h, set: 0, parents, cheapest_parent: None });
        } else if self.vertices[vertex].riders != riders {
            self.next_line_is_wrong();
            self.vertices[vertex].riders = riders;
        }
        vertex
    }

    /// In thousandths, with the inflated h left unrounded.
    fn f(&self, vertex: usize) -> f64 {
        let Vertex { g, h, .. } = self.vertices[vertex];
        if h == Cost::INFINITE { f64::INFINITY } else { g.0 as f64 + self.world.model.scene.inflation * h.0 as f64 }
    }

    fn at(&self, vertex: usize) -> Vec<StopRef> {
        let network = &self.world.model.scene.network;
        self.vertices[vertex].riders.iter().map(|rider| StopRef::of(network, rider.spot.0)).collect()
    }

    fn next_line_is_wrong(&mut self) {
        self.first_wrong.get_or_insert(self.lines.len() + 1);
    }

    fn print(&mut self, event: Value) {
        self.lines.push(event.to_string());
    }
}
