//! Edits of a grid: walls and size.

use rustc_hash::FxHashSet;

use super::{Applied, Refusal};
use crate::scene::{Grid, Network, Scene, StopId, counted, limits};

impl Scene {
    fn grid_mut(&mut self) -> Result<&mut Grid, Refusal> {
        match &mut self.network {
            Network::Grid(grid) => Ok(grid),
            Network::Graph(_) => Err(Refusal("Only a grid has walls and a size; this scene is a graph.".into())),
        }
    }

    pub(super) fn paint_walls(&mut self, mut stops: Vec<StopId>) -> Applied {
        let painted: FxHashSet<StopId> = stops.iter().copied().collect();
        let in_the_way = self.agents_using(|stop| painted.contains(&stop));
        if in_the_way.is_some() {
            let ends: FxHashSet<StopId> = self.agents.iter().flat_map(|agent| [agent.from, agent.to]).collect();
            stops.retain(|stop| !ends.contains(stop));
        }
        self.set_walls(&stops, true)?;
        match in_the_way {
            Some(agents) if stops.is_empty() => {
                Err(Refusal(format!("A wall cannot stand on the source or destination of {agents}.")))
            }
            agents => Ok(agents.map(|agents| format!("Left a gap at the source or destination of {agents}."))),
        }
    }

    pub(super) fn set_walls(&mut self, stops: &[StopId], blocked: bool) -> Result<(), Refusal> {
        let stop_count = self.network.stop_count();
        let grid = self.grid_mut()?;
        if stops.iter().any(|stop| stop.index() >= stop_count) {
            return Err(Refusal("That stop is off the grid.".into()));
        }
        stops.iter().for_each(|stop| grid.set_blocked(*stop, blocked));
        Ok(())
    }

    pub(super) fn resize_grid(&mut self, width: u32, height: u32) -> Applied {
        let old = self.grid_mut()?.clone();
        let empty = Grid::new(limits::grid_side(width.into())?, limits::grid_side(height.into())?);
        let renumbered = |stop| {
            let (x, y) = old.cell(stop);
            empty.stop(x.into(), y.into())
        };
        if let Some(agents) = self.agents_using(|stop| renumbered(stop).is_none()) {
            let size = format!("{width} × {height}");
            return Err(Refusal(format!(
                "A {size} grid would cut off {agents}. Move or delete what lies outside first."
            )));
        }
        for end in self.agents.iter_mut().flat_map(|agent| [&mut agent.from, &mut agent.to]) {
            *end = renumbered(*end).unwrap_or(*end);
        }
        let (mut resized, mut lost) = (empty.clone(), 0);
        for wall in old.blocked() {
            match renumbered(wall) {
                Some(wall) => resized.set_blocked(wall, true),
                None => lost += 1,
            }
        }
        self.network = Network::Grid(resized);
        Ok((lost > 0).then(|| format!("Removed {} outside the new size.", counted(lost, "wall"))))
    }
}
