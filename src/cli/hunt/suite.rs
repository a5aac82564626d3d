//! `scmstar hunt --suite`

use std::path::{Path, PathBuf};

use super::report::keep;
use super::solver::Hunted;
use crate::cli::interrupt::interruptible_with_children;
use crate::cli::terminal::shown;
use crate::cli::{Exit, Failure, output};
use crate::hunt::{Folder, Hunt, Marks, Suite};
use crate::scene::{InputError, check_writable, counted, write_atomically};

const STANDARD_OUTPUT: &str = "-";

#[derive(clap::Args)]
#[command(next_help_heading = "Marking")]
pub struct SuiteArgs {
    /// Run every scene in this folder instead of drawing any, and mark each
    #[arg(long, value_name = "DIR")]
    suite: Option<PathBuf>,
    /// Write the marks as CSV, to FILE or to standard output
    #[arg(long, value_name = "FILE", requires = "suite", num_args = 0..=1, default_missing_value = STANDARD_OUTPUT)]
    csv: Option<PathBuf>,
    /// Write the marks as JUnit XML, to FILE or to standard output
    #[arg(long, value_name = "FILE", requires = "suite", num_args = 0..=1, default_missing_value = STANDARD_OUTPUT)]
    junit: Option<PathBuf>,
}

type Writer = fn(&Marks) -> String;

impl SuiteArgs {
    pub fn is_given(&self) -> bool {
        self.suite.is_some()
    }

    fn reports(&self) -> impl Iterator<Item = (&Path, Writer)> {
        let all = [(&self.csv, Marks::csv as Writer), (&self.junit, Marks::junit)];
        all.into_iter().filter_map(|(file, writer)| Some((file.as_deref()?, writer)))
    }
}

/// The first scene that fails is kept only if there is a `folder` for it.
pub fn run(
    args: &SuiteArgs,
    hunt: &Hunt,
    solver: &Hunted,
    folder: Option<&Folder>,
    json: bool,
) -> Result<Exit, Failure> {
    let (printed, saved): (Vec<_>, Vec<_>) = args.reports().partition(|(file, _)| *file == Path::new(STANDARD_OUTPUT));
    if printed.len() + usize::from(json) > 1 {
        let error = InputError::new("only one report can go to standard output");
        return Err(error.mend_in_terminal("Name a file after --csv or --junit").into());
    }
    if let [(csv, _), (junit, _)] = saved[..]
        && std::path::absolute(csv).ok() == std::path::absolute(junit).ok()
    {
        return Err(InputError::new("--csv and --junit both name this file").in_file(csv).into());
    }
    saved.iter().try_for_each(|(file, _)| check_writable(file))?;
    let suite = Suite::open(args.suite.as_deref().unwrap_or(Path::new(".")))?;
    for file in &suite.passed_over {
        output::remark(format_args!("warning: {} is passed over, as it holds no scene with agents.", shown(file)));
    }
    suite.scenes.iter().try_for_each(|(file, scene)| solver.check_can_be_told(scene).map_err(|it| it.in_file(file)))?;

    let bar = output::progress_bar("marking scene {pos} of {len} {wide_bar}");
    bar.set_length(suite.scenes.len() as u64);
    let mark = || suite.run(hunt, solver.subject(), &|done| bar.set_position(done as u64));
    let (marks, first_find) = interruptible_with_children(&hunt.control, mark)?;
    drop(bar);

    saved.iter().try_for_each(|(file, writer)| write_atomically(file, writer(&marks).as_bytes()))?;
    let mut object = marks.json();
    if let Some((find, folder)) = first_find.as_ref().zip(folder) {
        let kept = keep(find, solver, folder)?;
        output::remark(format_args!("The first scene that failed is kept in {}.", shown(&kept.folder)));
        object["scene"] = kept.scene.to_string_lossy().into();
    }
    let left_out = marks.unmarked.len();
    if left_out > 0 {
        output::remark(format_args!("The run was stopped, with {} left.", counted(left_out, "scene")));
        object["status"] = if first_find.is_some() { "found" } else { "limit" }.into();
    }
    match printed.first() {
        Some((_, writer)) => output::print(writer(&marks).trim_end())?,
        None if json => output::print_json(&object)?,
        None => output::print(&marks)?,
    }
    Ok(match first_find {
        Some(_) => Exit::NoPlan,
        None if left_out > 0 => Exit::Limit,
        None => Exit::Success,
    })
}
