//! What goes wrong if one agent of a valid plan takes another path.

use rustc_hash::FxHashSet;

use super::{Collision, Model, Plan, Replay, stop_at};
use crate::scene::{AgentId, StopId};

/// The first collision if `agent` alone takes `path`. Only those whom that can touch are played, since it is asked for
/// each of hundreds of agents.
pub fn collision_if(model: &Model, valid: &Plan, agent: AgentId, path: &[StopId]) -> Option<Collision> {
    let mut played = Plan { paths: vec![Vec::new(); valid.paths.len()] };
    played.paths[agent.index()] = path.to_vec();
    let mut add = |matters: &dyn Fn(&[StopId]) -> bool| {
        let absent = played.paths.iter_mut().zip(&valid.paths).filter(|(played, _)| played.is_empty());
        absent.filter(|(_, other)| matters(other)).for_each(|(played, other)| played.clone_from(other));
        played.paths.iter().flat_map(|path| moves(path)).collect::<FxHashSet<_>>()
    };
    if model.scene.is_classic() {
        add(&|other| (1..path.len().max(other.len())).any(|step| is_close(path, other, step)));
    } else {
        // Its fellow riders may announce, and their experience depends on their own fellow riders.
        let mut ridden: FxHashSet<_> = moves(path).collect();
        for _ in 0..2 {
            ridden = add(&|other| moves(other).any(|ride| ridden.contains(&ride)));
        }
    }
    Replay::of(model, &played).collisions.into_iter().next()
}

/// Whether `other` comes to where `path` is or has just been, as in every meeting and every swap.
fn is_close(path: &[StopId], other: &[StopId], step: usize) -> bool {
    [stop_at(path, step), stop_at(path, step - 1)].contains(&stop_at(other, step))
}

fn moves(path: &[StopId]) -> impl Iterator<Item = (usize, [StopId; 2])> + '_ {
    path.array_windows().copied().enumerate().filter(|(_, [from, to])| from != to)
}
