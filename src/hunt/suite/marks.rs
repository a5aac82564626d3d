//! How each scene of a suite went, for people, spreadsheets and autograders.

use std::fmt::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde_json::{Value, json};

use crate::hunt::find::Trial;
use crate::hunt::judge::cost_of;
use crate::hunt::words::Words;
use crate::render::Escaped;
use crate::scene::{counted, printable_name};

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Status {
    Passed,
    Failed,
    /// Out of time, on a scene that is hard for plain solvers too.
    Slow,
}

/// Its fields are the columns of the CSV.
#[derive(Serialize)]
pub struct Mark {
    #[serde(skip)]
    file: PathBuf,
    #[serde(skip)]
    gave_up: bool,
    scene: String,
    status: Status,
    fault: Option<&'static str>,
    /// Of a valid plan.
    cost: Option<f64>,
    least: Option<f64>,
    seconds: f64,
    reason: Option<String>,
}

impl Mark {
    pub(super) fn of(file: &Path, trial: &Trial) -> Self {
        let Trial { case, answer, promise, flaw } = trial;
        let (status, reason) = match flaw {
            Some(flaw) => (Status::Failed, Some(Words::of(flaw, case, answer, *promise).sentences())),
            None if trial.is_excused() => (Status::Slow, Some("It ran out of time, as plain solvers may here.".into())),
            None => (Status::Passed, trial.gave_up().then(|| "It missed the plan, which its promise allows.".into())),
        };
        Self {
            file: file.to_owned(),
            gave_up: trial.gave_up(),
            scene: printable_name(file),
            status,
            fault: flaw.as_ref().map(|flaw| flaw.kind()),
            cost: answer.plan().and_then(|plan| cost_of(plan, &case.scene).ok()).map(|cost| cost.as_f64()),
            least: case.least().map(|least| least.cost.as_f64()),
            seconds: answer.time.as_millis() as f64 / 1000.0,
            reason,
        }
    }
}

pub struct Marks {
    pub(super) marks: Vec<Mark>,
    /// The scenes that a stopped run did not reach.
    pub unmarked: Vec<PathBuf>,
}

impl Marks {
    fn having(&self, status: Status) -> impl Iterator<Item = &Mark> {
        self.marks.iter().filter(move |mark| mark.status == status)
    }

    fn counts(&self) -> [usize; 3] {
        [Status::Passed, Status::Failed, Status::Slow].map(|status| self.having(status).count())
    }

    /// As a hunt's, about the first scene that failed, with the `results` of all.
    pub fn json(&self) -> Value {
        let [passed, failed, slow] = self.counts();
        let mut object = json!({
            "status": "clean", "scenes": self.marks.len(), "passed": passed, "failed": failed, "slow": slow, "results": self.marks,
        });
        if let Some(Mark { fault, reason, file, .. }) = self.having(Status::Failed).next() {
            object["status"] = "found".into();
            (object["fault"], object["reason"]) = (json!(fault), json!(reason));
            object["scene"] = file.to_string_lossy().into();
        }
        object
    }

    pub fn csv(&self) -> String {
        let mut table = csv::Writer::from_writer(Vec::new());
        for mark in &self.marks {
            // A spreadsheet would run a name that begins like a formula.
            let guard = if mark.scene.starts_with(['=', '+', '-', '@']) { "./" } else { "" };
            let (scene, reason) = (format!("{guard}{}", mark.scene), mark.reason.clone());
            table.serialize(Mark { file: PathBuf::new(), scene, reason, ..*mark }).expect("memory takes any write");
        }
        String::from_utf8_lossy(&table.into_inner().unwrap_or_default()).into_owned()
    }

    pub fn junit(&self) -> String {
        fmt::from_fn(|out| self.write_junit(out)).to_string()
    }

    fn write_junit(&self, out: &mut impl Write) -> fmt::Result {
        let ([_, failed, slow], seconds) = (self.counts(), self.marks.iter().map(|mark| mark.seconds).sum::<f64>());
        let (errors, tests) = (self.unmarked.len(), self.marks.len() + self.unmarked.len());
        let totals = format!(r#"tests="{tests}" failures="{failed}" errors="{errors}" time="{seconds:.3}""#);
        writeln!(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {totals}>")?;
        writeln!(out, r#"  <testsuite name="scmstar hunt" {totals} skipped="{slow}">"#)?;
        for mark @ Mark { scene, seconds, .. } in &self.marks {
            writeln!(out, r#"    <testcase classname="hunt" name="{}" time="{seconds:.3}">"#, Escaped(scene))?;
            let reason = Escaped(mark.reason.as_deref().unwrap_or_default());
            if let Some(fault) = mark.fault {
                writeln!(out, r#"      <failure type="{fault}" message="{reason}">{reason}</failure>"#)?;
            } else if mark.status == Status::Slow {
                writeln!(out, r#"      <skipped message="{reason}"/>"#)?;
            }
            let [cost, least] = [mark.cost, mark.least].map(figure);
            writeln!(out, "      <system-out>cost {cost}, least {least}</system-out>\n    </testcase>")?;
        }
        for scene in self.unmarked.iter().map(|file| printable_name(file)) {
            writeln!(out, r#"    <testcase classname="hunt" name="{}" time="0.000">"#, Escaped(&scene))?;
            writeln!(out, "      <error message=\"The run was stopped before this scene.\"/>\n    </testcase>")?;
        }
        writeln!(out, "  </testsuite>\n</testsuites>")
    }
}

/// A table, and a sentence that sums it up.
impl fmt::Display for Marks {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = self.marks.iter().map(|mark| mark.scene.chars().count()).fold("Scene".len(), usize::max);
        writeln!(out, "{:width$}  Result     Cost   Least  Seconds", "Scene")?;
        for mark @ Mark { scene, seconds, .. } in &self.marks {
            let result = mark.fault.unwrap_or(if mark.status == Status::Slow { "slow" } else { "passed" });
            let [cost, least] = [mark.cost, mark.least].map(figure);
            let reason = mark.reason.as_ref().map(|reason| format!("  {reason}")).unwrap_or_default();
            writeln!(out, "{scene:width$}  {result:7}  {cost:>6}  {least:>6}  {seconds:7.3}{reason}")?;
        }
        let [passed, failed, slow] = self.counts();
        let slow = if slow > 0 { format!(", and {slow} ran out of time without fault") } else { String::new() };
        write!(out, "\nOf {}, {passed} passed and {failed} failed{slow}.", counted(self.marks.len(), "scene"))?;
        match self.marks.iter().filter(|mark| mark.gave_up).count() {
            0 => Ok(()),
            given_up => write!(out, " On {given_up} of those that passed, the solver missed the plan."),
        }
    }
}

fn figure(cost: Option<f64>) -> String {
    cost.map_or("-".into(), |cost| cost.to_string())
}
