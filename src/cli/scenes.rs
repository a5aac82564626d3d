//! `scmstar scenes`

use super::{Exit, Failure, output};
use crate::scene::BuiltIn;

pub fn run() -> Result<Exit, Failure> {
    let width = BuiltIn::ALL.iter().map(|scene| scene.name.len()).max().unwrap_or_default();
    for scene in BuiltIn::ALL {
        output::print(format_args!("{:width$}  {}", scene.name, scene.summary()))?;
    }
    Ok(Exit::Success)
}
