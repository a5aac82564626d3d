//! Each kind of work that goes on in the background. They answer with commands, and none of them knows the `App`.

mod city;
mod comparison;
mod exporting;
mod feeds;
mod files;
mod fonts;
mod plans;
mod recovery;
mod rehearsal;
mod run;
mod searches;
mod sorting;
mod studies;
mod suspects;
mod worker;

pub use city::City;
pub use comparison::{Comparison, TABLE_TIME};
pub use exporting::Exporting;
pub use feeds::Feeds;
pub use files::Files;
pub use fonts::FontSearch;
pub use plans::{Misfit, Plans};
pub use recovery::Recovery;
pub use rehearsal::{Rehearsal, script_from};
pub use run::Run;
pub use searches::Searches;
#[cfg(test)]
pub use sorting::sorted;
pub use studies::{Studies, Study};
pub use suspects::Suspects;
pub use worker::{Mailbox, Waker, Worker};
