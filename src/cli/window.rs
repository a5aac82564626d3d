//! `scmstar [FILE]`: the window.

use std::path::{Path, PathBuf};

use super::flags::{SceneFlags, whole_number_from};
use super::{Exit, Failure};
use crate::scene::{BuiltIn, InputError, Scene};

#[derive(clap::Args)]
pub struct Args {
    /// A scene file (.ron), the name of a built-in scene, or a MovingAI .map [default: rush-hour]
    file: Option<PathBuf>,
    /// Open paused at step N of the search
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number_from(0))]
    step: Option<usize>,
    #[command(flatten)]
    flags: SceneFlags,
}

pub fn run(args: Args) -> Result<Exit, Failure> {
    let file = args.file.clone().unwrap_or_else(|| BuiltIn::OPENING.into());
    let missing = match open_window(&file, &args) {
        Ok(exit) => return Ok(exit),
        Err(missing) => missing,
    };
    Scene::open(&file, &args.flags.overrides())?;
    let mend = format!(
        "Without one, `scmstar solve {0}` prints the plan and `scmstar render {0} --out search.gif` draws the search",
        file.display()
    );
    Err(InputError::new(format!("cannot open a window: {missing}")).mend(mend).into())
}

/// The error is what is missing for a window. A scene that cannot be read is reported both here and in the window.
#[cfg(feature = "gui")]
fn open_window(file: &Path, args: &Args) -> Result<Exit, String> {
    use crate::app::shell;
    use crate::app::state::{Launch, home};
    use crate::trace::Step;

    shell::check_display_and_driver()?;
    let (overrides, limits, step) = (args.flags.overrides(), args.flags.limits(), args.step.map(Step::new));
    let opened =
        Scene::open(file, &overrides).inspect_err(|error| super::output::remark(format_args!("error: {error}")));
    let exit = if opened.is_ok() { Exit::Success } else { Exit::BadInput };
    shell::run(Launch { opened, overrides, limits, step, home: home(), has_native_dialogs: true }).map(|()| exit)
}

#[cfg(not(feature = "gui"))]
fn open_window(_: &Path, _: &Args) -> Result<Exit, String> {
    Err("this build has no window, which comes with scmstar's default features".into())
}
