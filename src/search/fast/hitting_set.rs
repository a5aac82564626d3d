//! The cheapest way to meet a list of demands: a weighted hitting set, by branch and bound.

use std::cmp::Reverse;

use super::cover::Demand;
use super::effort::{Effort, Halt};
use crate::model::Cost;
use crate::scene::AgentId;
use crate::search::Run;

/// Amounts that agents pay. One agent's amounts add up.
type Raises = Vec<(AgentId, Cost)>;

/// The least total is known to be `floor` or more. `former` has each agent's amount in a similar answer.
pub fn cheapest_raises(
    run: &mut Run<'_>,
    effort: Effort,
    demands: Vec<Demand>,
    floor: Cost,
    former: &[Cost],
) -> Result<Raises, Halt> {
    let mut search = Search { run, effort, hint: former.to_vec(), bytes: 0 };
    Ok(search.cheapest(demands, floor, Cost::INFINITE)?.unwrap_or_default())
}

/// Splits demands into lists that have no agent in common, the shortest first.
pub fn independent_parts(demands: Vec<Demand>) -> Vec<Vec<Demand>> {
    let mut leaders: Vec<usize> = (0..agent_slots(&demands)).collect();
    let leader = |leaders: &mut [usize], agent: AgentId| {
        let mut index = agent.index();
        while leaders[index] != index {
            leaders[index] = leaders[leaders[index]];
            index = leaders[index];
        }
        index
    };
    for &[(first, _), (second, _)] in demands.iter().flat_map(|demand| demand.array_windows()) {
        let (first, second) = (leader(&mut leaders, first), leader(&mut leaders, second));
        leaders[second] = first;
    }
    let mut parts: Vec<(usize, Vec<Demand>)> = Vec::new();
    for demand in demands {
        let key = leader(&mut leaders, demand[0].0);
        match parts.iter_mut().find(|(leader, _)| *leader == key) {
            Some((_, part)) => part.push(demand),
            None => parts.push((key, vec![demand])),
        }
    }
    parts.sort_by_key(|(_, part)| part.len());
    parts.into_iter().map(|(_, part)| part).collect()
}

struct Search<'s, 'a> {
    run: &'s mut Run<'a>,
    effort: Effort,
    /// What each agent has yet to be raised by to reach its former amount.
    hint: Vec<Cost>,
    bytes: usize,
}

impl Search<'_, '_> {
    /// The cheapest raises, if they cost less than `ceiling`. None cost less than `floor`.
    fn cheapest(&mut self, mut demands: Vec<Demand>, floor: Cost, ceiling: Cost) -> Result<Option<Raises>, Halt> {
        self.effort.spend(self.run, demands.len(), || self.bytes)?;
        if demands.iter().any(Demand::is_empty) {
            return Ok(None);
        }
        demands.sort_by_key(Demand::len);
        let parts: Vec<_> = independent_parts(demands).into_iter().map(|part| (lower_bound(&part), part)).collect();
        let mut pending: Cost = parts.iter().map(|(bound, _)| *bound).sum();
        if pending >= ceiling {
            return Ok(None);
        }
        let mut raises = Raises::new();
        for (bound, part) in parts {
            pending = pending - bound;
            let spent = total(&raises);
            let floor = if pending == Cost::ZERO { bound.max(floor - spent) } else { bound };
            self.bytes += size_of_val(&part[..]);
            let found = self.branch(&part, floor, ceiling - spent - pending)?;
            self.bytes -= size_of_val(&part[..]);
            let Some(found) = found else { return Ok(None) };
            raises.extend(found);
        }
        Ok(Some(raises))
    }

    /// Either some agent pays what the shortest demand asks of it, or it pays less.
    fn branch(&mut self, demands: &[Demand], floor: Cost, mut ceiling: Cost) -> Result<Option<Raises>, Halt> {
        let (agent, amount) = self.choose(demands);
        let is_met = |&(other, asked): &(AgentId, Cost)| other == agent && asked <= amount;
        let rest = |&(other, asked): &(AgentId, Cost)| (other, if other == agent { asked - amount } else { asked });
        let unmet = demands.iter().filter(|demand| !demand.iter().any(is_met));
        let raised = unmet.map(|demand| demand.iter().map(rest).collect()).collect();

        let hint = self.hint[agent.index()];
        self.hint[agent.index()] = hint - amount;
        let mut best = self.cheapest(raised, floor - amount, ceiling - amount)?;
        self.hint[agent.index()] = hint;
        if let Some(raises) = &mut best {
            raises.push((agent, amount));
            ceiling = total(raises);
        }
        if ceiling <= floor {
            return Ok(best);
        }
        let is_open = |&(other, asked): &(AgentId, Cost)| other != agent || asked < amount;
        let capped = demands.iter().map(|demand| demand.iter().copied().filter(is_open).collect()).collect();
        Ok(self.cheapest(capped, floor, ceiling)?.or(best))
    }

    /// Staying near the former answer finds a good one early, and changes few paths.
    fn choose(&self, demands: &[Demand]) -> (AgentId, Cost) {
        let promise = |&(agent, amount): &(AgentId, Cost)| {
            let meets = demands.iter().flatten().filter(|&&(other, asked)| other == agent && asked <= amount).count();
            (self.hint[agent.index()] >= amount, Reverse(amount.0 / meets as u64))
        };
        demands[0].iter().copied().max_by_key(promise).expect("empty demands were refused")
    }
}

/// Each demand in turn charges all its agents what the one closest to meeting it still lacks.
fn lower_bound(demands: &[Demand]) -> Cost {
    let mut charged = vec![Cost::ZERO; agent_slots(demands)];
    let charge = |demand: &Demand| {
        let lack = demand.iter().map(|&(agent, asked)| asked - charged[agent.index()]).min().unwrap_or_default();
        demand.iter().for_each(|(agent, _)| charged[agent.index()] += lack);
        lack
    };
    demands.iter().map(charge).sum()
}

fn agent_slots(demands: &[Demand]) -> usize {
    demands.iter().filter_map(|demand| demand.last()).map(|(agent, _)| agent.index() + 1).max().unwrap_or(0)
}

fn total(raises: &Raises) -> Cost {
    raises.iter().map(|&(_, amount)| amount).sum()
}
