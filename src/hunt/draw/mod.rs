//! Draws the scenes of a hunt. Each follows from the seed and its own number alone, and later ones are larger.

mod chance;
mod crowding;
mod maps;
mod trips;

use std::collections::HashSet;
use std::sync::Arc;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

use self::chance::pick;
use super::case::Case;
use super::walling::{Size, free_stops, walled_out};
use crate::model::Problem;
use crate::scene::random::seeded;
use crate::scene::{Agent, Grid, Network, Scene, StopId};

/// Agents who would not meet test little, but some mistakes show only there.
const SHARE_THAT_COLLIDES: f64 = 0.9;
const SHARE_WITHOUT_A_PLAN: f64 = 0.2;
/// After so many draws, a scene need not be of the sort that was wanted.
const CHOOSY_DRAWS: usize = 100;

/// Which scenes are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variety {
    pub seed: u64,
    /// Above T = 0.
    pub soft: bool,
    /// Also those that have no plan.
    pub unsolvable: bool,
    /// Every scene is walled out to this.
    pub size: Option<Size>,
}

impl Default for Variety {
    fn default() -> Self {
        Self { seed: 1, soft: false, unsolvable: false, size: None }
    }
}

impl Variety {
    /// Number 0 is a lone agent's single step. Every scene that has a plan is easy.
    pub fn draw(&self, number: usize) -> Case {
        let mut rng = seeded(self.seed);
        rng.set_stream(number as u64);
        if number == 0 {
            let step = vec![Agent { from: StopId(0), to: StopId(1), kind: 0 }];
            return Case::of(walled_out(Scene { agents: step, ..self.setting(Grid::new(2, 1), &mut rng) }, self.size));
        }
        let agents = agent_count(number, self.soft, &mut rng);
        let collides = agents > 1 && rng.random_bool(SHARE_THAT_COLLIDES);
        let has_plan = !(self.unsolvable && rng.random_bool(SHARE_WITHOUT_A_PLAN));
        let attempt = |draws| {
            let scene = self.sketch(most_stops(number, agents), agents, &mut rng)?;
            let is_choosy = draws < CHOOSY_DRAWS;
            if is_choosy && has_plan && collides && !collide(&scene) {
                return None;
            }
            let case = Case::of(walled_out(scene, self.size));
            let is_wanted = if case.best.is_some() { (has_plan || !is_choosy) && case.is_easy() } else { !has_plan };
            (case.is_settled && is_wanted).then_some(case)
        };
        (0..).find_map(attempt).expect("the draws have no end")
    }

    /// Whether a scene, as shrinking has left it, is still of this variety.
    pub fn admits(&self, case: &Case) -> bool {
        case.is_settled && (self.unsolvable || case.best.is_some())
    }

    fn sketch(&self, most_stops: u32, agents: usize, rng: &mut ChaCha8Rng) -> Option<Scene> {
        let grid = maps::draw(most_stops, rng);
        let fits = self.size.is_none_or(|size| grid.width() <= size.width && grid.height() <= size.height);
        let stops: Vec<StopId> = free_stops(&grid).collect();
        (fits && stops.len() > agents).then(|| trips::add(self.setting(grid, rng), &stops, agents, rng))?
    }

    /// A scene without agents.
    fn setting(&self, grid: Grid, rng: &mut ChaCha8Rng) -> Scene {
        let classic = |grid| Scene { threshold: 0.0, ..Scene::new(Network::Grid(grid)) };
        if self.soft { crowding::draw(grid, rng) } else { classic(grid) }
    }
}

/// The scenes of a hunt, without repeats.
pub fn different_scenes(variety: Variety) -> impl Iterator<Item = Arc<Scene>> {
    let mut seen = HashSet::new();
    (1..).map(move |number| variety.draw(number).scene).filter(move |scene| seen.insert(scene.to_ron()))
}

fn collide(scene: &Scene) -> bool {
    let problem = Problem::of(scene.clone());
    problem.lower_bound().is_some() && problem.policies_collide()
}

fn agent_count(number: usize, soft: bool, rng: &mut ChaCha8Rng) -> usize {
    let counts: &[usize] = match number {
        ..3 => &[1],
        3..10 => &[2],
        // A bystander takes a third agent.
        _ if soft => &[2, 3, 3, 3, 3, 4],
        10..100 => &[2, 2, 3],
        _ => &[1, 2, 2, 2, 2, 2, 2, 3, 3, 3, 3, 3, 3, 4, 4],
    };
    pick(counts, rng)
}

/// Walls included. More agents get less room, so that even A* over the joint space stays quick.
fn most_stops(number: usize, agents: usize) -> u32 {
    let grown = 6 + number.min(24) / 4 + number.min(400) / 16;
    grown.min([36, 36, 20, 12][agents - 1]) as u32
}
