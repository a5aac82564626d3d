//! The queue of a policy's search: Dial's buckets, with a heap for what lies far ahead.
//!
//! No edge is cheaper than a bucket is wide. So the places in one bucket cannot improve on each other, and need no order.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Cost, Place};

const RING: u64 = u64::BITS as u64;

pub struct Frontier {
    /// A cost shifted by this is its bucket.
    shift: u32,
    present: u64,
    /// The present bucket and those just after it.
    ring: [Vec<(Cost, Place)>; RING as usize],
    /// A bit for each list of the ring that may hold something.
    filled: u64,
    far: BinaryHeap<Reverse<(Cost, Place)>>,
}

impl Frontier {
    pub fn new(cheapest_edge: Cost) -> Self {
        let ring = std::array::from_fn(|_| Vec::new());
        Self { shift: cheapest_edge.0.max(1).ilog2(), present: 0, ring, filled: 0, far: BinaryHeap::new() }
    }

    /// `cost` is no less than any that was taken out.
    #[inline]
    pub fn push(&mut self, cost: Cost, place: Place) {
        let bucket = cost.0 >> self.shift;
        if bucket - self.present < RING {
            self.ring[(bucket % RING) as usize].push((cost, place));
            self.filled |= 1 << (bucket % RING);
        } else {
            self.far.push(Reverse((cost, place)));
        }
    }

    /// One that costs less than an edge more than the cheapest.
    #[inline]
    pub fn pop(&mut self) -> Option<(Cost, Place)> {
        self.ring[(self.present % RING) as usize].pop().or_else(|| self.pop_from_next_bucket())
    }

    fn pop_from_next_bucket(&mut self) -> Option<(Cost, Place)> {
        self.filled &= !(1 << (self.present % RING));
        let ahead = self.filled.rotate_right((self.present % RING) as u32).trailing_zeros();
        let near = (self.filled != 0).then(|| self.present + u64::from(ahead));
        self.present = near.into_iter().chain(self.first_far_bucket()).min()?;
        while self.first_far_bucket() == Some(self.present) {
            let Reverse((cost, place)) = self.far.pop()?;
            self.push(cost, place);
        }
        self.ring[(self.present % RING) as usize].pop()
    }

    fn first_far_bucket(&self) -> Option<u64> {
        self.far.peek().map(|Reverse((cost, _))| cost.0 >> self.shift)
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::model::Heading;
    use crate::scene::StopId;
    use crate::scene::random::seeded;

    #[test]
    fn everything_comes_out_in_order_to_within_an_edge() {
        let (mut rng, place) = (seeded(1), Place::new(StopId(0), Heading::NONE));
        let (mut frontier, mut inside) = (Frontier::new(Cost(200)), vec![Cost::ZERO]);
        frontier.push(Cost::ZERO, place);
        for round in 0.. {
            let Some((cost, _)) = frontier.pop() else { break };
            assert!(inside.iter().all(|other| cost < *other + Cost(200)));
            inside.swap_remove(inside.iter().position(|other| *other == cost).unwrap());
            for longest in [300, 9000, 1 << 40].into_iter().filter(|_| round < 300) {
                frontier.push(*inside.push_mut(cost + Cost(rng.random_range(200..longest))), place);
            }
        }
        assert_eq!(inside, []);
    }
}
