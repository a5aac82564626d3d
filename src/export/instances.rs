//! A grid with its trips, in the formats of the course and of libMultiRobotPlanning.

use crate::scene::{Agent, Grid, StopId};

/// Row first, with a space between the stops.
pub fn course_text(grid: &Grid, agents: &[Agent]) -> String {
    let (width, height) = (grid.width(), grid.height());
    let terrain = |x, y| if grid.is_blocked(StopId(y * width + x)) { "@" } else { "." };
    let rows = (0..height).map(|y| (0..width).map(|x| terrain(x, y)).collect::<Vec<_>>().join(" ") + "\n");
    let trip = |agent: &Agent| {
        let ((from_x, from_y), (to_x, to_y)) = (grid.cell(agent.from), grid.cell(agent.to));
        format!("{from_y} {from_x} {to_y} {to_x}\n")
    };
    let (rows, trips): (String, String) = (rows.collect(), agents.iter().map(trip).collect());
    format!("{height} {width}\n{rows}{}\n{trips}", agents.len())
}

/// The agents have the names that libMultiRobotPlanning gives them in its schedules.
pub fn yaml_text(grid: &Grid, agents: &[Agent]) -> String {
    let cell = |stop| format!("{:?}", <[u32; 2]>::from(grid.cell(stop)));
    let walls = grid.blocked().map(cell).collect::<Vec<_>>().join(", ");
    let trip = |(index, agent): (usize, &Agent)| {
        format!("  - name: agent{index}\n    start: {}\n    goal: {}\n", cell(agent.from), cell(agent.to))
    };
    let trips: String = agents.iter().enumerate().map(trip).collect();
    format!("map:\n  dimensions: [{}, {}]\n  obstacles: [{walls}]\nagents:\n{trips}", grid.width(), grid.height())
}
