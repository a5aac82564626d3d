//! The solvers that a scene can ask for, each with its description.

use std::fmt;
use std::str::FromStr;

use super::{Description, Family, FullExpansion, InputError, Reach};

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

const SC_MSTAR: Description = Description {
    name: "sc-mstar",
    family: Family::Mstar,
    purpose: "To learn SC-M*, with a few agents who collide",
    promise: "The paper's SC-M*. A valid plan; least cost and complete only at T = 0.",
    heading: "The paper’s",
    is_always_exhaustive: false,
    reach: Reach::SmallGroups,
    is_audited_with_blame: false,
    code_title: "Algorithm 2",
    code_note: "The lines are numbered as in the paper's Algorithm 2. Lines 10 to 24 repeat.",
};

const SC_ASTAR: Description = Description {
    name: "sc-astar",
    family: Family::Astar,
    purpose: "To see what SC-M* saves, with up to four agents",
    promise: "A* over every joint move. Least cost, but slow past a few agents.",
    heading: SC_MSTAR.heading,
    is_always_exhaustive: true,
    reach: Reach::FewAgents,
    is_audited_with_blame: false,
    code_title: "Algorithm 2, as plain A*",
    code_note: "Every agent is in every set from the start.",
};

const SC_CBS: Description = Description {
    name: "sc-cbs",
    family: Family::ConflictTree,
    purpose: "For a quick valid plan that may cost too much",
    promise: "Replans one announcer at a time. A valid plan; least cost only at T = 0.",
    heading: SC_MSTAR.heading,
    is_always_exhaustive: false,
    reach: Reach::LargerGroups,
    is_audited_with_blame: false,
    code_title: "Conflict-based search",
    code_note: "Each node holds a path for every agent, and the constraints that shaped them.",
};

const EXACT: Description = Description {
    name: "exact",
    family: Family::Mstar,
    purpose: "For the least cost, one rule away from SC-M*",
    promise: "SC-M* that also blames fellow riders. Least cost, and finds a plan if one exists.",
    heading: "Its successors",
    is_always_exhaustive: true,
    reach: Reach::SmallGroups,
    is_audited_with_blame: true,
    code_title: "Algorithm 2, with blame",
    code_note: "Line 23 also adds whoever rides a crowded edge with a member of the set.",
};

const SC_RMSTAR: Description = Description {
    name: "sc-rmstar",
    family: Family::Recursive(FullExpansion {
        line: "if all are one group: try all moves",
        meaning: "try every combination of moves",
        detail: "it is expanded in full",
        has_partial_vertices: false,
    }),
    purpose: "To see separate collisions planned apart",
    promise: "Plans separate collisions apart. Least cost, and finds a plan if one exists.",
    heading: EXACT.heading,
    is_always_exhaustive: true,
    reach: Reach::SmallGroups,
    is_audited_with_blame: false,
    code_title: "Recursive SC-M*",
    code_note: "Line 4 runs these same lines for each group alone, and remembers what they find.",
};

const SC_ODRMSTAR: Description = Description {
    name: "sc-odrmstar",
    family: Family::Recursive(FullExpansion {
        line: "if all are one group: move one agent",
        meaning: "move one at a time",
        detail: "only one agent moves, into partial vertices",
        has_partial_vertices: true,
    }),
    purpose: "For larger groups, one agent’s move at a time",
    promise: "As sc-rmstar, but a group moves one agent at a time. Least cost.",
    reach: Reach::LargerGroups,
    code_title: "SC-ODrM*",
    ..SC_RMSTAR
};

const SC_EPERMSTAR: Description = Description {
    name: "sc-epermstar",
    family: Family::Recursive(FullExpansion {
        line: "if all are one group: try the cheapest",
        meaning: "try their cheapest moves first",
        detail: "it gets the neighbours that keep its f",
        has_partial_vertices: false,
    }),
    purpose: "For larger groups, cheapest moves first",
    promise: "As sc-rmstar, but a group tries its cheapest moves first. Least cost.",
    reach: Reach::LargerGroups,
    code_title: "SC-EPErM*",
    ..SC_RMSTAR
};

const FAST: Description = Description {
    name: "fast",
    family: Family::IndependentGroups,
    purpose: "For the least cost soonest, with many agents",
    promise: "Independent groups, for many agents. Least cost, and finds a plan if one exists.",
    heading: "Fastest",
    is_always_exhaustive: true,
    reach: Reach::ManyAgents,
    is_audited_with_blame: false,
    code_title: "Independent groups",
    code_note: "A group alone is an easier problem, so its best paths cost no more than the best plan's. Small groups get a joint search.",
};

impl Solver {
    /// In the order of the menu.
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

    /// The name in scene files, on the command line and in JSON.
    pub fn name(self) -> &'static str {
        self.description().name
    }

    pub(crate) fn named(name: &str) -> Result<Self, InputError> {
        InputError::one_of("solver", name, &Self::ALL, Self::name)
    }

    pub(crate) fn description(self) -> &'static Description {
        match self {
            Self::ScMstar => &SC_MSTAR,
            Self::ScAstar => &SC_ASTAR,
            Self::ScCbs => &SC_CBS,
            Self::Exact => &EXACT,
            Self::ScRmstar => &SC_RMSTAR,
            Self::ScOdrmstar => &SC_ODRMSTAR,
            Self::ScEpermstar => &SC_EPERMSTAR,
            Self::Fast => &FAST,
        }
    }

    pub(crate) fn family(self) -> Family {
        self.description().family
    }

    pub(crate) fn promise(self) -> &'static str {
        self.description().promise
    }

    /// The M* that reaches further where this solver does not finish.
    pub(crate) fn successor(self) -> Option<Self> {
        (self.description().reach < SC_ODRMSTAR.reach).then_some(Self::ScOdrmstar)
    }

    /// Whether it finds the least cost at inflation 1, and gives up only when no plan exists.
    pub(crate) fn is_exhaustive(self, classic: bool) -> bool {
        classic || self.description().is_always_exhaustive
    }

    pub(crate) fn full_expansion(self) -> Option<FullExpansion> {
        match self.family() {
            Family::Recursive(expansion) => Some(expansion),
            Family::Mstar | Family::Astar | Family::IndependentGroups | Family::ConflictTree => None,
        }
    }

    /// Whether the views show calls and groups.
    pub(crate) fn is_recursive(self) -> bool {
        self.full_expansion().is_some()
    }

    /// Whether the views show whole paths that change, in place of a search of everyone's moves step by step.
    pub(crate) fn works_on_paths(self) -> bool {
        match self.family() {
            Family::Mstar | Family::Astar | Family::Recursive(_) => false,
            Family::IndependentGroups | Family::ConflictTree => true,
        }
    }

    /// Inflation multiplies the heuristic of a joint search.
    pub(crate) fn inflates(self) -> bool {
        match self.family() {
            Family::Mstar | Family::Astar | Family::Recursive(_) | Family::IndependentGroups => true,
            Family::ConflictTree => false,
        }
    }

    #[cfg(test)]
    pub(crate) fn recursive() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|solver| solver.is_recursive())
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
