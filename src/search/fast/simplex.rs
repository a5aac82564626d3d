//! A small linear program: mix each agent's routes at least cost so that no capacity is passed. The revised simplex
//! method solves it, takes more routes afterwards, and gives each capacity's price.

/// Smaller numbers are rounding noise.
const NOISE: f64 = 1e-6;

struct Column {
    cost: f64,
    /// The rows in which it has `sign`; it is zero in the others.
    rows: Vec<usize>,
    sign: f64,
}

/// The agents' rows come first, then the capacities'. Routes are numbered in the order in which they are added.
pub struct Simplex {
    agents: usize,
    /// Two for each capacity, to leave it unused and to pass it at a fine; then the routes.
    columns: Vec<Column>,
    /// For each row, the column that is solved for there, and its value.
    basis: Vec<usize>,
    values: Vec<f64>,
    inverse: Vec<Vec<f64>>,
}

impl Simplex {
    /// Begins with each agent on one route, given by its cost and the capacities that it uses.
    pub fn new(capacities: &[u32], fine: f64, first_routes: &[(f64, Vec<usize>)]) -> Self {
        let (agents, size) = (first_routes.len(), first_routes.len() + capacities.len());
        let margins = |row| [(0.0, 1.0), (fine, -1.0)].map(|(cost, sign)| Column { cost, rows: vec![row], sign });
        // Capacities that all differ by a hair keep the method from going round in circles.
        let nudged = (1..).zip(capacities).map(|(row, &most)| f64::from(most) + 1e-7 * f64::from(row).sqrt());
        let mut simplex = Self {
            agents,
            columns: (agents..size).flat_map(margins).collect(),
            basis: (0..size).map(|row| 2 * row.saturating_sub(agents)).collect(),
            values: std::iter::repeat_n(1.0, agents).chain(nudged).collect(),
            inverse: (0..size).map(|row| (0..size).map(|column| f64::from(row == column)).collect()).collect(),
        };
        for (agent, (cost, uses)) in first_routes.iter().enumerate() {
            simplex.add_route(agent, *cost, uses);
            simplex.enter(simplex.columns.len() - 1, agent);
        }
        for row in agents..size {
            if simplex.values[row] < 0.0 {
                simplex.enter(simplex.basis[row] + 1, row);
            }
        }
        simplex
    }

    pub fn add_route(&mut self, agent: usize, cost: f64, uses: &[usize]) {
        let rows = uses.iter().map(|capacity| self.agents + capacity).chain([agent]).collect();
        self.columns.push(Column { cost, rows, sign: 1.0 });
    }

    /// Takes one step towards the least cost; false when it is there.
    pub fn improve(&mut self) -> bool {
        let duals = self.duals();
        let gain = |column: &Column| column.sign * column.rows.iter().map(|&row| duals[row]).sum::<f64>() - column.cost;
        let gains = self.columns.iter().map(gain).enumerate().filter(|&(_, gain)| gain > NOISE);
        let Some((column, _)) = gains.max_by(|first, second| first.1.total_cmp(&second.1)) else { return false };
        let falling = self.rates(column).into_iter().enumerate().filter(|&(_, rate)| rate > NOISE);
        let leeway = falling.map(|(row, rate)| (row, self.values[row] / rate));
        let Some((row, _)) = leeway.min_by(|first, second| first.1.total_cmp(&second.1)) else { return false };
        self.enter(column, row);
        true
    }

    /// The routes in the mix, each with its share of its agent.
    pub fn mix(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        let margins = 2 * (self.basis.len() - self.agents);
        let route = move |(&column, &share): (&usize, &f64)| Some((column.checked_sub(margins)?, share));
        self.basis.iter().zip(&self.values).filter_map(route)
    }

    /// With the fines.
    pub fn cost(&self) -> f64 {
        self.basis.iter().zip(&self.values).map(|(&column, value)| self.columns[column].cost * value).sum()
    }

    /// What one more unit of each capacity would save.
    pub fn prices(&self) -> Vec<f64> {
        self.duals()[self.agents..].iter().map(|dual| (-dual).max(0.0)).collect()
    }

    /// About how many numbers one step touches.
    pub fn size(&self) -> usize {
        self.basis.len().pow(2) + 8 * self.columns.len()
    }

    fn duals(&self) -> Vec<f64> {
        let mut duals = vec![0.0; self.basis.len()];
        for (&column, row) in self.basis.iter().zip(&self.inverse) {
            add_multiple(&mut duals, self.columns[column].cost, row);
        }
        duals
    }

    /// How fast each row's value falls as `column` grows.
    fn rates(&self, column: usize) -> Vec<f64> {
        let Column { rows, sign, .. } = &self.columns[column];
        self.inverse.iter().map(|inverse| sign * rows.iter().map(|&row| inverse[row]).sum::<f64>()).collect()
    }

    fn enter(&mut self, column: usize, row: usize) {
        let rates = self.rates(column);
        let pivot: Vec<f64> = self.inverse[row].iter().map(|entry| entry / rates[row]).collect();
        let value = self.values[row] / rates[row];
        for (inverse, rate) in self.inverse.iter_mut().zip(&rates) {
            add_multiple(inverse, -rate, &pivot);
        }
        add_multiple(&mut self.values, -value, &rates);
        (self.basis[row], self.values[row], self.inverse[row]) = (column, value, pivot);
    }
}

fn add_multiple(sums: &mut [f64], factor: f64, terms: &[f64]) {
    if factor != 0.0 {
        sums.iter_mut().zip(terms).for_each(|(sum, term)| *sum += factor * term);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_agent_with_the_cheaper_detour_gives_way_and_sets_the_price() {
        let mut simplex = Simplex::new(&[1], 100.0, &[(0.0, vec![0]), (0.0, vec![0])]);
        simplex.add_route(0, 5.0, &[]);
        simplex.add_route(1, 2.0, &[]);
        while simplex.improve() {}
        let mut taken: Vec<usize> = simplex.mix().filter(|&(_, share)| share > 0.5).map(|(route, _)| route).collect();
        taken.sort_unstable();
        assert_eq!((taken, simplex.cost().round(), simplex.prices()), (vec![0, 3], 2.0, vec![2.0]));
    }
}
