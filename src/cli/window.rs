//! `scmstar [FILE]`: the window.

use std::path::PathBuf;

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
    let file = args.file.unwrap_or_else(|| BuiltIn::OPENING.into());
    Scene::open(&file, &args.flags.overrides())?;
    let mend = format!("Run `scmstar solve {}`, or install scmstar with its default features", file.display());
    Err(InputError::new("this build has no window").mend(mend).into())
}
