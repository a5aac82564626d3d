//! A folder of fixed scenes, each of which is run once and marked.

mod marks;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

pub use marks::Marks;

use self::marks::Mark;
use super::case::Case;
use super::chase::Hunt;
use super::find::{Find, SetUpFault, Trial};
use super::in_order::first_in_order;
use super::subject::{Patience, Subject};
use super::walling::walled_out;
use crate::formats::{FileKind, kind_of, open_scene};
use crate::scene::{InputError, Overrides, Scene, has_extension, read_bytes};
use crate::search::{Limits, MIB};

/// What our own search for a scene's least cost may take. After that, the best plan so far is the one to match.
const OUR_TIME: Duration = Duration::from_secs(10);
const OUR_MEMORY: usize = 512 * MIB;

pub struct Suite {
    /// In the order of their names.
    pub scenes: Vec<(PathBuf, Scene)>,
    /// Files that hold no scene.
    pub passed_over: Vec<PathBuf>,
}

impl Suite {
    /// Takes every scene, instance and scenario. A map is read with its scenario.
    pub fn open(folder: &Path) -> Result<Self, InputError> {
        let entries = fs::read_dir(folder).map_err(|error| InputError::from(error).in_file(folder))?;
        let is_shown = |file: &PathBuf| file.file_name().is_some_and(|it| !it.as_encoded_bytes().starts_with(b"."));
        let mut files: Vec<PathBuf> = entries.flatten().map(|it| it.path()).filter(|it| it.is_file()).collect();
        files.retain(is_shown);
        files.sort();
        let mut suite = Self { scenes: Vec::new(), passed_over: Vec::new() };
        for file in files {
            let kind = kind_of(&read_bytes(&file).map_err(|error| error.in_file(&file))?);
            if !matches!(kind, FileKind::Scene | FileKind::Scenario) && !has_extension(&file, "ron") {
                suite.passed_over.push(file);
                continue;
            }
            // The files that a program is handed call the agents by their numbers.
            let scene = Scene { agent_names: Default::default(), ..open_scene(&file, &Overrides::default())?.scene };
            match scene.agents.is_empty() && !has_extension(&file, "ron") {
                true => suite.passed_over.extend(Some(file).filter(|file| !has_extension(file, "map"))),
                false => suite.scenes.push((file, scene)),
            }
        }
        if suite.scenes.is_empty() {
            let error = InputError::new("there is no scene with agents in this folder");
            return Err(error.mend_in_terminal("Write some with `scmstar generate`").in_file(folder));
        }
        Ok(suite)
    }

    /// The marks and the first failure. `watch` is told how many marks there are so far.
    pub fn run(
        &self,
        hunt: &Hunt,
        subject: &dyn Subject,
        watch: &(dyn Fn(usize) + Sync),
    ) -> Result<(Marks, Option<Find>), SetUpFault> {
        hunt.first_step(subject)?;
        let limits = Limits { time: OUR_TIME, memory: OUR_MEMORY, control: hunt.control.clone() };
        let (marks, is_stopped) = (Mutex::new(Vec::new()), || hunt.control.is_stopped());
        let attempt = |index: usize, _: &dyn Fn() -> bool| {
            let (file, scene) = &self.scenes[index];
            let case = Case::within(walled_out(scene.clone(), hunt.variety.size), &limits);
            match Trial::run(subject, case, hunt.promise, Patience { timeout: hunt.timeout, is_moot: &is_stopped }) {
                Ok(trial) => {
                    let mark = trial.map(|trial| (index, Mark::of(file, &trial), trial.into_find()));
                    let mut marks = marks.lock().unwrap_or_else(PoisonError::into_inner);
                    marks.extend(mark);
                    // Each holds all that the solver printed.
                    let first = marks.iter().filter(|(.., find)| find.is_some()).map(|(index, ..)| *index).min();
                    marks.iter_mut().filter(|(index, ..)| Some(*index) != first).for_each(|(.., find)| *find = None);
                    watch(marks.len());
                    None
                }
                Err(error) => Some(error),
            }
        };
        if let Some((_, error)) = first_in_order(0..self.scenes.len(), hunt.threads, is_stopped, attempt) {
            return Err(error.into());
        }
        let mut marks = marks.into_inner().unwrap_or_else(PoisonError::into_inner);
        marks.sort_by_key(|(index, ..)| *index);
        let find = marks.iter_mut().find_map(|(.., find)| find.take());
        let unmarked =
            (0..self.scenes.len()).filter(|it| marks.binary_search_by_key(it, |(index, ..)| *index).is_err());
        let unmarked = unmarked.map(|index| self.scenes[index].0.clone()).collect();
        Ok((Marks { marks: marks.into_iter().map(|(_, mark, _)| mark).collect(), unmarked }, find))
    }
}
