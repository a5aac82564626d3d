//! The master problem: mix each agent's columns at least cost, so that no capacity is counted on by more than it holds.
//! Columns and capacities are added only when they are missed (column and row generation).
//!
//! Its floor is Lagrange's. Put any prices on the capacities: what the agents then pay alone, less the price of every
//! capacity in full, is at most any plan's cost. The linear program only suggests the prices. The floor is worked out
//! in whole numbers, so it holds however the program rounds.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::column::{Column, PRICE_SCALE, Prices, Pricing};
use super::mix::{Mix, SLACK, Share, Twins};
use super::restrictions::{Capacity, Restrictions};
use super::simplex::Simplex;
use crate::model::{Cost, Problem};
use crate::scene::{AgentId, StopId};
use crate::search::fast::effort::{Effort, Halt};
use crate::search::{AgentSet, Experiences, Run};

/// Numbers that the simplex method touches in the time of one agent move.
const NUMBERS_PER_WORK: usize = 200;
/// How many columns of each trip are kept for later nodes.
const KEPT_COLUMNS: usize = 100;
/// A capacity is forgotten once it has had no price in so many nodes.
const KEPT_NODES: u64 = 8;

/// Source, destination and type.
type Trip = (StopId, StopId, usize);

pub struct Master<'a> {
    problem: &'a Problem,
    experiences: Experiences,
    /// Every cost is a multiple of this, so a floor may be rounded up to one.
    grain: u64,
    /// The most recently useful last. They spare later nodes and groups most of their searches.
    columns: FxHashMap<Trip, Vec<Rc<Column>>>,
    /// Each with the last node in which it had a price.
    capacities: BTreeMap<Capacity, u64>,
    nodes: u64,
}

/// A column, with the row of the twins who may take it.
type Placed = (usize, Rc<Column>);

/// The restricted master problem of one node: a row for each set of twins and for each capacity.
struct Program {
    simplex: Simplex,
    capacities: Vec<Capacity>,
    /// In the order of the simplex.
    columns: Vec<Placed>,
}

impl<'a> Master<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let model = &problem.model;
        let costs = model.edges.costs().chain(model.wait_cost).chain([model.turn_cost]);
        Self {
            problem,
            experiences: Experiences::new(problem.scene()),
            grain: costs.map(|cost| cost.0).fold(0, common_divisor).max(1),
            columns: FxHashMap::default(),
            capacities: BTreeMap::new(),
            nodes: 0,
        }
    }

    /// The floor of a node, which is known to be `floor` or more, and its best mix. `None` when somebody has no route.
    pub(super) fn relax(
        &mut self,
        run: &mut Run<'_>,
        effort: Effort,
        group: &AgentSet,
        node: &Restrictions,
        mut floor: Cost,
    ) -> Result<Option<(Cost, Mix)>, Halt> {
        let twins = self.twins(group, node);
        let Some(columns) = self.first_columns(run, &twins, node)? else { return Ok(None) };
        let mut program = self.program(&twins, node, columns);
        loop {
            while program.simplex.improve() {
                let size = program.simplex.size();
                effort.spend(run, 1 + size / NUMBERS_PER_WORK, || size * size_of::<f64>())?;
            }
            let mix = Mix::new(self.problem, &mut self.experiences, twins.clone(), program.shares());
            let rides = mix.shares.iter().map(|share| share.column.counts_on.len()).sum();
            effort.spend(run, rides, || 0)?;
            let missed: Vec<_> = mix.overbooked().filter(|capacity| !self.capacities.contains_key(capacity)).collect();
            if !missed.is_empty() {
                self.capacities.extend(missed.into_iter().map(|capacity| (capacity, self.nodes)));
                program = self.program(&twins, node, program.columns);
                continue;
            }
            let known = program.columns.len();
            if program.simplex.cost() > floor.0 as f64 + 0.5 {
                let Some(priced) = self.price(run, &twins, node, &mut program)? else { return Ok(None) };
                floor = floor.max(priced);
            }
            if program.columns.len() == known || program.simplex.cost() <= floor.0 as f64 + 0.5 {
                self.forget_the_idle(&twins, &program, &mix);
                return Ok(Some((floor, mix)));
            }
        }
    }

    pub fn bytes(&self) -> usize {
        let columns: usize = self.columns.values().flatten().map(|column| column.bytes()).sum();
        columns + 2 * self.capacities.len() * size_of::<(Capacity, u64)>() + self.experiences.bytes()
    }

    fn trip(&self, agent: AgentId) -> Trip {
        let agent = self.problem.scene().agent(agent);
        (agent.from, agent.to, agent.kind)
    }

    fn twins(&self, group: &AgentSet, node: &Restrictions) -> Vec<Twins> {
        let mut sets: Vec<Twins> = Vec::new();
        for agent in group.iter() {
            let is_twin = |other| self.trip(other) == self.trip(agent) && node.rules_of(other) == node.rules_of(agent);
            match sets.iter_mut().find(|twins| is_twin(twins[0])) {
                Some(twins) => twins.push(agent),
                None => sets.push(vec![agent]),
            }
        }
        sets
    }

    /// The kept columns that obey the node, and at least one for each row.
    fn first_columns(
        &mut self,
        run: &mut Run<'_>,
        twins: &[Twins],
        node: &Restrictions,
    ) -> Result<Option<Vec<Placed>>, Halt> {
        let mut columns = Vec::new();
        for (row, agent) in twins.iter().map(|twins| twins[0]).enumerate() {
            let (rules, before) = (node.rules_of(agent), columns.len());
            let kept = self.columns.entry(self.trip(agent)).or_default();
            run.spend(1 + 4 * kept.len(), || 0)?;
            columns.extend(kept.iter().rev().filter(|kept| kept.obeys(node, &rules)).map(|kept| (row, kept.clone())));
            if columns.len() == before {
                let found = Pricing::cheapest(run, &mut self.experiences, agent, node, &Prices::default())?;
                let Some((column, _)) = found else { return Ok(None) };
                columns.push((row, self.keep(agent, column)));
            }
        }
        Ok(Some(columns))
    }

    fn keep(&mut self, agent: AgentId, column: Column) -> Rc<Column> {
        let kept = self.columns.entry(self.trip(agent)).or_default();
        kept.iter().find(|known| ***known == column).cloned().unwrap_or_else(|| kept.push_mut(Rc::new(column)).clone())
    }

    fn program(&self, twins: &[Twins], node: &Restrictions, columns: Vec<Placed>) -> Program {
        let can_bind = |capacity: &Capacity| node.load(capacity.hop).more_than < capacity.most;
        let capacities: Vec<Capacity> = self.capacities.keys().copied().filter(can_bind).collect();
        let demands: Vec<usize> = twins.iter().map(Vec::len).collect();
        let holds: Vec<u32> = capacities.iter().map(|capacity| capacity.most).collect();
        // The fine only caps the prices, so any will do that is dearer than a detour.
        let fine = twins.iter().flatten().map(|&agent| self.problem.cost_alone(agent)).sum::<Cost>().0 as f64;
        let mut program = Program { simplex: Simplex::new(&demands, &holds, fine), capacities, columns: Vec::new() };
        columns.into_iter().for_each(|(row, column)| program.add(row, column));
        program.simplex.begin();
        program
    }

    /// Adds each row's best column under the dual prices, and returns the floor that those prove.
    /// `None` when somebody has no route.
    fn price(
        &mut self,
        run: &mut Run<'_>,
        twins: &[Twins],
        node: &Restrictions,
        program: &mut Program,
    ) -> Result<Option<Cost>, Halt> {
        let (mut prices, mut paid, mut refund) = (Prices::default(), 0, 0);
        for (&Capacity { hop, most }, price) in program.capacities.iter().zip(program.simplex.dual_prices()) {
            let price = (price * PRICE_SCALE as f64).round() as u64;
            if price > 0 {
                prices.entry(hop).or_default().push((most, price));
                refund += u128::from(price) * u128::from(most);
            }
        }
        for (row, twins) in twins.iter().enumerate() {
            let found = Pricing::cheapest(run, &mut self.experiences, twins[0], node, &prices)?;
            let Some((column, total)) = found else { return Ok(None) };
            paid += total * twins.len() as u128;
            let column = self.keep(twins[0], column);
            if !program.columns.iter().any(|known| known.0 == row && Rc::ptr_eq(&known.1, &column)) {
                program.add(row, column);
            }
        }
        let grains = paid.saturating_sub(refund).div_ceil(PRICE_SCALE * u128::from(self.grain));
        Ok(Some(u64::try_from(grains * u128::from(self.grain)).map_or(Cost::ZERO, Cost)))
    }

    fn forget_the_idle(&mut self, twins: &[Twins], program: &Program, mix: &Mix) {
        self.nodes += 1;
        let priced = program.capacities.iter().zip(program.simplex.dual_prices()).filter(|&(_, price)| price > SLACK);
        self.capacities.extend(priced.map(|(&capacity, _)| (capacity, self.nodes)));
        self.capacities.retain(|_, priced_in| self.nodes - *priced_in < KEPT_NODES);
        for twins in twins {
            let kept = self.columns.entry(self.trip(twins[0])).or_default();
            kept.sort_by_cached_key(|column| mix.shares.iter().any(|share| Rc::ptr_eq(&share.column, column)));
            kept.drain(..kept.len().saturating_sub(KEPT_COLUMNS));
        }
    }
}

impl Program {
    fn add(&mut self, row: usize, column: Rc<Column>) {
        let from = |ride| self.capacities.partition_point(|capacity| capacity < ride)..self.capacities.len();
        let rows = |ride| from(ride).take_while(|&row| self.capacities[row].hop == ride.hop);
        self.simplex.add_column(row, column.route.cost.0 as f64, column.counts_on.iter().flat_map(rows));
        self.columns.push((row, column));
    }

    fn shares(&self) -> Vec<Share> {
        let share = |(index, amount): (usize, f64)| {
            let (twins, column) = self.columns[index].clone();
            Share { twins, column, amount }
        };
        self.simplex.solution().filter(|&(_, amount)| amount > SLACK / 100.0).map(share).collect()
    }
}

fn common_divisor(first: u64, second: u64) -> u64 {
    if second == 0 { first } else { common_divisor(second, first % second) }
}
