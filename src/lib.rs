//! SC-M* plans paths for many agents who may share an edge until crowding passes what they tolerate.
//!
//! Build a [`Scene`], solve it, and watch the search:
//!
//! ```
//! use scmstar::{Event, Limits, Scene};
//!
//! let mut scene = Scene::grid(4, 2)?;
//! scene.add_resource("Space", 1.0, 1.0, 0.0)?.set_delta(1.0)?; // room for one rider, and little patience
//! scene.add_agent((0, 0), (3, 0))?.add_agent((0, 0), (3, 0))?;
//! let mut events = Vec::new();
//! let outcome = scene.solve_observed(Limits::default(), |event| events.push(event));
//! let plan = outcome.plan().expect("one agent can wait a step");
//! assert_eq!((plan.cost(), outcome.lower_bound()), (7.0, Some(6.0)));
//! assert!(events.iter().any(|event| matches!(event, Event::Collision { agents, .. } if agents == &[0, 1])));
//! # Ok::<(), scmstar::Error>(())
//! ```
//!
//! | To | Start at |
//! |---|---|
//! | Build a network | [`Scene::grid`], [`Scene::graph`] |
//! | Say who travels, and what they mind | [`Scene::add_agent`], [`Scene::add_agent_type`], [`Scene::add_riders`] |
//! | Read a scene, a benchmark or a city | [`Scene::open`], [`Scene::open_movingai`], [`Scene::open_feed`] |
//! | Choose a solver, and settle for the best plan so far | [`Solver`], [`Limits`], [`Outcome::best`] |
//! | Judge another program's plan or search | [`Scene::check_bytes`], [`Scene::audit`] |
//! | Find a small scene on which your own solver goes wrong | [`Hunt`] |

// Much of the library serves only the window. The full build still denies dead code.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod api;
#[cfg(feature = "gui")]
mod app;
mod audit;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod diagnosis;
mod experiment;
mod export;
mod formats;
#[cfg(test)]
mod fuzz;
mod hunt;
mod lesson;
mod model;
mod narrate;
mod picture;
mod render;
mod scene;
mod search;
mod trace;

pub use api::{
    Cdf, Edge, Error, Event, Limits, Outcome, Plan, Scene, Solver, Stats, Status, Stop, UnknownSolver, Verdict,
};
#[cfg(not(target_arch = "wasm32"))]
pub use api::{Find, Hunt, Promise};
#[cfg(not(target_arch = "wasm32"))]
pub use cli::run_command_line;

/// The private modules, for the benchmarks only.
#[cfg(feature = "bench")]
#[doc(hidden)]
pub mod internals {
    #[cfg(feature = "gui")]
    pub mod app {
        pub use crate::app::*;
    }
    pub mod audit {
        pub use crate::audit::*;
    }
    pub mod experiment {
        pub use crate::experiment::*;
    }
    pub mod export {
        pub use crate::export::*;
    }
    pub mod formats {
        pub use crate::formats::*;
    }
    pub mod hunt {
        pub use crate::hunt::*;
    }
    pub mod model {
        pub use crate::model::*;
    }
    pub mod narrate {
        pub use crate::narrate::*;
    }
    pub mod picture {
        pub use crate::picture::*;
    }
    pub mod render {
        pub use crate::render::*;
    }
    pub mod scene {
        pub use crate::scene::*;
    }
    pub mod search {
        pub use crate::search::*;
    }
    pub mod trace {
        pub use crate::trace::*;
    }
}
