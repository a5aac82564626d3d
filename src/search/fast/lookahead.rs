//! Chooses the collision to split at a node of a conflict tree: the one with the fewest ways out (fail first; ICBS
//! calls a collision without any *cardinal*).

use std::cmp::Reverse;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::effort::Effort;
use super::pair_check::check_pair;
use super::refutation::{Refutation, RuleStack};
use super::split::{Split, split};
use crate::model::Cost;
use crate::scene::AgentId;
use crate::search::routing::{Aim, Clash, Found, Rule, Rulebook, Shortfall, Traffic};
use crate::search::{AgentSet, Limit, Run};

/// How many collisions are compared at one node.
const CANDIDATES: usize = 16;
/// Counting a collision's ways out stops here.
const PLENTY: usize = 3;
/// The remembered answers are forgotten when there are this many.
const MOST_ANSWERS: usize = 1 << 15;
/// How often two agents' collisions are split before the two are checked together.
const FIRST_PAIR_CHECK: u32 = 4;
/// The work that each of those splits earns the check.
const PAIR_WORK: u64 = 2000;

/// A node of a conflict tree: everyone's paths, and what binds the group.
pub struct Node<'n, 'a> {
    pub run: &'n mut Run<'a>,
    pub traffic: &'n mut Traffic<'a>,
    /// What each agent of the scene may pay.
    pub allowances: &'n [Cost],
    pub group: &'n AgentSet,
    pub rules: RuleStack,
}

impl Node<'_, '_> {
    /// A route within the agent's allowance that obeys its rules and one more.
    pub fn replan(&mut self, agent: AgentId, rule: Rule) -> Result<Found, Limit> {
        let rules = [self.rules.of(agent), vec![rule]].concat();
        self.traffic.find_route(self.run, agent, &rules, Aim::Within(self.allowances[agent.index()]))
    }
}

/// What the conflict trees of a run have learnt about where to look.
#[derive(Default)]
pub struct Lookahead {
    /// Grows for the agents in each dead end, and fades with time.
    trouble: FxHashMap<AgentId, u64>,
    dead_ends: u64,
    /// Whether an agent with an allowance can obey some rules, and why not.
    answers: FxHashMap<(AgentId, Cost, Vec<Rule>), Option<Shortfall>>,
    pairs: FxHashMap<[AgentId; 2], PairRecord>,
}

struct PairRecord {
    splits: u32,
    next_check: u32,
}

impl Lookahead {
    /// The position of the best of `clashes`, and its split.
    pub fn choose(&mut self, node: &mut Node<'_, '_>, clashes: &[Clash]) -> Result<(usize, Split), Limit> {
        let trouble = |agent| self.trouble.get(&agent).copied().unwrap_or(0);
        let mut order: Vec<usize> = (0..clashes.len()).collect();
        order.sort_by_key(|&index| Reverse(trouble(clashes[index].agent) + trouble(clashes[index].other)));
        let (mut best, mut fewest) = ((0, Split::new()), PLENTY + 1);
        for index in order.into_iter().take(CANDIDATES) {
            let split = split(node.traffic, clashes[index], node.group, node.group);
            let mut ways = 0;
            for &(agent, rule) in &split {
                if ways < fewest.min(PLENTY) && self.obstacle(node, agent, rule)?.is_none() {
                    ways += 1;
                }
            }
            if ways < fewest.min(PLENTY) || fewest > PLENTY {
                (best, fewest) = ((index, split), ways);
            }
            if fewest == 0 {
                break;
            }
        }
        Ok(best)
    }

    /// Why `agent` cannot obey one more rule within its allowance; `None` if it can.
    pub fn obstacle(
        &mut self,
        node: &mut Node<'_, '_>,
        agent: AgentId,
        rule: Rule,
    ) -> Result<Option<Refutation>, Limit> {
        if self.answers.len() >= MOST_ANSWERS {
            self.answers.clear();
        }
        let question = (agent, node.allowances[agent.index()], [node.rules.of(agent), vec![rule]].concat());
        let answer = match self.answers.entry(question) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(unknown) => {
                let (_, allowance, rules) = unknown.key();
                let found = node.traffic.find_route(node.run, agent, rules, Aim::Any(*allowance))?;
                unknown.insert(found.err())
            }
        };
        Ok(answer.as_ref().map(|shortfall| node.rules.explain(agent, shortfall)))
    }

    /// At T = 0, checks two agents together if their collisions keep coming back. A check that fails to refute them
    /// doubles the wait for the next, so that checks never cost much more than the splits.
    pub fn refute_pair(&mut self, node: &mut Node<'_, '_>, pair: [AgentId; 2]) -> Result<Option<Refutation>, Limit> {
        let record = self.pairs.entry(pair).or_insert(PairRecord { splits: 0, next_check: FIRST_PAIR_CHECK });
        record.splits += 1;
        if record.splits < record.next_check {
            return Ok(None);
        }
        let (problem, rules) = (node.run.problem, pair.map(|agent| node.rules.of(agent)));
        let rulebooks = [0, 1].map(|index| Rulebook::new(problem, pair[index], &rules[index]));
        let effort = Effort::of(node.run, PAIR_WORK * u64::from(record.next_check));
        let Some(shortfalls) =
            check_pair(node.run, effort, rulebooks, pair.map(|agent| node.allowances[agent.index()]))?
        else {
            (record.splits, record.next_check) = (0, record.next_check.saturating_mul(2));
            return Ok(None);
        };
        let mut refutation = node.rules.explain(pair[0], &shortfalls[0]);
        refutation.absorb(&node.rules.explain(pair[1], &shortfalls[1]));
        Ok(Some(refutation))
    }

    pub fn note_dead_end(&mut self, refutation: &Refutation) {
        self.dead_ends += 1;
        for agent in refutation.agents() {
            let trouble = self.trouble.entry(agent).or_default();
            *trouble = (*trouble + 16 * self.dead_ends) / 2;
        }
    }

    pub fn bytes(&self) -> usize {
        // Rules and reasons are short lists; this allows each question a dozen.
        self.answers.capacity() * size_of::<(Shortfall, [Rule; 14])>()
    }
}
