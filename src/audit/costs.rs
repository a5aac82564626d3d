//! The rule `cost`, and the waits that a move's g reveals.

use super::fault::{Judged, Number, Rule};
use super::numbering::Vertex;
use crate::model::{Cost, Model};
use crate::scene::InputError;

/// To the thousandth, or as nearly as a float can say it.
fn agrees(given: f64, due: Cost) -> bool {
    (given - due.as_f64()).abs() <= 0.000_501 + 1e-12 * due.as_f64()
}

fn found(name: &str, given: f64) -> String {
    format!("the trace has {name} = {}", if given > Cost::INFINITE.as_f64() { f64::INFINITY } else { given })
}

/// A generated move, before it is known who finishes on it.
pub struct Arrival {
    /// If all who stay on their destinations finish.
    pub least_g: Cost,
    /// How many do stay there.
    pub staying: usize,
    /// How many of those could be waiting.
    pub most_waits: usize,
}

impl Arrival {
    pub fn g(&self, model: &Model, waits: usize) -> Cost {
        self.least_g + model.wait_cost.unwrap_or_default().times(waits)
    }

    /// How many wait on their destinations, going by the `given` g of the vertex, which may be `known` already.
    pub fn waits(
        &self,
        model: &Model,
        given: Option<f64>,
        known: Option<&Vertex>,
        at: (Number, usize),
    ) -> Judged<usize> {
        let Some(given) = given else {
            let error = || InputError::new("the event has no \"g\"").mend("Give it: only g tells a finish from a wait");
            return if self.most_waits == 0 { Ok(0) } else { Err(error().into()) };
        };
        // A program may print the least g that it knows for the vertex, and not that by this move.
        let as_known = known.filter(|known| agrees(given, known.g)).and_then(|known| {
            let waits = self.staying.checked_sub(known.finished)?;
            (waits <= self.most_waits && known.g <= self.g(model, waits)).then_some(waits)
        });
        if let Some(waits) =
            as_known.or_else(|| (0..=self.most_waits).find(|&waits| agrees(given, self.g(model, waits))))
        {
            return Ok(waits);
        }
        let (vertex, line) = at;
        let mut due = format!("this move reaches {vertex} at g = {}", self.least_g);
        if let Some(wait) = model.wait_cost.filter(|_| self.most_waits > 0) {
            due += &format!(", plus {wait} for each agent that waits on its destination");
        }
        let cause = if (1..=self.staying).any(|waits| agrees(given, self.g(model, waits))) {
            "an agent pays for staying on its destination, though finishing is free"
        } else {
            "a step's cost is wrong: it is the sum over all agents of edge, turn and wait costs"
        };
        Rule::Cost.broken(line, due, found("g", given)).at(vertex).because(cause)
    }
}

pub fn check_g(vertex: &Vertex, given: Option<f64>, line: usize) -> Judged {
    let Some(given) = given.filter(|&given| !agrees(given, vertex.g)) else { return Ok(()) };
    let due = format!("the cheapest way so far reaches {} at g = {}", vertex.number, vertex.g);
    let fault = Rule::Cost.broken(line, due, found("g", given)).at(vertex.number);
    fault.because("g is not lowered when a cheaper way is found, or a dearer or colliding way overwrites it")
}

/// A program may print h before inflation or after it, and anything for a dead end.
pub fn check_h(model: &Model, vertex: &Vertex, given: Option<f64>, line: usize) -> Judged {
    let inflated = vertex.h.inflated(model.scene.inflation);
    let is_inflated = |given| inflated != vertex.h && (agrees(given, inflated) || agrees(given, inflated + Cost(1)));
    let is_right = |given| vertex.h == Cost::INFINITE || agrees(given, vertex.h) || is_inflated(given);
    let Some(given) = given.filter(|&given| !is_right(given)) else { return Ok(()) };
    let due = format!("the policies from {} cost h = {}", vertex.number, vertex.h);
    let fault = Rule::Cost.broken(line, due, found("h", given)).at(vertex.number);
    fault.because("h is a distance that overlooks walls, edge costs or turn costs, or is not summed over all agents")
}
