//! The solvers. Each reports events to an observer, which costs nothing when nobody listens.

mod agent_set;
mod best;
mod bug;
mod event;
mod experience;
mod fast;
mod groups;
mod interned;
mod joint_store;
mod limits;
mod near_miss;
mod neighbours;
mod obstacles;
mod open_list;
mod outcome;
mod recursive;
mod referee;
mod routing;
mod run;
#[cfg(test)]
pub mod samples;
mod sc_cbs;
mod sc_mstar;
mod search_graph;
mod solve;
#[cfg(test)]
mod tests;

pub use agent_set::{AgentSet, SetId, SetTable};
pub use best::Best;
pub use event::{Answer, Bar, Child, Event, Fate, Grouping, Joint, LentEvent, Observer, ReadEvent, VertexId};
pub use experience::{AgentState, Amounts, ExperienceId, Experiences};
pub use groups::{Groups, GroupsId, GroupsTable};
pub use limits::{Control, Limit, Limits, MIB};
pub use near_miss::NearMiss;
pub use outcome::{InvalidPlan, Outcome, Stats, Status};
pub use referee::Referee;
use run::Run;
pub use solve::solve;
