//! The random trips of one trial.

use rand::SeedableRng;
use rand::rngs::ChaCha8Rng;

use super::Experiment;
use super::design::Setting;
use crate::model::Problem;
use crate::scene::{Scene, add_random_agents};

/// All that a trial's scene depends on.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Task {
    pub experiment: Experiment,
    pub seed: u64,
    pub setting: Setting,
    pub trial: usize,
}

impl Task {
    pub fn scene(self) -> Scene {
        let Self { experiment, seed, setting, trial } = self;
        let design = experiment.design();
        let title = format!("{}: {setting}, trial {trial} of seed {seed}", design.title);
        let empty =
            Scene { title, threshold: setting.threshold, delta: setting.delta, ..Scene::transit(design.transit) };
        let mut rng = self.random_numbers();
        loop {
            let mut scene = empty.clone();
            add_random_agents(&mut scene, setting.agents, &mut rng).expect("the grid has a stop for every agent");
            if !design.colliding_only || Problem::of(scene.clone()).policies_collide() {
                return scene;
            }
        }
    }

    /// T and δ stay out of it: the lines of a chart then differ by those alone, and not by the luck of the draw.
    fn random_numbers(self) -> ChaCha8Rng {
        let words = [self.seed, self.setting.agents as u64, self.trial as u64, 0].map(u64::to_le_bytes);
        ChaCha8Rng::from_seed(std::array::from_fn(|byte| words.as_flattened()[byte]))
    }
}
