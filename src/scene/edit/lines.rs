//! Edits of a graph's lines.

use super::free_name;
use super::{Refusal, remove};
use crate::scene::Line;
use crate::scene::{Graph, LineId, Scene, limits};

impl Graph {
    /// A line to start from, under a name that is still free.
    pub fn new_line(&self) -> Line {
        Line { name: free_name("Line ", self.lines.iter().map(|line| &line.name)), ..Line::default() }
    }
}

impl Scene {
    pub(super) fn remove_line(&mut self, removed: LineId) -> Result<(), Refusal> {
        let graph = self.graph_mut()?;
        remove(&mut graph.lines, removed.index(), "line")?;
        for edge in &mut graph.edges {
            edge.lines.retain(|line| *line != removed);
            edge.lines.iter_mut().for_each(|line| line.0 -= u32::from(*line > removed));
        }
        Ok(())
    }

    pub(super) fn set_line_capacity(&mut self, line: LineId, capacity: f64) -> Result<(), Refusal> {
        limits::NOT_NEGATIVE.check(capacity)?;
        self.check_capacity_of_ride(capacity)?;
        let edges = self.graph_mut()?.edges.iter_mut();
        edges.filter(|edge| edge.lines.contains(&line)).for_each(|edge| edge.capacity = capacity);
        Ok(())
    }
}
