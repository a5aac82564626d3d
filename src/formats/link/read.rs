//! Reads a link, which anybody may have written.

use std::collections::BTreeMap;
use std::str::FromStr;

use super::{END, Link, Moment, SharedPlan, Target, VERSION, Workspace, data, in_the_link};
use crate::scene::{BuiltIn, InputError, Overrides, Scene, Solver, quoted};

const KEYS: [&str; 17] = [
    "v",
    "scene",
    "data",
    "lesson",
    "card",
    "solver",
    "bug",
    "threshold",
    "delta",
    "inflation",
    "workspace",
    "step",
    "plan",
    "time",
    "agent",
    "rival",
    "embed",
];

/// The keys that have not been read yet, with their values.
struct Fields<'a>(BTreeMap<&'a str, &'a str>);

impl Link {
    /// What stands before the `#` does not matter.
    pub fn read(text: &str) -> Result<Self, InputError> {
        // On its way a link may be escaped for a URL or for HTML, or wrapped in a mail.
        let text = percent_encoding::percent_decode_str(text).decode_utf8_lossy().replace("&amp;", "&");
        let fragment: String = text.split_once('#').unwrap_or_default().1.split_whitespace().collect();
        Fields::of(&fragment).and_then(Fields::into_link).map_err(in_the_link)
    }
}

impl<'a> Fields<'a> {
    fn of(fragment: &'a str) -> Result<Self, InputError> {
        let mut fields = BTreeMap::new();
        for field in fragment.split('&').filter(|field| !field.is_empty()) {
            let (key, value) = field.split_once('=').unwrap_or((field, ""));
            if fields.insert(key, value).is_some() {
                return Err(InputError::new(format!("{} is given twice", quoted(key))).mend("Keep one"));
            }
        }
        Ok(Self(fields))
    }

    fn into_link(mut self) -> Result<Link, InputError> {
        if let Some(version) = self.take("v", counted_from_one)?.filter(|&v| v > VERSION) {
            let cause = format!("it is of version {version}, and this scmstar reads links of version {VERSION}");
            return Err(InputError::new(cause).mend("Open it in a newer release"));
        }
        if let Some(key) = self.0.keys().find(|key| !KEYS.contains(key)) {
            return Err(InputError::unknown("key", key, KEYS));
        }
        let is_embedded = self.take("embed", |value| Ok(!matches!(value, "0" | "false")))?.unwrap_or(false);
        let (first, target) = if let Some(lesson) = self.take("lesson", counted_from_one)? {
            let card = self.take("card", counted_from_one)?.unwrap_or(1);
            ("lesson", Target::Lesson { index: lesson - 1, card: card - 1 })
        } else if let Some(scene) = self.take("scene", built_in)? {
            ("scene", self.moment_of(scene)?)
        } else if let Some(scene) = self.take("data", data::unpack)? {
            ("data", self.moment_of(scene)?)
        } else {
            return Err(InputError::new("it names no scene and no lesson after its #")
                .mend("A link ends in the like of #scene=figure-3 or #lesson=2, and scmstar downloads no files"));
        };
        match self.0.keys().next() {
            Some(key) => {
                Err(InputError::new(format!("{} does not go with {}", quoted(key), quoted(first))).mend("Leave it out"))
            }
            None => Ok(Link { target, is_embedded }),
        }
    }

    fn moment_of(&mut self, scene: Scene) -> Result<Target, InputError> {
        let overrides = Overrides {
            solver: self.take("solver", Solver::named)?,
            bug: self.take("bug", str::parse)?,
            threshold: self.take("threshold", number)?,
            delta: self.take("delta", number)?,
            inflation: self.take("inflation", number)?,
            ..Overrides::default()
        };
        let scene = overrides.applied_to(scene)?;
        if scene.bug != scene.active_bug() {
            let error = InputError::new(format!("a bug breaks only sc-mstar, but the solver is {}", scene.solver));
            return Err(error.mend("Leave out solver or bug"));
        }
        let plan = self.take("plan", |name| InputError::one_of("plan", name, &SharedPlan::ALL, SharedPlan::name))?;
        let time = if plan.is_some() { self.take("time", time)? } else { None };
        let workspace =
            self.take("workspace", |name| InputError::one_of("workspace", name, &Workspace::ALL, Workspace::name))?;
        let moment = Moment {
            workspace: workspace.unwrap_or_default(),
            step: self.take("step", |step| if step == "end" { Ok(END) } else { whole_number(step) })?,
            plan: plan.map(|plan| (plan, time.unwrap_or(0.0))),
            agent: self.take("agent", |agent| scene.checked_agent(whole_number(agent)?))?,
            rival: self.take("rival", Solver::named)?,
        };
        Ok(Target::Scene(Box::new(scene), moment))
    }

    fn take<T>(
        &mut self,
        key: &str,
        read: impl FnOnce(&str) -> Result<T, InputError>,
    ) -> Result<Option<T>, InputError> {
        self.0.remove(key).map(read).transpose().map_err(|error| error.under(key))
    }
}

fn built_in(name: &str) -> Result<Scene, InputError> {
    InputError::one_of("built-in scene", name, BuiltIn::ALL, |scene| scene.name)?.scene()
}

fn parsed<T: FromStr>(text: &str, kind: &str, fits: impl Fn(&T) -> bool) -> Result<T, InputError> {
    text.parse().ok().filter(fits).ok_or_else(|| InputError::new(format!("{} is not {kind}", quoted(text))))
}

fn whole_number<T: FromStr>(text: &str) -> Result<T, InputError> {
    parsed(text, "a whole number from 0", |_| true)
}

fn counted_from_one(text: &str) -> Result<usize, InputError> {
    parsed(text, "a whole number from 1", |&number: &usize| number > 0)
}

fn number(text: &str) -> Result<f64, InputError> {
    parsed(text, "a number", |number: &f64| number.is_finite())
}

fn time(text: &str) -> Result<f32, InputError> {
    parsed(text, "a number from 0", |time: &f32| time.is_finite() && *time >= 0.0)
}
