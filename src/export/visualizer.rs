//! A plan for mapf-visualizer: its solution text, and beside it the MovingAI map that it needs.

use std::path::{Path, PathBuf};

use crate::model::{Plan, stop_at};
use crate::scene::{Grid, InputError, Network, SaveError, Scene, read_map, read_text, write_atomically};

/// The pair of files, once it is clear that they can hold the scene and would destroy nothing.
pub struct VisualizerFiles {
    pub solution: PathBuf,
    pub map: PathBuf,
    /// What of the scene the viewer will not show.
    pub note: Option<&'static str>,
    grid: Grid,
    map_is_in_place: bool,
}

impl VisualizerFiles {
    pub fn new(scene: &Scene, solution: &Path) -> Result<Self, InputError> {
        let Network::Grid(grid) = &scene.network else {
            return Err(InputError::new("mapf-visualizer shows only grids, and this scene is a graph")
                .mend("Export it as .trace.json or .ron instead"));
        };
        let map = solution.with_extension("map");
        let old_text = read_text(&map).unwrap_or_default();
        let old_grid = read_map(&old_text).ok();
        let map_is_in_place = old_grid.as_ref() == Some(grid);
        // The user named only the .txt, so the one map that we may replace is that of an earlier export.
        let is_earlier_export = solution.exists() && old_grid.is_some_and(|old| old.to_map() == old_text);
        if map.exists() && !map_is_in_place && !is_earlier_export {
            return Err(InputError::new("the scene's map belongs here, but another file has the name")
                .mend("Export under another name, or move that file")
                .in_file(&map));
        }
        let note = (!scene.is_classic() || !scene.resources.is_empty()).then_some(
            "The format holds only walls and paths: resources are left out, and agents may overlap above T = 0.",
        );
        Ok(Self { solution: solution.to_owned(), map, note, grid: grid.clone(), map_is_in_place })
    }

    pub fn write(&self, plan: &Plan) -> Result<(), SaveError> {
        write_atomically(&self.solution, solution_text(&self.grid, plan).as_bytes())?;
        if self.map_is_in_place { Ok(()) } else { write_atomically(&self.map, self.grid.to_map().as_bytes()) }
    }
}

/// Only the step lines, since one viewer refuses LaCAM's header.
fn solution_text(grid: &Grid, plan: &Plan) -> String {
    let line = |step| {
        let cells = plan.paths.iter().map(|path| grid.cell(stop_at(path, step)));
        format!("{step}:{}\n", cells.map(|(x, y)| format!("({x},{y}),")).collect::<String>())
    };
    (0..=plan.last_step()).map(line).collect()
}
