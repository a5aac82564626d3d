//! Another program's trace, read and judged.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::{Deserialize, Serialize};
use web_time::Instant;

use super::replay::replay;
use crate::audit::{Fault, Verdict, audit, claims};
use crate::model::Problem;
use crate::scene::{InputError, Scene, Solver, counted, store};
use crate::search::{Limits, MIB, Observer, Outcome};
use crate::trace::Audit;

/// A longer trace is shown and judged up to here.
const MOST_BYTES: usize = 256 * MIB;

#[derive(Serialize, Deserialize)]
pub struct ForeignSearch {
    pub file: PathBuf,
    /// What the audit says, in a sentence.
    pub verdict: String,
    pub fault: Option<Fault>,
    pub warnings: Vec<String>,
    scene: Arc<Scene>,
    text: Vec<u8>,
}

impl ForeignSearch {
    pub fn open(file: &Path, scene: &Scene, limits: &Limits) -> Result<Self, InputError> {
        Self::of(file, Self::read(file)?, scene, limits)
    }

    pub fn read(file: &Path) -> Result<Vec<u8>, InputError> {
        let mut text = Vec::new();
        let read = store::open(file).and_then(|opened| opened.take(MOST_BYTES as u64).read_to_end(&mut text));
        read.map(|_| text).map_err(|error| InputError::from(error).in_file(file))
    }

    pub fn of(file: &Path, text: Vec<u8>, scene: &Scene, limits: &Limits) -> Result<Self, InputError> {
        let solver = if scene.solver.description().is_audited_with_blame { Solver::Exact } else { Solver::ScMstar };
        let (scene, started) = (Scene { solver, bug: None, ..scene.clone() }, Instant::now());
        let give_up = |bytes| limits.passed(started.elapsed(), bytes).is_some();
        let problem = Problem::prepare(Arc::new(scene), &give_up).ok_or_else(|| {
            InputError::new("reached a limit while finding each agent's own best way")
                .mend_in_terminal("Raise --time-limit or --memory-limit")
                .in_file(file)
        })?;
        let report = audit(&problem, &text[..], &give_up);
        let (verdict, fault) = match report.verdict.map_err(|error| error.in_file(file))? {
            Verdict::Valid { is_whole: true, .. } => ("It breaks no rule.".into(), None),
            Verdict::Valid { .. } => ("It breaks no rule as far as it goes.".into(), None),
            Verdict::Limit { lines } => (format!("It breaks no rule in its first {}.", counted(lines, "line")), None),
            Verdict::Invalid(fault) => {
                (format!("Line {} breaks the rule “{}”.", fault.line, fault.rule.name()), Some(*fault))
            }
        };
        let cut = (text.len() == MOST_BYTES)
            .then(|| format!("only the first {} MiB were read; `scmstar audit` judges any length", MOST_BYTES / MIB));
        let warnings = cut.into_iter().chain(report.warnings).collect();
        Ok(Self { file: file.to_owned(), verdict, fault, warnings, scene: problem.model.scene, text })
    }

    pub fn name(&self) -> String {
        crate::scene::printable_name(&self.file)
    }

    /// The scene as it was searched, whose solver says by which rules: those of `exact`, or else of `sc-mstar`.
    pub fn scene(&self) -> &Arc<Scene> {
        &self.scene
    }

    pub(super) fn replay(&self, observer: &mut dyn Observer, limits: &Limits) -> (Outcome, Audit) {
        // The policies have kept within the limits once, for the audit.
        let problem = Problem::of(self.scene.clone());
        let claims =
            claims(self.scene(), &self.text[..]).take_while(|_| !limits.control.is_stopped() && !limits.is_overdue());
        replay(observer, &Arc::new(problem), claims, self.fault.clone())
    }
}

impl std::fmt::Debug for ForeignSearch {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "{}: {}", self.file.display(), self.verdict)
    }
}
