//! Planning one agent at a time among the others' paths, for `sc-cbs` and `fast`.

mod booking_search;
mod bookings;
mod clash;
mod clear_paths;
mod clear_search;
mod friction;
mod labels;
mod path_search;
mod rules;
mod traffic;

pub use clash::Clash;
pub use clear_paths::{ClearPaths, Crowds};
pub use friction::{Friction, Gauge};
pub use path_search::{Aim, Found};
pub use rules::{Hop, Progress, Rule, Rulebook, Shortfall};
pub use traffic::{Ride, Route, Traffic};

use crate::model::Problem;

/// With everyone off the map. At T = 0 agents collide on stops, and above it on edges, so each has its own index.
pub fn no_paths<'a>(problem: &'a Problem) -> Box<dyn ClearPaths<'a> + 'a> {
    match problem.scene().is_classic() {
        true => Box::new(Traffic::empty(problem)),
        false => Box::new(bookings::Bookings::empty(problem)),
    }
}
