//! Planning one agent at a time among the others' paths, for `sc-cbs` and `fast`.

mod clash;
mod friction;
mod path_search;
mod rules;
mod traffic;

pub use clash::Clash;
pub use friction::{Friction, Gauge};
pub use path_search::{Aim, Found, TOLL_SCALE, Tolls};
pub use rules::{Hop, Progress, Rule, Rulebook, Shortfall};
pub use traffic::{Ride, Route, Traffic};
