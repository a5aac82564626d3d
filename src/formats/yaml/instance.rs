//! An instance: `agents`, with a `map` or a `roadmap`.

use super::keys::check_instance_keys;
use super::node::Node;
use super::parse::parse;
use super::roadmap::read_roadmap;
use crate::formats::lines::Axes;
use crate::scene::{Agent, Grid, InputError, Network, Scene, StopFinder, limits};

const CELL: &str = "a stop as [x, y]";

pub fn read_instance(text: &str, notes: &mut Vec<String>) -> Result<Scene, InputError> {
    let root = parse(text)?;
    notes.extend(check_instance_keys(&root)?);
    let mut scene = match (root.optional("map", read_grid)?, root.optional("roadmap", read_roadmap)?) {
        (Some(grid), None) => Scene::new(Network::Grid(grid)),
        (None, Some(scene)) => scene,
        (grid, _) => {
            let cause = if grid.is_some() { "both a map and a roadmap" } else { "neither a map nor a roadmap" };
            return Err(root.placed(InputError::new(format!("the instance has {cause}")).mend("Give one of them")));
        }
    };
    let stops = StopFinder::new(&scene.network);
    let agents = root.each("agents", limits::AGENTS, |agent| read_agent(agent, &scene.network, &stops))?;
    let names: Vec<_>;
    (scene.agents, names) = agents.into_iter().unzip();
    scene.agent_names = scene.agent_ids().zip(names).filter_map(|(agent, name)| Some((agent, name?.into()))).collect();
    Ok(scene)
}

fn read_grid(map: &Node<'_>) -> Result<Grid, InputError> {
    let mut grid = map.required("dimensions", |size| {
        let (width, height) = size.whole_pair("[width, height]")?;
        Ok(Grid::new(limits::grid_side(width)?, limits::grid_side(height)?))
    })?;
    map.each("obstacles", usize::MAX, |wall| {
        Axes::XFirst.stop(&grid, wall.whole_pair(CELL)?).map(|stop| grid.set_blocked(stop, true))
    })?;
    Ok(grid)
}

fn read_agent<'n>(
    agent: &'n Node<'_>,
    network: &Network,
    stops: &StopFinder<'_>,
) -> Result<(Agent, Option<&'n str>), InputError> {
    let end = |end| {
        agent.required(end, |stop| match network {
            Network::Grid(grid) => Axes::XFirst.trip_end(grid, end, stop.whole_pair(CELL)?),
            Network::Graph(_) => stops.find(&stop.name()?.into()),
        })
    };
    Ok((Agent { from: end("start")?, to: end("goal")?, kind: 0 }, agent.optional("name", Node::name)?))
}
