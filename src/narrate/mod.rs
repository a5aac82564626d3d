//! A recorded search in words. The facts are those of `trace`, and each family of solvers has a narrator of its own.

mod caption;
mod family;
mod fault;
mod meaning;
mod moment;
mod names;
mod reason;
mod report;
mod sentence;
#[cfg(test)]
mod tests;
mod timeline;
mod why;
mod witness;

pub use caption::{Caption, collision_verdict, verdict};
pub use family::Narrator;
pub use fault::{culprits, fault_label};
pub use moment::{caption, gist, sentence};
pub use names::{Who, breadcrumb, describe_bar, describe_breakpoint, headline, search_name, set_in_words};
pub use reason::Reason;
pub use report::{part_words, score_name, summary};
pub use sentence::{describe_checked_outcome, describe_outcome};
pub use timeline::Timeline;
pub use why::{why_detour, why_in_set, why_joined};
pub use witness::{Testimony, testimony};
