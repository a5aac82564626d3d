//! The rules, and what is said when one is broken.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::scene::{AgentId, InputError, capitalised};

pub type Agents = BTreeSet<AgentId>;

/// "A0 and A2", or "nobody".
pub fn names(agents: &Agents) -> String {
    AgentId::list(agents.iter().copied())
}

/// What the trace calls a vertex. Programs use counters, addresses and hashes, with a sign or without.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Number(pub i128);

impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "vertex {}", self.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rule {
    Vertex,
    Neighbours,
    Collision,
    Backprop,
    Reopen,
    Order,
    Cost,
}

impl Rule {
    pub fn name(self) -> &'static str {
        match self {
            Self::Vertex => "vertex",
            Self::Neighbours => "neighbours",
            Self::Collision => "collision",
            Self::Backprop => "backprop",
            Self::Reopen => "reopen",
            Self::Order => "order",
            Self::Cost => "cost",
        }
    }

    pub(super) fn broken(self, line: usize, due: impl Into<String>, found: impl Into<String>) -> Fault {
        let (due, found) = (due.into(), found.into());
        Fault { rule: self, line, vertex: None, from: None, agents: Agents::new(), due, found, cause: "".into() }
    }
}

/// A broken rule. `due`, `found` and `cause` are clauses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Fault {
    pub rule: Rule,
    /// Counted from 1.
    pub line: usize,
    /// `None` when the trace ends before it has named a vertex.
    pub vertex: Option<Number>,
    /// For an agent missing from a set: the neighbour of `vertex` from which it should have come.
    pub from: Option<Number>,
    pub agents: Agents,
    pub due: String,
    pub found: String,
    pub cause: Cow<'static, str>,
}

impl Fault {
    pub fn reason(&self) -> String {
        format!("{}, but {}. Likely cause: {}.", capitalised(&self.due), self.found, self.cause)
    }

    pub(super) fn at(self, vertex: Number) -> Self {
        Self { vertex: Some(vertex), ..self }
    }

    pub(super) fn about(self, agents: impl IntoIterator<Item = AgentId>) -> Self {
        Self { agents: agents.into_iter().collect(), ..self }
    }

    pub(super) fn because<T>(self, cause: &'static str) -> Judged<T> {
        Err(Objection::Fault(Box::new(Self { cause: cause.into(), ..self })))
    }
}

/// Why the audit cannot go past a line.
#[derive(Debug)]
pub enum Objection {
    Fault(Box<Fault>),
    BadInput(Box<InputError>),
}

impl From<InputError> for Objection {
    fn from(error: InputError) -> Self {
        Self::BadInput(Box::new(error))
    }
}

pub type Judged<T = ()> = Result<T, Objection>;
