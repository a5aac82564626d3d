//! `scmstar generate`

use std::fs;
use std::path::PathBuf;

use super::flags::whole_number_from;
use super::terminal::shown;
use super::variety::VarietyArgs;
use super::{Exit, Failure, output};
use crate::hunt::different_scenes;
use crate::scene::{InputError, counted, limits, write_atomically};

const MOST_SCENES: usize = 100_000;

/// Write small random scenes, as a suite for `scmstar hunt --suite`
#[derive(clap::Args)]
#[command(after_help = "Examples:
  scmstar generate --out suite --scenes 200 --seed 7
  scmstar hunt --suite suite --course cbs.py:CBSSolver")]
pub struct Args {
    /// The folder to write to; no file in it is replaced
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// How many to write. They start tiny and grow
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = whole_number_from(1))]
    #[arg(default_value_t = 100)]
    scenes: usize,
    #[command(flatten)]
    variety: VarietyArgs,
}

pub fn run(args: &Args) -> Result<Exit, Failure> {
    limits::check_count(args.scenes, MOST_SCENES, "scenes").map_err(|error| error.under("--scenes"))?;
    let (bar, mut new_files) = (output::progress_bar("drawing scene {pos} of {len} {wide_bar}"), Vec::new());
    bar.set_length(args.scenes as u64);
    let digits = args.scenes.to_string().len().max(4);
    for (number, scene) in (1..=args.scenes).zip(different_scenes(args.variety.variety())) {
        let (file, text) = (args.out.join(format!("scene-{number:0digits$}.ron")), scene.to_ron());
        if file.symlink_metadata().is_err() {
            new_files.push((file, text));
        } else if !fs::read(&file).is_ok_and(|old| old == text.as_bytes()) {
            let error = InputError::new("another file has this name, so nothing was written");
            return Err(error.mend_in_terminal("Give a new folder with --out").in_file(&file).into());
        }
        bar.inc(1);
    }
    drop(bar);
    let no_folder = |error| InputError::new(format!("cannot make this folder: {error}")).in_file(&args.out);
    fs::create_dir_all(&args.out).map_err(no_folder)?;
    new_files.iter().try_for_each(|(file, text)| write_atomically(file, text.as_bytes()))?;
    output::print(format_args!("Wrote {} to {}", counted(args.scenes, "scene"), shown(&args.out)))?;
    Ok(Exit::Success)
}
