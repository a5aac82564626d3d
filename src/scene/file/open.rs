//! Opens whatever the user named: a scene file, a built-in scene or a MovingAI map.

use std::path::{Path, PathBuf};

use super::{movingai, read_text};
use crate::scene::words::nearest;
use crate::scene::{BuiltIn, InputError, Network, Scene, Solver};

/// What the user asks for on top of what the file says.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overrides {
    pub solver: Option<Solver>,
    pub threshold: Option<f64>,
    pub delta: Option<f64>,
    pub inflation: Option<f64>,
    /// Keep only the first so many agents.
    pub agents: Option<usize>,
    /// The trips for a MovingAI map.
    pub scen: Option<PathBuf>,
}

/// Where a scene came from, and so whether it can be saved back there.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Origin {
    File(PathBuf),
    BuiltIn(&'static str),
    Map(PathBuf),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Opened {
    pub scene: Scene,
    pub origin: Origin,
}

impl Scene {
    /// Opens the file `name`, or else the built-in scene of that name.
    pub fn open(name: &Path, overrides: &Overrides) -> Result<Opened, InputError> {
        let opened = read(name, overrides)
            .and_then(|Opened { scene, origin }| Ok(Opened { scene: overrides.applied_to(scene)?, origin }));
        opened.map_err(|error| error.in_file(name))
    }
}

impl Overrides {
    pub fn applied_to(&self, mut scene: Scene) -> Result<Scene, InputError> {
        scene.solver = self.solver.unwrap_or(scene.solver);
        scene.threshold = self.threshold.unwrap_or(scene.threshold);
        scene.delta = self.delta.unwrap_or(scene.delta);
        scene.inflation = self.inflation.unwrap_or(scene.inflation);
        let (present, wanted) = (scene.agents.len(), self.agents.unwrap_or(scene.agents.len()));
        if wanted > present {
            let error = InputError::new(format!("--agents asks for {wanted} agents, but there are only {present}"));
            return Err(error.mend(format!("Ask for at most {present}")));
        }
        scene.agents.truncate(wanted);
        scene.check_on_valid_network()?;
        Ok(scene)
    }
}

/// Whether the file's name ends in `.extension`, in either case.
pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

fn read(name: &Path, overrides: &Overrides) -> Result<Opened, InputError> {
    let built_in = name.to_str().and_then(BuiltIn::named).filter(|_| !name.is_file());
    let opened = if let Some(built_in) = built_in {
        Opened { scene: built_in.scene()?, origin: Origin::BuiltIn(built_in.name) }
    } else if has_extension(name, "scen") {
        return Err(
            InputError::new("a scenario holds only trips").mend("Open its .map, and give this file with --scen")
        );
    } else {
        let text = read_text(name).map_err(|error| suggest_built_in(error, name))?;
        if has_extension(name, "map") || movingai::looks_like_map(&text) {
            return Ok(Opened { scene: map_scene(name, &text, overrides)?, origin: Origin::Map(name.to_owned()) });
        }
        Opened { scene: Scene::from_ron(&text)?, origin: Origin::File(name.to_owned()) }
    };
    match overrides.scen {
        Some(_) => {
            Err(InputError::new("--scen goes with a MovingAI .map, but this is a scene").mend("Leave --scen out"))
        }
        None => Ok(opened),
    }
}

fn map_scene(path: &Path, text: &str, overrides: &Overrides) -> Result<Scene, InputError> {
    let grid = movingai::read_map(text)?;
    let agents = match (&overrides.scen, overrides.agents) {
        (Some(scen), first) => movingai::read_trips(&read_text(scen)?, &grid, first).map_err(|e| e.in_file(scen))?,
        (None, Some(1..)) => return Err(InputError::new("a map has no agents").mend("Give its trips with --scen")),
        (None, _) => Vec::new(),
    };
    let title = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    Ok(Scene { title, threshold: 0.0, agents, ..Scene::new(Network::Grid(grid)) })
}

/// A bare word that names no file was probably meant as a built-in scene.
fn suggest_built_in(error: InputError, name: &Path) -> InputError {
    let is_bare_word = name.extension().is_none() && name.components().count() == 1 && name != Path::new("-");
    let names: Vec<&str> = BuiltIn::ALL.iter().map(|scene| scene.name).collect();
    match nearest(&name.to_string_lossy(), &names) {
        Some(nearest) if is_bare_word && !name.exists() => InputError::new("no such file or built-in scene")
            .mend(format!("Did you mean {nearest}? `scmstar scenes` lists the built-in ones")),
        _ => error,
    }
}
