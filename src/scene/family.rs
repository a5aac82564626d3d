//! What a solver says of itself. Everything but the search reads this, and does not ask which solver is running.

/// Solvers of one family report the same kinds of event, so they share their narrator, pseudo-code and views.
/// A match on it has no catch-all arm, so that the compiler lists what a new family must decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// One joint search, whose collision sets say who may leave their policies.
    Mstar,
    /// One joint search, in which everyone may.
    Astar,
    /// The collision sets are lists of groups, each with a search of its own.
    Recursive(FullExpansion),
    /// Groups whose paths collide are merged, and planned anew one after another.
    IndependentGroups,
    /// One tree, whose nodes add constraints.
    ConflictTree,
}

/// How a recursive solver expands a vertex whose agents are all one group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FullExpansion {
    /// Of the pseudo-code.
    pub line: &'static str,
    /// For a caption: what the agents do, and what becomes of the vertex.
    pub meaning: &'static str,
    pub detail: &'static str,
    pub has_partial_vertices: bool,
}

/// The scenes that a solver finishes, smallest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    FewAgents,
    SmallGroups,
    LargerGroups,
    ManyAgents,
}

pub struct Description {
    pub name: &'static str,
    pub family: Family,
    /// When to choose it.
    pub purpose: &'static str,
    /// What it does and what it guarantees, in one line.
    pub promise: &'static str,
    /// Under which the menu lists it.
    pub heading: &'static str,
    /// Whether it is complete and finds the least cost above T = 0 too.
    pub is_always_exhaustive: bool,
    pub reach: Reach,
    /// Whether choosing it holds an audited trace to the blame rule.
    pub is_audited_with_blame: bool,
    /// Above its family's pseudo-code.
    pub code_title: &'static str,
    pub code_note: &'static str,
}
