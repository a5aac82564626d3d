//! Planning one agent at a time among the others' paths, for `sc-cbs` and `fast`.

mod clash;
mod clear_search;
mod friction;
mod path_search;
mod rules;
mod traffic;

pub use clash::Clash;
pub use clear_search::Crowds;
pub use friction::{Friction, Gauge};
pub use path_search::{Aim, Found};
pub use rules::{Hop, Progress, Rule, Rulebook, Shortfall};
pub use traffic::{Ride, Route, Traffic};
