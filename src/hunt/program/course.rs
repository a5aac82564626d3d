//! A solver of the USC and SFU assignment, which a script of ours calls as it is.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::placeholder::Placeholder;
use crate::hunt::promise::Promise;
use crate::scene::InputError;

#[derive(Clone, Debug)]
pub struct CourseSolver {
    pub file: PathBuf,
    pub class: String,
    /// What `find_solution` is told, if it asks.
    pub disjoint: bool,
    /// `None` takes the first Python on the PATH.
    pub python: Option<String>,
}

impl CourseSolver {
    /// From `FILE.py:CLASS`.
    pub fn named(text: &str) -> Result<Self, InputError> {
        let is_name = |name: &str| !name.is_empty() && name.chars().all(|it| it.is_alphanumeric() || it == '_');
        let (file, class) = text
            .rsplit_once(':')
            .filter(|(_, class)| is_name(class))
            .ok_or_else(|| InputError::new("the class is missing").mend("Write it as in cbs.py:CBSSolver"))?;
        Ok(Self { file: file.into(), class: class.into(), disjoint: false, python: None })
    }

    /// What its name says that it promises.
    pub fn promise(&self) -> Promise {
        if self.class.to_lowercase().contains("priorit") { Promise::Valid } else { Promise::Least }
    }

    pub(super) fn command(&self) -> Result<Vec<String>, InputError> {
        std::fs::File::open(&self.file).map_err(|error| InputError::from(error).in_file(&self.file))?;
        let python = self.python.clone().or_else(|| ["python3", "python", "py"].into_iter().find_map(interpreter));
        let python = python
            .ok_or_else(|| InputError::new("there is no Python on the PATH").mend_in_terminal("Give --python"))?;
        let (runner, file) = (Placeholder::CourseRunner.name(), self.file.to_string_lossy());
        let words = [&python, runner, &file, &self.class, Placeholder::Course.name(), Placeholder::Plan.name()];
        Ok(words.into_iter().chain(self.disjoint.then_some("--disjoint")).map(Into::into).collect())
    }
}

/// The program behind a name, which may be a launcher that takes longer to start than a small scene takes to solve.
fn interpreter(name: &str) -> Option<String> {
    let asked = Command::new(name).args(["-c", "import sys; print(sys.executable)"]).stdin(Stdio::null()).output();
    let path = String::from_utf8_lossy(&asked.ok().filter(|it| it.status.success())?.stdout).trim().to_owned();
    Some(if Path::new(&path).is_file() { path } else { name.into() })
}
