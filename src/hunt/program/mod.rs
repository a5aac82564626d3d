//! A stranger's program as the hunted: it is handed each scene in files, and its answer is read from what it leaves.

mod course;
mod crash;
mod placeholder;
mod printed;
mod process;
#[cfg(target_os = "linux")]
mod strays;
#[cfg(test)]
mod tests;

use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::Arc;

pub use course::CourseSolver;
pub use placeholder::Placeholder;
use tempfile::TempDir;

use super::subject::{Answer, Ending, Patience, Subject};
use crate::scene::{InputError, Scene, quoted};
use crate::search::MIB;

/// A program that writes a larger plan or trace is taken to have no end.
const MOST_FILE_BYTES: u64 = 256 * MIB as u64;

pub struct Program {
    /// The program and its arguments, with their placeholders.
    words: Vec<String>,
    /// Holds a folder for each run that is under way.
    scratch: TempDir,
}

impl Program {
    /// `words` is not empty.
    pub fn new(words: Vec<String>) -> Result<Self, InputError> {
        Ok(Self { words, scratch: tempfile::Builder::new().prefix("scmstar-hunt-").tempdir().map_err(no_scratch)? })
    }

    pub fn course(solver: &CourseSolver) -> Result<Self, InputError> {
        Self::new(solver.command()?)
    }

    pub fn is_handed_a_scene(&self) -> bool {
        Placeholder::SCENES.into_iter().any(|placeholder| self.names(placeholder))
    }

    /// Refuses a scene of which the program would be told only a part.
    pub fn check_can_be_told(&self, scene: &Scene) -> Result<(), InputError> {
        let is_told_all = self.names(Placeholder::Ron) || self.names(Placeholder::Json);
        if placeholder::is_plain_grid(scene) || is_told_all {
            return Ok(());
        }
        Err(InputError::new("the command's formats hold only grids at T = 0 on which every step costs 1")
            .mend("Hand the scene over as {ron} or {json}"))
    }

    /// The command for a scene whose files are in `folder`.
    pub fn words_for(&self, scene: &Scene, folder: &Path) -> Vec<String> {
        let filled = |word: &String| {
            let word = word.replace("{agents}", &scene.agents.len().to_string());
            let fill =
                |word: String, it: Placeholder| word.replace(it.name(), &folder.join(it.file()).to_string_lossy());
            Placeholder::ALL.into_iter().fold(word, fill)
        };
        self.words.iter().map(filled).collect()
    }

    fn names(&self, placeholder: Placeholder) -> bool {
        self.words.iter().any(|word| word.contains(placeholder.name()))
    }
}

impl Subject for Program {
    fn answer(&self, scene: &Arc<Scene>, patience: Patience<'_>) -> Result<Answer, InputError> {
        let folder = tempfile::Builder::new().prefix("run-").tempdir_in(&self.scratch).map_err(no_scratch)?;
        let folder = folder.path();
        self.inputs(scene)
            .iter()
            .try_for_each(|(name, text)| fs::write(folder.join(name), text))
            .map_err(no_scratch)?;
        let outputs = [Placeholder::Plan, Placeholder::Trace].map(|it| self.names(it).then(|| folder.join(it.file())));
        let size = |file: &Path| fs::metadata(file).ok().filter(fs::Metadata::is_file).map(|it| it.len());
        let overflows = || outputs.iter().flatten().any(|file| size(file) > Some(MOST_FILE_BYTES));

        let words = self.words_for(scene, folder);
        let mut command = Command::new(&words[0]);
        // Python otherwise orders its sets differently in each run, and equal seeds would not give equal hunts.
        command.args(&words[1..]).env("PYTHONHASHSEED", std::env::var_os("PYTHONHASHSEED").unwrap_or("0".into()));
        let ran = process::run(command, folder, patience.timeout, &|| (patience.is_moot)() || overflows());
        let process::Ran { status, output, errors, time } = ran.map_err(|error| not_run(&words[0], &error))?;

        let is_whole = status.is_some() && !overflows();
        let read = |file: &Path| size(file).filter(|_| is_whole).and_then(|_| fs::read(file).ok()).unwrap_or_default();
        let [written, trace] = outputs.each_ref().map(|file| file.as_deref().map(read));
        // The folder's name differs from run to run.
        let errors = String::from_utf8_lossy(&errors).replace(&*folder.join("").to_string_lossy(), "");
        let ending = status.filter(|_| is_whole).map_or(Ending::Unending, |status| {
            match (printed::plan_in(written.as_ref().unwrap_or(&output), scene), crash::in_ending(status, &errors)) {
                (Some(Ok(plan)), _) => Ending::Plan(plan),
                (_, Some(how)) => Ending::Crash(how),
                (Some(Err(error)), None) => Ending::Unreadable(error),
                (None, None) => Ending::NoPlan,
            }
        });
        Ok(Answer { ending, trace, written: written.unwrap_or_default(), output, errors, time })
    }

    fn inputs(&self, scene: &Scene) -> Vec<(&'static str, String)> {
        // A scenario names its map, so the map lies beside it.
        let is_needed =
            |it: &Placeholder| self.names(*it) || (*it == Placeholder::Map && self.names(Placeholder::Scen));
        Placeholder::ALL.into_iter().filter(is_needed).filter_map(|it| Some((it.file(), it.text(scene)?))).collect()
    }
}

fn no_scratch(error: std::io::Error) -> InputError {
    InputError::new(format!("cannot write to the folder for temporary files: {error}"))
}

fn not_run(program: &str, error: &std::io::Error) -> InputError {
    let mend = match program.contains(' ') {
        true => "There is no shell, so give the program and each argument as a word of its own",
        false => "Name a program on the PATH or give its path, as in ./solver. A script needs its interpreter in front",
    };
    InputError::new(format!("cannot run {}: {error}", quoted(program))).mend(mend)
}
