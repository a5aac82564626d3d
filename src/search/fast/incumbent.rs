//! The best valid plan so far. It is looked for between the turns of the proof, and ends the search once the floor
//! comes close enough.

use super::effort::{Effort, Halt, unless_spent};
use super::lacam::Lacam;
use super::lns::Lns;
use super::{Fast, Verdict};
use crate::model::Cost;
use crate::search::{AgentSet, Limit, Run};

/// While the proof may be about to end, it has this many times the work of the incumbent.
const PROOF_FAVOUR: u64 = 10;
/// After this many first turns' worth of work, the proof is no longer expected to end soon.
const PATIENCE: u64 = 64;
/// The incumbent then has this many times the work of the proof, as long as it is worth it.
const INCUMBENT_FAVOUR: u64 = 4;
/// It is worth it while the cost is more than this many times the floor, and some of the last few neighbourhoods helped.
const CLOSE: f64 = 1.02;
const CLOSE_IN_A_CROWD: f64 = 1.005;
const MOST_FRUITLESS: usize = 100;
/// A turn ends with a check of the whole plan, so turns are further apart by one first turn for each so many steps.
const STEPS_FOR_EACH_TURN: usize = 4096;
/// With inflation, a plan that keeps the bound gets rounds of this many neighbourhoods for each agent, until a round
/// saves less than one part in `LEAST_SAVING`.
const ROUND: usize = 2;
const LEAST_SAVING: u64 = 400;

pub struct Incumbent<'a> {
    /// At T = 0, until there is a plan.
    lacam: Option<Lacam<'a>>,
    lns: Lns<'a>,
    /// In a large crowd, each neighbourhood is a smaller sample.
    most_fruitless: usize,
    /// The work of the proof at the last turn.
    last_turn: u64,
    /// Work that earlier turns took beyond their share.
    debt: u64,
}

impl<'a> Incumbent<'a> {
    fn new(run: &Run<'a>, everyone: &AgentSet) -> Self {
        let lacam = run.problem.scene().is_classic().then(|| Lacam::new(run.problem, everyone));
        let most_fruitless = MOST_FRUITLESS.max(everyone.len());
        Self { lacam, lns: Lns::new(run.problem), most_fruitless, last_turn: 0, debt: 0 }
    }

    pub fn bytes(&self) -> usize {
        self.lns.paths.bytes() + self.lacam.as_ref().map_or(0, Lacam::bytes)
    }

    fn is_worth_more(&self, close: Cost) -> bool {
        self.lns.cost().is_none_or(|cost| cost > close && self.lns.fruitless < self.most_fruitless)
    }

    /// Works for `share`, and on to `most` while that is worth it. False when no plan exists.
    fn take_turn(&mut self, run: &mut Run<'a>, share: u64, most: u64, close: Cost) -> Result<bool, Limit> {
        let (share, mut most) = (Effort::of(run, share), most);
        if let Some(lacam) = &mut self.lacam {
            match lacam.search(run, Effort::of(run, most)) {
                Ok(None) => return Ok(false),
                Ok(Some(plan)) => {
                    self.lacam = None;
                    run.offer(plan.clone());
                    self.lns.adopt(run, plan)?;
                }
                Err(Halt::Limit(Limit::Memory)) => self.lacam = None,
                // Prioritised planning seldom succeeds where LaCAM is slow, but it does where waiting is off.
                halt => most = unless_spent(halt).map(|_| most / 4)?,
            }
        }
        let (most, scene) = (Effort::of(run, most), run.problem.scene());
        let target = run.floor().inflated(scene.inflation);
        // Placing everyone cannot fail there, and half a plan is of no use.
        let places_at_once = scene.waiting && !scene.is_classic();
        self.improve(run, |incumbent, run| match incumbent.lns.cost() {
            None if places_at_once => true,
            Some(cost) if cost <= target => false,
            _ => !share.is_spent(run) || !most.is_spent(run) && incumbent.is_worth_more(close),
        })?;
        Ok(true)
    }

    /// Offers the plan now and then on the way, since checking it takes as long as many neighbourhoods.
    fn improve(&mut self, run: &mut Run<'a>, mut goes_on: impl FnMut(&Self, &Run<'a>) -> bool) -> Result<(), Limit> {
        let (mut ending, mut until_offer) = (Ok(()), Effort::of(run, 0));
        while ending.is_ok() && goes_on(self, run) {
            ending = self.lns.advance(run);
            if until_offer.is_spent(run) && self.offer(run) {
                until_offer = Effort::of(run, 100 * self.lns.steps as u64);
            }
        }
        self.offer(run);
        ending
    }

    fn offer(&self, run: &mut Run<'a>) -> bool {
        let is_better = self.lns.cost().is_some_and(|cost| cost < run.best_cost());
        if is_better {
            run.offer(self.lns.paths.plan());
        }
        is_better
    }

    fn polish(&mut self, run: &mut Run<'a>) -> Result<(), Limit> {
        while let Some(before) = self.lns.cost().filter(|&cost| cost > run.floor().inflated(CLOSE)) {
            let mut round = 0..ROUND * run.problem.scene().agents.len();
            self.improve(run, |_, _| round.next().is_some())?;
            if (before - run.best_cost()).0 <= before.0 / LEAST_SAVING {
                break;
            }
        }
        Ok(())
    }
}

impl Fast<'_, '_> {
    /// Gives the incumbent its turn if that is due, and tells if the search is over. `pending` is the floor of a group
    /// in the making.
    pub(super) fn tend_incumbent(&mut self, pending: Cost) -> Result<Option<Verdict>, Limit> {
        self.raise_floor(pending);
        let work = self.run.work();
        let is_inflated = self.run.problem.scene().inflation > 1.0;
        let is_favoured = (is_inflated || self.is_crowded || work > PATIENCE * self.first_turn) && !self.is_tiny();
        let since = work - self.incumbent.as_ref().map_or(0, |incumbent| incumbent.last_turn);
        let length =
            1 + self.incumbent.as_ref().map_or(0, |incumbent| incumbent.lns.steps / STEPS_FOR_EACH_TURN) as u64;
        if !self.is_settled() && since > length * self.first_turn * if is_favoured { 1 } else { PROOF_FAVOUR } {
            self.hold_memory();
            let incumbent = self.incumbent.get_or_insert_with(|| Incumbent::new(self.run, &self.everyone));
            let share = since / if is_inflated && is_favoured { 1 } else { PROOF_FAVOUR };
            let close = self.run.floor().inflated(if self.is_crowded { CLOSE_IN_A_CROWD } else { CLOSE });
            let is_worth_more = is_favoured && incumbent.is_worth_more(close);
            let most = if is_worth_more { since * INCUMBENT_FAVOUR } else { share };
            let repaid = incumbent.debt.min(most);
            (incumbent.last_turn, incumbent.debt) = (work, incumbent.debt - repaid);
            if repaid < most {
                let (share, most) = (share.saturating_sub(repaid), most - repaid);
                let (ending, spent) = self.run.aside(|run| incumbent.take_turn(run, share, most, close));
                incumbent.debt = spent.saturating_sub(most);
                if !ending? {
                    return Ok(Some(Verdict::NoPlan));
                }
            }
        }
        Ok(self.is_settled().then_some(Verdict::Overtaken))
    }

    pub(super) fn raise_floor(&mut self, pending: Cost) {
        self.run.raise_floor(pending + self.groups.iter().map(|group| group.floor).sum());
    }

    /// Whether the best plan is proven to be good enough.
    pub(super) fn is_settled(&self) -> bool {
        self.run
            .best()
            .is_some_and(|best| best.solution.cost <= best.floor.inflated(self.run.problem.scene().inflation))
    }

    /// With inflation, improves the best plan for as long as that pays well.
    pub(super) fn polish(&mut self) -> Result<(), Limit> {
        let Some(best) = self.run.best().filter(|best| best.solution.cost > best.floor.inflated(CLOSE)) else {
            return Ok(());
        };
        let incumbent = self.incumbent.get_or_insert_with(|| Incumbent::new(self.run, &self.everyone));
        if incumbent.lns.cost() != Some(best.solution.cost) {
            incumbent.lns.adopt(self.run, best.solution.plan.clone())?;
        }
        incumbent.polish(self.run)
    }
}
