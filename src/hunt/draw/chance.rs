//! What all the draws share.

use rand::rngs::ChaCha8Rng;
use rand::seq::IndexedRandom;

pub fn pick<T: Copy>(choices: &[T], rng: &mut ChaCha8Rng) -> T {
    *choices.choose(rng).expect("there are choices")
}
