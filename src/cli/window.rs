//! `scmstar [FILE]`: the window.

use std::path::{Path, PathBuf};

use super::flags::{SceneFlags, whole_number_from};
use super::terminal::shown;
use super::{Exit, Failure};
use crate::diagnosis::ForeignSearch;
use crate::formats::Playable;
use crate::formats::link::Link;
use crate::lesson::Lesson;
use crate::scene::{BuiltIn, InputError, Opened, Overrides, Scene};

#[derive(clap::Args)]
pub struct Args {
    /// A scene file, a MovingAI .map or .scen, a course or YAML instance, a GTFS feed, a lesson, a link, or a built-in scene [default: one-bus]
    file: Option<PathBuf>,
    /// Open paused at step N of the search
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number_from(0))]
    step: Option<usize>,
    /// Play this plan, valid or not; with a map that has no agents, it also gives the trips
    #[arg(long, value_name = "PLAN")]
    plan_file: Option<PathBuf>,
    /// Set the least plan beside that plan, paused where they part or something collides
    #[arg(long, requires = "plan_file")]
    least: bool,
    /// Show another program's search, as `scmstar audit` reads it, and reload it when the file changes
    #[arg(long, value_name = "TRACE", conflicts_with_all = ["plan_file", "bug"])]
    trace_file: Option<PathBuf>,
    #[command(flatten)]
    flags: SceneFlags,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let file = args.file.clone().unwrap_or_else(|| BuiltIn::OPENING.into());
    let overrides = args.flags.overrides()?;
    let missing = match open_window(&file, &args, overrides) {
        Ok(exit) => return Ok(exit),
        Err(missing) => missing,
    };
    // A mistake in the files is reported before the want of a window.
    if Lesson::is_at(&file) {
        Lesson::open(&file)?;
        return Err(InputError::new(format!("cannot open a window, which a lesson needs: {missing}")).into());
    }
    let (opened, _) = open(&file, &args)?;
    if let Some(trace) = &args.trace_file {
        ForeignSearch::open(trace, &opened.scene, &args.flags.limits())?;
    }
    let mend = format!(
        "Without one, `scmstar solve {0}` prints the plan and `scmstar render {0} --out search.gif` draws the search",
        if Link::given_as(&file).is_some() { "LINK".into() } else { shown(&file) }
    );
    Err(InputError::new(format!("cannot open a window: {missing}")).mend(mend).into())
}

/// The scene, and the plan of `--plan-file`, which is ready to play on it.
fn open(file: &Path, args: &Args) -> Result<(Opened, Option<Playable>), InputError> {
    let Some(plan) = &args.plan_file else { return Ok((args.flags.open(file)?, None)) };
    let (playable, origin) = args.flags.open_with_plan(file, plan)?;
    Ok((Opened { scene: Scene::clone(&playable.scene), origin, notes: Vec::new() }, Some(playable)))
}

/// The error is what is missing for a window. A scene that cannot be read is reported both here and in the window.
#[cfg(feature = "gui")]
fn open_window(file: &Path, args: &Args, overrides: Overrides) -> Result<Exit, String> {
    use crate::app::state::Launch;
    use crate::app::{host, shell};
    use crate::formats::link::Target;
    use crate::trace::Step;

    host::check_display_and_driver()?;
    // In a window each search has the whole time limit.
    let limits = crate::search::Limits { control: Default::default(), ..args.flags.limits() };
    let step = args.step.map(Step::new);
    // Without its top bar, a window of its own would have no way out.
    let mut link = Link::given_as(file).and_then(Result::ok).map(|link| Link { is_embedded: false, ..link });
    let lesson = Lesson::is_at(file).then(|| Lesson::open(file)).transpose();
    let file = match link.as_mut().map(|link| &mut link.target) {
        Some(Target::Lesson { .. }) => BuiltIn::OPENING.as_ref(),
        Some(Target::Scene(_, moment)) => {
            moment.step = moment.step.filter(|_| step.is_none());
            file
        }
        None if matches!(lesson, Ok(Some(_))) => BuiltIn::OPENING.as_ref(),
        None => file,
    };
    let (opened, plan, lesson, exit) = match lesson.and_then(|lesson| Ok((open(file, args)?, lesson))) {
        Ok(((opened, plan), lesson)) => (Ok(opened), plan, lesson, Exit::Success),
        Err(error) => {
            super::output::remark(format_args!("error: {error}"));
            (Err(error), None, None, Exit::BadInput)
        }
    };
    let (trace_file, home) = (args.trace_file.clone().filter(|_| opened.is_ok()), host::storage::home());
    let launch = Launch {
        plan,
        beside_least: args.least,
        trace_file,
        link,
        lesson,
        overrides,
        limits,
        step,
        home,
        has_native_dialogs: true,
        ..Launch::of(opened)
    };
    shell::run(launch, |_| ()).map(|()| exit)
}

#[cfg(not(feature = "gui"))]
fn open_window(_: &Path, _: &Args, _: Overrides) -> Result<Exit, String> {
    Err("this build has no window, which comes with scmstar's default features".into())
}
