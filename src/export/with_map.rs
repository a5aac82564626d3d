//! Files that need a MovingAI map beside them: a plan for mapf-visualizer, and a scenario for another solver.

use std::error::Error;
use std::io::Read;
use std::path::{Path, PathBuf};

use crate::formats::{FileKind, kind_of, map_text, read_map, scenario_text, steps_text};
use crate::model::Plan;
use crate::scene::{
    Agent, Grid, InputError, Network, Scene, has_extension, is_stamped, printable_name, read_text, store, write_set,
};

/// Enough of a file to tell its kind and the map that it names.
const HEAD_BYTES: u64 = 4096;

/// A file and its map, once it is clear that they can hold the scene and would destroy nothing.
pub struct FileWithMap {
    pub file: PathBuf,
    pub map: PathBuf,
    /// What of the scene the other program will not know.
    pub note: Option<&'static str>,
    grid: Grid,
}

impl FileWithMap {
    pub fn for_plan(scene: &Scene, file: &Path) -> Result<Self, InputError> {
        let grid = grid_with_agents(scene, "mapf-visualizer shows")?.clone();
        let map = place_for_map(&grid, file)?;
        let note = (!scene.is_classic() || !scene.resources.is_empty()).then_some(
            "The format holds only walls and paths: resources are left out, and agents may overlap above T = 0.",
        );
        Ok(Self { file: file.to_owned(), map, note, grid })
    }

    /// `plan` has no empty path.
    pub fn write_plan(&self, plan: &Plan) -> Result<(), Box<dyn Error>> {
        self.write(&steps_text(&self.grid, plan))
    }

    pub fn for_trips(scene: &Scene, file: &Path) -> Result<Self, InputError> {
        let grid = grid_with_agents(scene, "a MovingAI scenario holds")?.clone();
        if name_of(file).contains(char::is_control) {
            let error = InputError::new("a row of a scenario cannot name a map with a tab or a line end in its name");
            return Err(error.mend("Export under another name"));
        }
        let map = place_for_map(&grid, file)?;
        let has_unit_costs = scene.resources.is_empty() && scene.wait_cost == 1.0 && scene.turn_cost == 0.0;
        let note = (!scene.is_classic() || !scene.waiting || !has_unit_costs).then_some(
            "The format holds only walls and trips: another solver will plan at T = 0, with every move or wait at cost 1.",
        );
        Ok(Self { file: file.to_owned(), map, note, grid })
    }

    pub fn write_trips(&self, agents: &[Agent]) -> Result<(), Box<dyn Error>> {
        self.write(&scenario_text(&name_of(&self.map), &self.grid, agents))
    }

    fn write(&self, text: &str) -> Result<(), Box<dyn Error>> {
        let Self { file, map, grid, .. } = self;
        // A search may have run since the place was chosen.
        check_free(map, grid, file)?;
        let walls = (!holds(map, grid)).then(|| map_text(grid));
        let companion = walls.as_ref().map(|walls| (map.as_path(), walls.as_bytes()));
        Ok(write_set((file, text.as_bytes()), companion.as_slice())?)
    }
}

fn grid_with_agents<'a>(scene: &'a Scene, format_takes: &str) -> Result<&'a Grid, InputError> {
    match &scene.network {
        Network::Graph(_) => Err(InputError::new(format!("{format_takes} only grids, and this scene is a graph"))
            .mend("Export it as .trace.json or .ron instead")),
        Network::Grid(_) if scene.agents.is_empty() => {
            Err(InputError::new("the scene has no agents, so there is nothing to export")
                .mend("Add agents")
                .mend_in_terminal("Add agents, or give a map its trips with --scen"))
        }
        Network::Grid(grid) => Ok(grid),
    }
}

fn place_for_map(grid: &Grid, file: &Path) -> Result<PathBuf, InputError> {
    let mut map = file.with_extension("map");
    // The same walls in other letters: one viewer would misread that map, and it is not ours to change.
    if !holds(&map, grid) && read_text(&map).is_ok_and(|text| read_map(&text).is_ok_and(|old| old == *grid)) {
        map = file.with_extension("plain.map");
    }
    check_free(&map, grid, file).map(|()| map)
}

/// The user named only `file`, so the one map that we may replace is that which we wrote for it alone.
fn check_free(map: &Path, grid: &Grid, file: &Path) -> Result<(), InputError> {
    if !map.exists() || holds(map, grid) {
        return Ok(());
    }
    let users = users_of(map, file);
    let cause = match users.iter().find(|user| user.file_name() != file.file_name()) {
        _ if !is_stamped(map) || users.is_empty() => "another file has the name".into(),
        Some(other) => format!("{} needs the map that is there", printable_name(other)),
        None => return Ok(()),
    };
    let error = InputError::new(format!("the scene's map belongs here, but {cause}"));
    Err(error.mend("Export under another name, or move that file").in_file(map))
}

/// The files beside `map` that name it, and the plan that an export under the name of `file` would pair it with.
fn users_of(map: &Path, file: &Path) -> Vec<PathBuf> {
    let name = name_of(map).to_lowercase();
    let uses_it = |other: &PathBuf| {
        let mut head = Vec::new();
        _ = store::open(other).and_then(|opened| opened.take(HEAD_BYTES).read_to_end(&mut head));
        let head = String::from_utf8_lossy(&head).to_lowercase();
        let names_it = head.match_indices(&name).any(|(at, _)| head[..at].ends_with(['\t', ' ', '/', '\\', '=']));
        match kind_of(head.as_bytes()) {
            FileKind::Scenario => names_it,
            FileKind::Plan => names_it || (other.file_stem() == file.file_stem() && has_extension(other, "txt")),
            _ => false,
        }
    };
    store::files_beside(map).into_iter().filter(|other| store::is_file(other)).filter(uses_it).collect()
}

/// Whether the file is already the map that we would write.
fn holds(map: &Path, grid: &Grid) -> bool {
    read_text(map).is_ok_and(|text| text.trim_end() == map_text(grid).trim_end())
}

fn name_of(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
