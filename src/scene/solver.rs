//! The solvers a scene can ask for, and what each promises.

use std::fmt;
use std::str::FromStr;

use super::InputError;

/// A way to search for a plan.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Solver {
    /// The paper's Algorithm 2. Above T = 0 its plan may cost too much, and it may miss a plan.
    ScMstar,
    /// SC-M* with the blame rule: least cost, complete.
    Exact,
    /// Independent groups, searched one agent's move at a time: least cost, complete.
    Fast,
    /// A* over the whole joint space: least cost, complete.
    ScAstar,
    /// Conflict-based search that replans announcers only. Above T = 0 it promises just a valid plan.
    ScCbs,
    /// Recursive SC-M*, which plans separate groups apart: least cost, complete.
    ScRmstar,
    /// Recursive SC-M* with operator decomposition: least cost, complete.
    ScOdrmstar,
    /// Recursive SC-M* with enhanced partial expansion: least cost, complete.
    ScEpermstar,
}

impl Solver {
    /// Family by family.
    pub(crate) const ALL: [Self; 8] = [
        Self::ScMstar,
        Self::ScAstar,
        Self::ScCbs,
        Self::Exact,
        Self::ScRmstar,
        Self::ScOdrmstar,
        Self::ScEpermstar,
        Self::Fast,
    ];
    /// Each family's name and its solvers.
    pub(crate) const FAMILIES: [(&str, &[Self]); 3] = [
        ("The paper’s", &[Self::ScMstar, Self::ScAstar, Self::ScCbs]),
        ("Its successors", &[Self::Exact, Self::ScRmstar, Self::ScOdrmstar, Self::ScEpermstar]),
        ("Fastest", &[Self::Fast]),
    ];
    pub(crate) const RECURSIVE: [Self; 3] = [Self::ScRmstar, Self::ScOdrmstar, Self::ScEpermstar];

    /// The name in scene files, on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::ScMstar => "sc-mstar",
            Self::Exact => "exact",
            Self::Fast => "fast",
            Self::ScAstar => "sc-astar",
            Self::ScCbs => "sc-cbs",
            Self::ScRmstar => "sc-rmstar",
            Self::ScOdrmstar => "sc-odrmstar",
            Self::ScEpermstar => "sc-epermstar",
        }
    }

    pub(crate) fn named(name: &str) -> Result<Self, InputError> {
        InputError::one_of("solver", name, &Self::ALL, Self::name)
    }

    /// When to choose it.
    pub(crate) fn purpose(self) -> &'static str {
        match self {
            Self::ScMstar => "To learn SC-M*, with a few agents who collide",
            Self::ScAstar => "To see what SC-M* saves, with up to four agents",
            Self::ScCbs => "For a quick valid plan that may cost too much",
            Self::Exact => "For the least cost, one rule away from SC-M*",
            Self::ScRmstar => "To see separate collisions planned apart",
            Self::ScOdrmstar => "For larger groups, one agent’s move at a time",
            Self::ScEpermstar => "For larger groups, cheapest moves first",
            Self::Fast => "For the least cost soonest, with many agents",
        }
    }

    /// The M* that reaches further where this solver does not finish.
    pub(crate) fn successor(self) -> Option<Self> {
        matches!(self, Self::ScMstar | Self::ScAstar | Self::Exact | Self::ScRmstar).then_some(Self::ScOdrmstar)
    }

    /// What it does and what it guarantees, in one line.
    pub(crate) fn promise(self) -> &'static str {
        match self {
            Self::ScMstar => "The paper's SC-M*. A valid plan; least cost and complete only at T = 0.",
            Self::Exact => "SC-M* that also blames fellow riders. Least cost, and finds a plan if one exists.",
            Self::Fast => "Independent groups, for many agents. Least cost, and finds a plan if one exists.",
            Self::ScAstar => "A* over every joint move. Least cost, but slow past a few agents.",
            Self::ScCbs => "Replans one announcer at a time. A valid plan; least cost only at T = 0.",
            Self::ScRmstar => "Plans separate collisions apart. Least cost, and finds a plan if one exists.",
            Self::ScOdrmstar => "As sc-rmstar, but a group moves one agent at a time. Least cost.",
            Self::ScEpermstar => "As sc-rmstar, but a group tries its cheapest moves first. Least cost.",
        }
    }

    /// Whether it finds the least cost at inflation 1, and gives up only when no plan exists.
    pub(crate) fn is_exhaustive(self, classic: bool) -> bool {
        classic || !matches!(self, Self::ScMstar | Self::ScCbs)
    }

    /// Whether its collision sets are lists of groups, each with a search of its own.
    pub(crate) fn is_recursive(self) -> bool {
        Self::RECURSIVE.contains(&self)
    }

    /// Whether it changes whole paths, where the others search everyone's moves step by step.
    pub(crate) fn works_on_paths(self) -> bool {
        matches!(self, Self::Fast | Self::ScCbs)
    }

    /// Inflation multiplies the heuristic of a joint-space search; `sc-cbs` has none.
    pub(crate) fn inflates(self) -> bool {
        self != Self::ScCbs
    }
}

impl fmt::Display for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// A name that no solver has. Its message lists the names.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct UnknownSolver(InputError);

impl FromStr for Solver {
    type Err = UnknownSolver;

    fn from_str(name: &str) -> Result<Self, UnknownSolver> {
        Self::named(name).map_err(UnknownSolver)
    }
}

/// `Solver` is public, and deriving would make serde a part of its interface.
pub mod solver_by_name {
    use serde::{Deserialize, Deserializer, Serializer, de};

    use super::Solver;

    pub fn serialize<S: Serializer>(solver: &Solver, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(solver.name())
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Solver, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
