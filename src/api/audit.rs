//! Judging another program's search.

use std::io::Read;
use std::sync::Arc;

use web_time::Instant;

use super::error::Error;
use super::scene::Scene;
use super::solving::Limits;
use crate::audit::{self, audit};
use crate::formats::warning;
use crate::model::Problem;

/// What [`Scene::audit`] says of a search. The `notes` are warnings on lines that were skipped.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// No rule is broken. `is_whole` is false for a trace that ends without `done`.
    #[non_exhaustive]
    Valid { is_whole: bool, notes: Vec<String> },
    /// The first broken `rule`, by the name that `scmstar audit` prints. Lines count from 1, and agents from 0.
    #[non_exhaustive]
    Invalid {
        rule: &'static str,
        line: usize,
        vertex: Option<i128>,
        agents: Vec<usize>,
        reason: String,
        notes: Vec<String>,
    },
    /// Time or memory ran out, with no fault in so many `lines`.
    #[non_exhaustive]
    Limit { lines: usize },
}

impl Scene {
    /// Judges a search of this scene by the rules of SC-M*, with the blame rule if the scene's solver is
    /// [`Solver::Exact`](crate::Solver::Exact). The `trace` has one JSON object a line, as `scmstar trace` prints it.
    ///
    /// ```
    /// use scmstar::{Event, Limits, Scene, Verdict};
    ///
    /// let scene = Scene::open("swap-by-an-alcove")?;
    /// let mut forgetful = String::new();
    /// scene.solve_observed(Limits::default(), |event| {
    ///     if !matches!(event, Event::Backprop { .. }) {
    ///         forgetful += &format!("{}\n", serde_json::to_string(&event).unwrap());
    ///     }
    /// });
    /// let verdict = scene.audit(forgetful.as_bytes(), Limits::default())?;
    /// assert!(matches!(verdict, Verdict::Invalid { rule: "backprop", .. }));
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn audit(&self, trace: impl Read, limits: Limits) -> Result<Verdict, Error> {
        let (limits, started) = (limits.for_search(), Instant::now());
        let give_up = |bytes| limits.passed(started.elapsed(), bytes).is_some();
        let Some(problem) = Problem::prepare(Arc::clone(&self.0), &give_up) else {
            return Ok(Verdict::Limit { lines: 0 });
        };
        let report = audit(&problem, trace, &|bytes| give_up(bytes + problem.bytes()));
        let notes = report.warnings.into_iter().map(warning).collect();
        Ok(match report.verdict? {
            audit::Verdict::Valid { is_whole, .. } => Verdict::Valid { is_whole, notes },
            audit::Verdict::Limit { lines } => Verdict::Limit { lines },
            audit::Verdict::Invalid(fault) => Verdict::Invalid {
                rule: fault.rule.name(),
                line: fault.line,
                vertex: fault.vertex.map(|number| number.0),
                agents: fault.agents.iter().map(|agent| agent.index()).collect(),
                reason: fault.reason(),
                notes,
            },
        })
    }
}
