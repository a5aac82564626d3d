//! The cheapest way to meet a list of unsatisfiable cores: a weighted hitting set, by branch and bound.

use smallvec::SmallVec;

use super::effort::{Effort, Halt};
use crate::model::Cost;
use crate::scene::AgentId;
use crate::search::Run;

/// An unsatisfiable core: in every valid plan, one of these agents pays at least the amount beside it.
/// The agents are in ascending order.
pub type Core = SmallVec<[(AgentId, Cost); 4]>;

/// Amounts that agents pay. One agent's amounts add up.
type Raises = Vec<(AgentId, Cost)>;

/// Positions in the list of cores.
type Part = SmallVec<[u32; 12]>;

/// The least total is known to be `floor` or more. `former` has each agent's amount in a similar answer.
pub fn cheapest_raises(
    run: &mut Run<'_>,
    effort: Effort,
    cores: &[&Core],
    floor: Cost,
    former: &[Cost],
) -> Result<Raises, Halt> {
    let (paid, barred) = (vec![Cost::ZERO; former.len()], vec![Cost::INFINITE; former.len()]);
    let (charged, links) = (paid.clone(), Links::new(former.len()));
    let mut search = Search { run, effort, cores, former, paid, barred, charged, links };
    let all: Part = (0..cores.len() as u32).collect();
    Ok(search.cheapest(&all, floor, Cost::INFINITE)?.unwrap_or_default())
}

/// Which agents are linked by cores (union-find).
pub struct Links(Vec<AgentId>);

impl Links {
    pub fn new(agents: usize) -> Self {
        Self((0..agents).map(AgentId::new).collect())
    }

    pub fn join(&mut self, first: AgentId, second: AgentId) {
        let (first, second) = (self.leader(first), self.leader(second));
        self.0[second.index()] = first;
    }

    pub fn leader(&mut self, mut agent: AgentId) -> AgentId {
        while self.0[agent.index()] != agent {
            self.0[agent.index()] = self.0[self.0[agent.index()].index()];
            agent = self.0[agent.index()];
        }
        agent
    }
}

struct Search<'s, 'a> {
    run: &'s mut Run<'a>,
    effort: Effort,
    cores: &'s [&'s Core],
    former: &'s [Cost],
    /// By agent, in the present node: it pays at least so much, and less than so much.
    paid: Vec<Cost>,
    barred: Vec<Cost>,
    /// Scratch space, which is left all zero and unlinked.
    charged: Vec<Cost>,
    links: Links,
}

impl Search<'_, '_> {
    /// The cheapest further raises that meet `cores`, if they cost less than `ceiling`. None cost less than `floor`.
    fn cheapest(&mut self, cores: &[u32], floor: Cost, ceiling: Cost) -> Result<Option<Raises>, Halt> {
        self.effort.spend(self.run, cores.len(), || 0)?;
        let Some(parts) = self.independent_parts(cores) else { return Ok(None) };
        let mut pending: Cost = parts.iter().map(|(bound, _)| *bound).sum();
        if pending >= ceiling {
            return Ok(None);
        }
        let mut raises = Raises::new();
        for (bound, part) in parts {
            pending = pending - bound;
            let spent = total(&raises);
            let floor = if pending == Cost::ZERO { bound.max(floor - spent) } else { bound };
            let Some(found) = self.branch(&part, floor, ceiling - spent - pending)? else { return Ok(None) };
            raises.extend(found);
        }
        Ok(Some(raises))
    }

    /// Either some agent pays an amount that a core asks of it, or it pays less.
    fn branch(&mut self, cores: &[u32], floor: Cost, mut ceiling: Cost) -> Result<Option<Raises>, Halt> {
        let only_way = |&core: &u32| {
            let mut ways = ways(self.cores[core as usize], &self.barred);
            ways.next().filter(|_| ways.next().is_none())
        };
        let forced: Raises = cores.iter().map_while(only_way).collect();
        if !forced.is_empty() {
            return self.paying(&forced, cores, floor, ceiling);
        }
        let (agent, asked) = self.choose(cores);
        // Staying near the former answer finds a good one early, and changes few paths.
        let (paid_before, mut best) = (self.former[agent.index()] >= asked, None);
        for pays in [paid_before, !paid_before] {
            let found = if pays {
                self.paying(&[(agent, asked)], cores, floor, ceiling)?
            } else {
                let barred = std::mem::replace(&mut self.barred[agent.index()], asked);
                let found = self.cheapest(cores, floor, ceiling)?;
                self.barred[agent.index()] = barred;
                found
            };
            best = found.or(best);
            ceiling = best.as_ref().map_or(ceiling, total);
            if ceiling <= floor {
                break;
            }
        }
        Ok(best)
    }

    /// [`Self::cheapest`] where some agents pay at least `amounts`.
    fn paying(
        &mut self,
        amounts: &[(AgentId, Cost)],
        cores: &[u32],
        floor: Cost,
        ceiling: Cost,
    ) -> Result<Option<Raises>, Halt> {
        let raise = |&(agent, asked): &(AgentId, Cost)| {
            let more = asked - self.paid[agent.index()];
            self.paid[agent.index()] += more;
            (agent, more)
        };
        let raises: Raises = amounts.iter().map(raise).collect();
        let is_unmet =
            |&core: &u32| self.cores[core as usize].iter().all(|&(agent, asked)| self.paid[agent.index()] < asked);
        let unmet: Part = cores.iter().copied().filter(is_unmet).collect();
        let rest = self.cheapest(&unmet, floor - total(&raises), ceiling - total(&raises))?;
        raises.iter().for_each(|&(agent, more)| self.paid[agent.index()] = self.paid[agent.index()] - more);
        Ok(rest.map(|rest| [rest, raises].concat()))
    }

    /// The agent who is in the most cores, where short ones count most, and the middle one of the amounts asked of it.
    fn choose(&mut self, cores: &[u32]) -> (AgentId, Cost) {
        let Self { cores: all, barred, charged: weights, .. } = self;
        let ways = |&core: &u32| ways(all[core as usize], barred);
        for core in cores {
            let weight = Cost((1 << 20) / ways(core).count().pow(2) as u64);
            ways(core).for_each(|(agent, _)| weights[agent.index()] += weight);
        }
        let agents = cores.iter().flat_map(ways).map(|(agent, _)| (std::mem::take(&mut weights[agent.index()]), agent));
        let (_, agent) = agents.max().expect("hopeless cores were refused");
        let mut asked: SmallVec<[_; 16]> = cores.iter().flat_map(ways).filter(|&(other, _)| other == agent).collect();
        asked.sort_unstable();
        asked[asked.len() / 2]
    }

    /// Lists of cores that have no agent in common, each with its lower bound; short lists and short cores come first.
    /// `None` if some core can no longer be met.
    fn independent_parts(&mut self, cores: &[u32]) -> Option<Vec<(Cost, Part)>> {
        let Self { cores: all, paid, barred, charged, links, .. } = self;
        let ways = |core: u32| ways(all[core as usize], barred);
        let mut sorted: Vec<_> =
            cores.iter().map(|&core| Some((ways(core).count(), core, ways(core).next()?.0))).collect::<Option<_>>()?;
        sorted.sort_unstable();
        for &(_, core, first) in &sorted {
            ways(core).for_each(|(agent, _)| links.join(first, agent));
        }
        let (mut leaders, mut parts) = (SmallVec::<[AgentId; 8]>::new(), Vec::<(Cost, Part)>::new());
        for &(_, core, first) in &sorted {
            let leader = links.leader(first);
            let position = leaders.iter().position(|&known| known == leader).unwrap_or_else(|| {
                leaders.push(leader);
                parts.push(<_>::default());
                parts.len() - 1
            });
            // For the bound, each core in turn charges all its agents what the one closest to meeting it still lacks.
            let lack = ways(core).map(|(agent, asked)| asked - paid[agent.index()] - charged[agent.index()]).min()?;
            ways(core).for_each(|(agent, _)| charged[agent.index()] += lack);
            parts[position].0 += lack;
            parts[position].1.push(core);
        }
        for (agent, _) in cores.iter().flat_map(|&core| all[core as usize]) {
            (charged[agent.index()], links.0[agent.index()]) = (Cost::ZERO, *agent);
        }
        parts.sort_by_key(|(_, part)| part.len());
        Some(parts)
    }
}

/// The amounts by which `core` can still be met.
fn ways(core: &Core, barred: &[Cost]) -> impl Iterator<Item = (AgentId, Cost)> {
    core.iter().copied().filter(|&(agent, asked)| asked < barred[agent.index()])
}

fn total(raises: &Raises) -> Cost {
    raises.iter().map(|&(_, amount)| amount).sum()
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use rand::RngExt;

    use super::*;
    use crate::model::Problem;
    use crate::scene::random::seeded;
    use crate::search::Limits;
    use crate::search::fast::cores::Cores;
    use crate::search::samples::sample_scene;

    const AGENTS: u32 = 5;
    /// What an agent may pay on top. The uneven steps keep the cheapest raises from being the fewest.
    const AMOUNTS: [u64; 4] = [0, 2, 3, 7];

    fn meets(paid: &[Cost], cores: &[Core]) -> bool {
        cores.iter().all(|core| core.iter().any(|&(agent, asked)| paid[agent.index()] >= asked))
    }

    fn by_brute_force(cores: &[Core]) -> Option<Cost> {
        let paid = |code: usize| (0..AGENTS).map(|agent| Cost(AMOUNTS[code >> (2 * agent) & 3])).collect::<Vec<_>>();
        (0..AMOUNTS.len().pow(AGENTS))
            .map(paid)
            .filter(|paid| meets(paid, cores))
            .map(|paid| paid.into_iter().sum())
            .min()
    }

    #[test]
    fn the_allowances_are_the_cheapest_that_meet_the_cores() {
        let problem = Problem::of(sample_scene(0));
        let limits = Limits::default();
        let mut run = Run::new(&problem, &limits, Instant::now(), None);
        let (effort, agents) = (Effort::of(&run, u64::MAX), || (0..AGENTS as u16).map(AgentId));
        for seed in 0..200 {
            let (mut rng, mut all, mut kept) =
                (seeded(seed), Vec::new(), Cores::new(vec![Cost::ZERO; AGENTS as usize]));
            while all.len() < 10 {
                let ask = |agent| rng.random_bool(0.45).then(|| (agent, Cost(AMOUNTS[rng.random_range(1..4)])));
                let core: Core = agents().filter_map(ask).collect();
                if core.is_empty() {
                    continue;
                }
                all.push(core.clone());
                kept.add(&mut run, effort, core).unwrap();
                let paid: Vec<Cost> = agents().map(|agent| kept.allowance(agent)).collect();
                assert!(meets(&paid, &all), "seed {seed}");
                assert_eq!(Some(paid.into_iter().sum()), by_brute_force(&all), "seed {seed}");
            }
        }
    }
}
