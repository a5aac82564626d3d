//! The revised simplex method, for the master problem's linear program.
//!
//! It is our own because column generation asks for what the general solvers in Rust do not offer together: dual
//! prices, new columns without a new start, and one pivot at a time, so that a turn can end by counted work and runs
//! repeat. No result rests on its precision, since floors are worked out again in whole numbers.

/// Smaller numbers are rounding noise.
const NOISE: f64 = 1e-6;

struct Column {
    cost: f64,
    /// The rows in which it has `sign`; it is zero in the others.
    rows: Vec<usize>,
    sign: f64,
}

/// The rows of the demands come first, then the capacities'. Columns are numbered in the order in which they are added.
pub struct Simplex {
    demands: usize,
    /// Two for each capacity, to leave it unused and to pass it at a fine; then the added ones.
    columns: Vec<Column>,
    /// For each row, the column that is solved for there, and its value.
    basis: Vec<usize>,
    values: Vec<f64>,
    inverse: Vec<Vec<f64>>,
    duals: Vec<f64>,
}

impl Simplex {
    /// Each demand has to be met exactly. A capacity may be passed at a fine.
    pub fn new(demands: &[usize], capacities: &[u32], fine: f64) -> Self {
        let size = demands.len() + capacities.len();
        let margins = |row| [(0.0, 1.0), (fine, -1.0)].map(|(cost, sign)| Column { cost, rows: vec![row], sign });
        // Capacities that all differ by a hair keep the method from going round in circles.
        let nudged = (1..).zip(capacities).map(|(row, &most)| f64::from(most) + 1e-7 * f64::from(row).sqrt());
        Self {
            demands: demands.len(),
            duals: vec![0.0; size],
            columns: (demands.len()..size).flat_map(margins).collect(),
            basis: (0..size).map(|row| 2 * row.saturating_sub(demands.len())).collect(),
            values: demands.iter().map(|&demand| demand as f64).chain(nudged).collect(),
            inverse: (0..size).map(|row| (0..size).map(|column| f64::from(row == column)).collect()).collect(),
        }
    }

    pub fn add_column(&mut self, demand: usize, cost: f64, uses: impl IntoIterator<Item = usize>) {
        let rows = [demand].into_iter().chain(uses.into_iter().map(|capacity| self.demands + capacity)).collect();
        self.columns.push(Column { cost, rows, sign: 1.0 });
    }

    /// Meets each demand with its first column, which it must have by now.
    pub fn begin(&mut self) {
        for demand in 0..self.demands {
            let first = self.columns.iter().position(|column| column.rows[0] == demand);
            self.enter(first.expect("every demand has a column"), demand);
        }
        for row in self.demands..self.basis.len() {
            if self.values[row] < 0.0 {
                self.enter(self.basis[row] + 1, row);
            }
        }
    }

    /// Takes one step towards the least cost; false when it is there.
    pub fn improve(&mut self) -> bool {
        let gains = self.columns.iter().map(|column| self.gain(column)).enumerate().filter(|&(_, gain)| gain > NOISE);
        let Some((column, _)) = gains.max_by(|first, second| first.1.total_cmp(&second.1)) else { return false };
        let falling = self.rates(column).into_iter().enumerate().filter(|&(_, rate)| rate > NOISE);
        let leeway = falling.map(|(row, rate)| (row, self.values[row] / rate));
        let Some((row, _)) = leeway.min_by(|first, second| first.1.total_cmp(&second.1)) else { return false };
        self.enter(column, row);
        true
    }

    /// The added columns that are in use, with their amounts.
    pub fn solution(&self) -> impl Iterator<Item = (usize, f64)> + '_ {
        let margins = 2 * (self.basis.len() - self.demands);
        let added = move |(&column, &share): (&usize, &f64)| Some((column.checked_sub(margins)?, share));
        self.basis.iter().zip(&self.values).filter_map(added)
    }

    /// With the fines.
    pub fn cost(&self) -> f64 {
        self.basis.iter().zip(&self.values).map(|(&column, value)| self.columns[column].cost * value).sum()
    }

    /// What one more unit of each capacity would save.
    pub fn dual_prices(&self) -> Vec<f64> {
        self.duals[self.demands..].iter().map(|dual| (-dual).max(0.0)).collect()
    }

    /// About how many numbers one step touches.
    pub fn size(&self) -> usize {
        self.basis.len().pow(2) + 8 * self.columns.len()
    }

    /// What each unit of `column` would save: its reduced cost, negated.
    fn gain(&self, column: &Column) -> f64 {
        column.sign * column.rows.iter().map(|&row| self.duals[row]).sum::<f64>() - column.cost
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
        let gain = self.gain(&self.columns[column]);
        add_multiple(&mut self.duals, -gain, &pivot);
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
        let mut simplex = Simplex::new(&[1, 1], &[1], 100.0);
        simplex.add_column(0, 0.0, [0]);
        simplex.add_column(1, 0.0, [0]);
        simplex.begin();
        simplex.add_column(0, 5.0, []);
        simplex.add_column(1, 2.0, []);
        assert!((0..100).any(|_| !simplex.improve()), "it cycles");
        let mut taken: Vec<usize> =
            simplex.solution().filter(|&(_, share)| share > 0.5).map(|(route, _)| route).collect();
        taken.sort_unstable();
        assert_eq!((taken, simplex.cost().round(), simplex.dual_prices()), (vec![0, 3], 2.0, vec![2.0]));
    }
}
