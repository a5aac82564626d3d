//! Asks whether two agents can pass each other within their allowances. Two who cross in the open or meet in a
//! corridor can collide in very many ways, which a conflict tree would rule out one by one.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::effort::Effort;
use crate::model::Cost;
use crate::search::limits::table_bytes;
use crate::search::open_list::OpenList;
use crate::search::routing::{Progress, Rulebook, Shortfall};
use crate::search::{Limit, Run};

/// For T = 0. `None` unless it is certain that one of the two needs more than its allowance.
pub fn check_pair(
    run: &mut Run<'_>,
    effort: Effort,
    mut rulebooks: [Rulebook<'_>; 2],
    allowances: [Cost; 2],
) -> Result<Option<[Shortfall; 2]>, Limit> {
    let horizon = rulebooks[0].horizon.max(rulebooks[1].horizon);
    let mut seen = FxHashSet::default();
    // The larger of the two overruns first, so that it never falls; then the pair that is furthest along.
    let mut open = OpenList::default();
    let (mut choices, mut from, mut step) = (rulebooks.each_mut().map(Rulebook::starts), None, 0);
    let overrun = loop {
        for to in choices[0].iter().flat_map(|first| choices[1].iter().map(|second| [first.1, second.1])) {
            if !collide(from, to) && seen.insert((to, step.min(horizon))) {
                let overrun = (to[0].f - allowances[0]).max(to[1].f - allowances[1]);
                open.push((overrun, (to[0].f - to[0].g) + (to[1].f - to[1].g), Reverse(step)), to);
            }
        }
        let bytes = || table_bytes::<([Progress; 2], usize)>(seen.capacity()) + open.bytes();
        run.spend(choices[0].len() * choices[1].len(), bytes)?;
        let Some(((overrun, _, Reverse(reached)), pair)) = open.pop() else { break Cost::INFINITE };
        if pair.iter().all(|agent| agent.place.is_finished()) || effort.is_spent(run) {
            break overrun;
        }
        (from, step) = (Some(pair), reached + 1);
        (0..2).for_each(|index| rulebooks[index].list_moves(pair[index], step, &mut choices[index]));
    };
    Ok((overrun > Cost::ZERO).then(|| [0, 1].map(|index| rulebooks[index].shortfall(allowances[index] + overrun))))
}

fn collide(from: Option<[Progress; 2]>, to: [Progress; 2]) -> bool {
    let stops = |pair: [Progress; 2]| pair.map(|agent| agent.place.stop());
    let [first, second] = stops(to);
    first == second || from.map(stops) == Some([second, first])
}
