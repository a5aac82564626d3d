//! Plans one group. Its methods take turns with doubling effort, so together they are never far behind the best one.

use super::conflict_tree::{ConflictTree, TreeEnding};
use super::effort::{Effort, Halt, unless_spent};
use super::joint::JointSearch;
use super::lookahead::Node;
use super::pricing::{BranchAndPrice, PricingEnding};
use super::puzzle::Puzzle;
use super::refutation::RuleStack;
use super::{Fast, Group, Verdict};
use crate::model::{Cost, Plan};
use crate::search::routing::{Aim, Gauge, Route};
use crate::search::{AgentSet, Limit};

/// A joint space of up to 2 to this power places is small enough to be searched whole.
const TINY_SPACE_BITS: u64 = 24;
/// One of up to 2 to this power gets as much effort as the conflict trees; larger ones get less.
const SMALL_SPACE_BITS: u64 = 32;
/// The most times the effort of the conflict trees that a method gets where it is likely to be the best.
const FAVOUR: u64 = 8;

/// What the methods keep between their turns at a group. The one at work is taken out, and counts its own memory.
#[derive(Default)]
pub struct Paused<'a> {
    joint: Option<JointSearch<'a>>,
    puzzle: Option<Puzzle>,
    tree: Option<BranchAndPrice>,
}

impl Paused<'_> {
    pub fn bytes(&self) -> usize {
        self.joint.as_ref().map_or(0, JointSearch::bytes)
            + self.puzzle.as_ref().map_or(0, Puzzle::bytes)
            + self.tree.as_ref().map_or(0, BranchAndPrice::bytes)
    }

    /// False if there was none.
    fn forget_joint_space(&mut self) -> bool {
        self.joint.take().is_some() | self.puzzle.take().is_some()
    }
}

impl Fast<'_, '_> {
    pub(super) fn plan_group(&mut self, group: &mut Group) -> Result<Verdict, Limit> {
        let (mut work, mut joint_search_fits) = (self.first_turn, true);
        loop {
            match self.take_turns(group, work, joint_search_fits) {
                Ok(None) => work = work.saturating_mul(2),
                Ok(Some(verdict)) => {
                    self.paused = Paused::default();
                    return Ok(verdict);
                }
                // The other methods need little memory, and may still succeed.
                Err(Limit::Memory) if self.paused.forget_joint_space() => joint_search_fits = false,
                Err(limit) => return Err(limit),
            }
        }
    }

    fn take_turns(&mut self, group: &mut Group, work: u64, joint_search_fits: bool) -> Result<Option<Verdict>, Limit> {
        let mut verdict = None;
        if let Some(share) = self.joint_share(&group.agents, work).filter(|_| joint_search_fits) {
            // The first turn is the one that an observer sees, and it heeds the other groups.
            let is_puzzle =
                work > self.first_turn && Puzzle::can_hold(self.run.problem, self.open_stops, &group.agents);
            let search = if is_puzzle { Self::solve_puzzle } else { Self::search_jointly };
            verdict = unless_spent(search(self, group, Effort::of(self.run, share)))?;
        }
        if verdict.is_none() {
            verdict = unless_spent(self.raise_allowances(group, Effort::of(self.run, work)))?;
        }
        if verdict.is_none() && !self.run.problem.scene().is_classic() {
            let share = work.saturating_mul(if group.was_priced { FAVOUR } else { 1 });
            verdict = unless_spent(self.branch_and_price(group, Effort::of(self.run, share)))?;
        }
        if verdict.is_none() { self.tend_incumbent(group.floor) } else { Ok(verdict) }
    }

    /// The joint search's part in a turn of `work`; `None` if that would not take it to the destinations even once.
    fn joint_share(&self, agents: &AgentSet, work: u64) -> Option<u64> {
        let share = match self.space_bits(agents) {
            ..=TINY_SPACE_BITS => work.saturating_mul((work / self.first_turn).min(FAVOUR)),
            bits => work / (bits.pow(3) / SMALL_SPACE_BITS.pow(3)).max(1),
        };
        let steps: usize = agents.iter().map(|agent| self.traffic.route(agent).path.len()).sum();
        (share >= (steps * agents.len()) as u64).then_some(share)
    }

    /// Whether the joint search will soon have seen all there is.
    pub(super) fn is_tiny(&self) -> bool {
        self.everyone.len() as u64 <= TINY_SPACE_BITS && self.space_bits(&self.everyone) <= TINY_SPACE_BITS
    }

    /// About the logarithm of the number of ways to place `agents`, with all orders of twins as one.
    fn space_bits(&self, agents: &AgentSet) -> u64 {
        let scene = self.run.problem.scene();
        let mut classes: Vec<_> = agents.iter().map(|agent| (scene.agent(agent).to, scene.agent(agent).kind)).collect();
        classes.sort_unstable();
        let ranks = classes.chunk_by(|first, second| first == second).flat_map(|twins| 1..=twins.len());
        ranks.map(|rank| u64::from((self.open_stops / rank).max(2).ilog2())).sum()
    }

    pub(super) fn search_jointly(&mut self, group: &mut Group, effort: Effort) -> Result<Verdict, Halt> {
        let mut search = self.paused.joint.take().unwrap_or_else(|| JointSearch::new(self.run.problem, &group.agents));
        self.hold_memory();
        let former: Vec<Route> = group.agents.iter().map(|agent| self.traffic.lift(agent)).collect();
        let found = search.search(self.run, &mut Gauge::new(&mut self.traffic), effort);
        self.take_routes(&group.agents, former);
        self.note_floor(group, search.floor());
        self.paused.joint = Some(search);
        Ok(self.take_plan(group, found?))
    }

    pub(super) fn solve_puzzle(&mut self, group: &mut Group, effort: Effort) -> Result<Verdict, Halt> {
        let mut puzzle = self.paused.puzzle.take().unwrap_or_else(|| Puzzle::new(self.run.problem, &group.agents));
        self.paused.joint = None;
        self.hold_memory();
        let found = puzzle.search(self.run, effort);
        self.note_floor(group, puzzle.floor);
        self.paused.puzzle = Some(puzzle);
        Ok(self.take_plan(group, found?))
    }

    fn take_plan(&mut self, group: &Group, plan: Option<Plan>) -> Verdict {
        let Some(plan) = plan else { return Verdict::NoPlan };
        let problem = self.run.problem;
        let routes = group.agents.iter().zip(plan.paths).map(|(agent, path)| Route::along(problem, agent, path));
        self.take_routes(&group.agents, routes);
        self.report_routes();
        Verdict::Planned
    }

    /// Gives each agent an allowance, and raises them no more than the cores of failed conflict trees demand. The
    /// first plan that keeps within them therefore has the least cost.
    pub(super) fn raise_allowances(&mut self, group: &mut Group, effort: Effort) -> Result<Verdict, Halt> {
        loop {
            let allowances: Vec<Cost> = self.everyone.iter().map(|agent| self.cores.allowance(agent)).collect();
            match self.plan_within(&group.agents, &allowances, effort)? {
                TreeEnding::Plan => return Ok(Verdict::Planned),
                TreeEnding::NoPlan => return Ok(Verdict::NoPlan),
                TreeEnding::TooTight(core) => self.cores.add(self.run, effort, core)?,
            }
            self.note_floor(group, self.cores.floor(&group.agents));
            if let Some(verdict) = self.tend_incumbent(group.floor)? {
                return Ok(verdict);
            }
        }
    }

    pub(super) fn branch_and_price(&mut self, group: &mut Group, effort: Effort) -> Result<Verdict, Halt> {
        loop {
            let mut tree = self.paused.tree.take().unwrap_or_else(|| BranchAndPrice::new(group.floor));
            tree.floor = tree.floor.max(group.floor);
            self.hold_memory();
            let ending = tree.search(self.run, &mut self.master, &group.agents, effort);
            self.note_floor(group, tree.floor);
            self.paused.tree = Some(tree);
            match ending? {
                PricingEnding::NoPlan => return Ok(Verdict::NoPlan),
                PricingEnding::Raised if self.is_settled() => return Ok(Verdict::Overtaken),
                PricingEnding::Raised => {}
                PricingEnding::Planned(routes) => {
                    self.take_routes(&group.agents, routes);
                    self.report_routes();
                    group.was_priced = true;
                    return Ok(Verdict::Planned);
                }
            }
        }
    }

    fn plan_within(&mut self, group: &AgentSet, allowances: &[Cost], effort: Effort) -> Result<TreeEnding, Halt> {
        self.hold_memory();
        for agent in group.iter() {
            let allowance = allowances[agent.index()];
            if self.traffic.route(agent).cost > allowance {
                let found = self.traffic.find_route(self.run, agent, &[], Aim::Within(allowance))?;
                self.traffic.replace(agent, found.expect("an allowance pays for the policy").0);
            }
        }
        self.report_routes();
        let root = Node { run: self.run, traffic: &mut self.traffic, allowances, group, rules: RuleStack::default() };
        let ending = ConflictTree::new(root, &mut self.lookahead).search(effort);
        self.report_routes();
        ending
    }

    fn note_floor(&mut self, group: &mut Group, floor: Cost) {
        group.floor = group.floor.max(floor);
        self.raise_floor(group.floor);
    }

    pub(super) fn take_routes(&mut self, agents: &AgentSet, routes: impl IntoIterator<Item = Route>) {
        agents.iter().zip(routes).for_each(|(agent, route)| drop(self.traffic.replace(agent, route)));
    }
}
