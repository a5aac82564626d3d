//! Text with placeholders for figures, and claims that compare two such texts.

use std::cmp::Ordering;

use super::figure::{FIGURES, Figure, Reading};
use super::view::check_agent;
use crate::scene::{AgentId, InputError, Scene, quoted};

/// Stands for a figure that the run does not have.
const MISSING: &str = "?";

/// What a card's placeholders may name.
#[derive(Clone, Copy)]
pub struct Vocabulary<'a> {
    pub scene: &'a Scene,
    pub has_second: bool,
}

/// A card's run, and that of the solver it is compared with.
#[derive(Clone, Copy)]
pub struct Runs<'t> {
    pub first: Reading<'t>,
    pub second: Option<Reading<'t>>,
}

#[derive(Clone, Debug)]
pub struct Template(Vec<Piece>);

#[derive(Clone, Debug)]
enum Piece {
    Words(String),
    Placeholder { figure: Figure, agent: Option<AgentId>, of_second: bool },
}

impl Template {
    /// Reads `{cost}`, `{score A1}` and `{second.cost}` as placeholders, and `{{` as a plain brace.
    pub fn parse(mut text: &str, vocabulary: Vocabulary<'_>) -> Result<Self, InputError> {
        let mut pieces = Vec::new();
        while let Some((words, rest)) = text.split_once('{') {
            let (piece, rest) = match (rest.strip_prefix('{'), rest.split_once('}')) {
                (Some(rest), _) => (Piece::Words("{".into()), rest),
                (None, Some((inside, rest))) => (Piece::placeholder(inside, vocabulary)?, rest),
                (None, None) => {
                    return Err(InputError::new("a { is never closed").mend("Add the }, or write {{ for a plain brace"));
                }
            };
            pieces.extend([Piece::Words(words.into()), piece]);
            text = rest;
        }
        pieces.push(Piece::Words(text.into()));
        Ok(Self(pieces))
    }

    pub fn filled(&self, runs: Runs<'_>) -> String {
        self.0.iter().map(|piece| piece.value(runs).unwrap_or_else(|| MISSING.into())).collect()
    }

    /// `None` when a figure is missing.
    pub fn complete(&self, runs: Runs<'_>) -> Option<String> {
        self.0.iter().map(|piece| piece.value(runs)).collect()
    }
}

impl Piece {
    fn placeholder(inside: &str, vocabulary: Vocabulary<'_>) -> Result<Self, InputError> {
        let inside = inside.trim();
        let (name, agent) = inside.split_once(' ').map_or((inside, None), |(name, agent)| (name, Some(agent.trim())));
        let (name, of_second) = name.strip_prefix("second.").map_or((name, false), |name| (name, true));
        if of_second && !vocabulary.has_second {
            return Err(InputError::new("this card has no second solver").mend("Name one with `compare: \"…\"`"));
        }
        let (_, figure) = FIGURES[InputError::position("figure", name, FIGURES.iter().map(|(name, _)| *name))?];
        let number = agent.and_then(|agent| agent.strip_prefix('A')?.parse().ok()).map(AgentId);
        match (figure, number) {
            (Figure::OfAgent(_), Some(agent)) => check_agent(vocabulary.scene, agent)?,
            (Figure::OfAgent(_), None) => {
                let error = InputError::new(format!("the figure {} needs an agent", quoted(name)));
                return Err(error.mend(format!("Write it as {{{name} A0}}")));
            }
            (Figure::Plain(_), _) if agent.is_some() => {
                let error = InputError::new(format!("the figure {} takes no agent", quoted(name)));
                return Err(error.mend(format!("Write it as {{{name}}}")));
            }
            (Figure::Plain(_), _) => {}
        }
        Ok(Self::Placeholder { figure, agent: number, of_second })
    }

    fn value(&self, runs: Runs<'_>) -> Option<String> {
        match self {
            Self::Words(words) => Some(words.clone()),
            Self::Placeholder { figure, agent, of_second } => {
                let run = if *of_second { runs.second? } else { runs.first };
                match figure {
                    Figure::Plain(read) => read(run),
                    Figure::OfAgent(read) => read(run, agent.filter(|&agent| check_agent(run.scene(), agent).is_ok())?),
                }
            }
        }
    }
}

type Relation = (&'static str, fn(Ordering) -> bool);

const RELATIONS: [Relation; 6] = [
    (" = ", Ordering::is_eq),
    (" != ", Ordering::is_ne),
    (" < ", Ordering::is_lt),
    (" <= ", Ordering::is_le),
    (" > ", Ordering::is_gt),
    (" >= ", Ordering::is_ge),
];

/// Such as `{cost} < {second.cost}` or `{joined} = A0 and A1`.
#[derive(Clone, Debug)]
pub struct Claim {
    written: String,
    sides: [Template; 2],
    relation: Relation,
}

impl Claim {
    pub fn parse(text: &str, vocabulary: Vocabulary<'_>) -> Result<Self, InputError> {
        let found = RELATIONS.into_iter().find_map(|relation| Some((relation, text.split_once(relation.0)?)));
        let Some((relation, (left, right))) = found else {
            let error = InputError::new(format!("the claim {} compares nothing", quoted(text)));
            return Err(error.mend("Put =, !=, <, <=, > or >= between spaces, as in \"{cost} = 11\""));
        };
        let sides = [Template::parse(left.trim(), vocabulary)?, Template::parse(right.trim(), vocabulary)?];
        Ok(Self { written: text.into(), sides, relation })
    }

    /// `None` when the claim holds; otherwise what it says and what the run has.
    pub fn objection(&self, runs: Runs<'_>) -> Option<String> {
        let [left, right] = self.sides.each_ref().map(|side| side.complete(runs));
        if left.zip(right).is_some_and(|(left, right)| self.relates(&left, &right)) {
            return None;
        }
        let [left, right] = self.sides.each_ref().map(|side| side.filled(runs));
        Some(format!("the claim {} reads {left}{}{right}", self.written, self.relation.0))
    }

    /// Numbers compare by value. Other texts are only equal or not.
    fn relates(&self, left: &str, right: &str) -> bool {
        let accepts = self.relation.1;
        match (left.parse::<f64>(), right.parse::<f64>()) {
            (Ok(left), Ok(right)) => accepts(left.total_cmp(&right)),
            _ if left == right => accepts(Ordering::Equal),
            _ => accepts(Ordering::Less) && accepts(Ordering::Greater),
        }
    }
}
