//! Files that need a MovingAI map beside them: a plan for mapf-visualizer, and a scenario for another solver.

use std::path::{Path, PathBuf};

use crate::formats::{map_text, read_map, read_trips, scenario_text, steps_text};
use crate::model::Plan;
use crate::scene::{Agent, Grid, InputError, Network, SaveError, Scene, check_writable, read_text, write_atomically};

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
        let map = place_for_map(&grid, file, |_, _| file.exists())?;
        let note = (!scene.is_classic() || !scene.resources.is_empty()).then_some(
            "The format holds only walls and paths: resources are left out, and agents may overlap above T = 0.",
        );
        Ok(Self { file: file.to_owned(), map, note, grid })
    }

    /// `plan` has no empty path.
    pub fn write_plan(&self, plan: &Plan) -> Result<(), SaveError> {
        self.write(&steps_text(&self.grid, plan))
    }

    pub fn for_trips(scene: &Scene, file: &Path) -> Result<Self, InputError> {
        let grid = grid_with_agents(scene, "a MovingAI scenario holds")?.clone();
        if name_of(file).contains(char::is_control) {
            let error = InputError::new("a row of a scenario cannot name a map with a tab or a line end in its name");
            return Err(error.mend("Export under another name"));
        }
        // Benchmarks come in just such pairs, and their maps serve other scenarios too.
        let is_ours = |map: &Path, old_grid: &Grid| {
            let old = read_text(file).unwrap_or_default();
            read_trips(&old, old_grid, None).is_ok_and(|trips| scenario_text(&name_of(map), old_grid, &trips) == old)
        };
        let map = place_for_map(&grid, file, is_ours)?;
        let has_unit_costs = scene.resources.is_empty() && scene.wait_cost == 1.0 && scene.turn_cost == 0.0;
        let note = (!scene.is_classic() || !scene.waiting || !has_unit_costs).then_some(
            "The format holds only walls and trips: another solver will plan at T = 0, with every move or wait at cost 1.",
        );
        Ok(Self { file: file.to_owned(), map, note, grid })
    }

    pub fn write_trips(&self, agents: &[Agent]) -> Result<(), SaveError> {
        self.write(&scenario_text(&name_of(&self.map), &self.grid, agents))
    }

    fn write(&self, text: &str) -> Result<(), SaveError> {
        let Self { file, map, grid, .. } = self;
        if read_text(map).is_ok_and(|old| is_plain(&old, grid)) {
            return write_atomically(file, text.as_bytes());
        }
        check_writable(map)?;
        write_atomically(file, text.as_bytes())?;
        write_atomically(map, map_text(grid).as_bytes())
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

/// The user named only `file`, so the one map that we may replace is that of an earlier export.
fn place_for_map(grid: &Grid, file: &Path, is_ours: impl Fn(&Path, &Grid) -> bool) -> Result<PathBuf, InputError> {
    let mut map = file.with_extension("map");
    let old_map = |map: &Path| read_text(map).ok().and_then(|text| Some((read_map(&text).ok()?, text)));
    // The same walls in other letters: one viewer would misread that map, and it is not ours to change.
    if old_map(&map).is_some_and(|(old, text)| old == *grid && !is_plain(&text, grid)) {
        map = file.with_extension("plain.map");
    }
    let may_use = |(old, text): (Grid, String)| {
        if old == *grid { is_plain(&text, grid) } else { text == map_text(&old) && is_ours(&map, &old) }
    };
    if map.exists() && !old_map(&map).is_some_and(may_use) {
        return Err(InputError::new("the scene's map belongs here, but another file has the name")
            .mend("Export under another name, or move that file")
            .in_file(&map));
    }
    Ok(map)
}

fn is_plain(text: &str, grid: &Grid) -> bool {
    text.trim_end() == map_text(grid).trim_end()
}

fn name_of(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
