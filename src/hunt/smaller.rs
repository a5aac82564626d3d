//! The scenes that are one change smaller than a given one.
//!
//! Each change lowers the first that it alters of these: agents, area, resources and their parts, walls, and the
//! length of the trips. So shrinking ends.

use super::walling::{Size, grid_from, is_wall};
use crate::model::Problem;
use crate::scene::{Agent, AgentType, Grid, Network, Point, Scene, StopId, Zone};

/// The changes that gain most come first.
pub fn smaller(scene: &Scene) -> Vec<Scene> {
    let Some(grid) = scene.network.grid() else { return Vec::new() };
    let changed = |change: &dyn Fn(&mut Scene)| {
        let mut scene = scene.clone();
        change(&mut scene);
        scene
    };
    let agents = (0..scene.agents.len()).filter(|_| scene.agents.len() > 1);
    let mut scenes: Vec<Scene> = agents.map(|agent| changed(&|it| _ = it.agents.remove(agent))).collect();
    scenes.extend(Cut::all(grid).filter_map(|cut| cut.applied_to(scene, grid)));
    for (index, resource) in scene.resources.iter().enumerate() {
        scenes.push(changed(&|it| remove_resource(it, index)));
        let zones = 0..resource.zones.as_ref().map_or(0, Vec::len);
        scenes.extend(zones.map(|zone| changed(&|it| _ = it.resources[index].zones.as_mut().map(|z| z.remove(zone)))));
        scenes.extend(resource.zones.is_some().then(|| changed(&|it| it.resources[index].zones = None)));
        scenes.extend((resource.lack_cost > 0.0).then(|| changed(&|it| it.resources[index].lack_cost = 0.0)));
    }
    scenes.extend((scene.agent_types.len() > 1).then(|| changed(&make_alike)));
    scenes.extend(grid.blocked().map(|wall| changed(&|it| it.network = without_wall(grid, wall))));
    scenes.extend(shorter_trips(scene).into_iter().map(|(agent, trip)| changed(&|it| it.agents[agent] = trip)));
    scenes.retain(has_room_for_everyone);
    scenes
}

/// A column or a row to take out.
#[derive(Clone, Copy)]
struct Cut {
    /// 0 for a column, 1 for a row.
    axis: usize,
    at: u32,
    /// Where the ends of trips that lie on it go: to the one after it, or to the one before.
    ends_go_on: bool,
}

impl Cut {
    fn all(grid: &Grid) -> impl Iterator<Item = Self> {
        let sides = [grid.width(), grid.height()].into_iter().enumerate().filter(|&(_, side)| side > 1);
        let lines = sides.flat_map(|(axis, side)| (0..side).rev().map(move |at| (axis, at)));
        lines.flat_map(|(axis, at)| [true, false].map(|ends_go_on| Self { axis, at, ends_go_on }))
    }

    /// `None` if a trip would end on a wall, or off the map.
    fn applied_to(self, scene: &Scene, grid: &Grid) -> Option<Scene> {
        let mut sides = [grid.width(), grid.height()];
        sides[self.axis] -= 1;
        let rest = grid_from(Size { width: sides[0], height: sides[1] }, |x, y| {
            let mut old = [x, y];
            old[self.axis] += u32::from(old[self.axis] >= self.at);
            is_wall(grid, old[0], old[1])
        });
        let moved = |stop| {
            let mut cell = <[u32; 2]>::from(grid.cell(stop)).map(i64::from);
            cell[self.axis] -= i64::from(cell[self.axis] >= i64::from(self.at) + i64::from(self.ends_go_on));
            rest.stop(cell[0], cell[1]).filter(|&stop| !rest.is_blocked(stop))
        };
        let trip = |agent: &Agent| Some(Agent { from: moved(agent.from)?, to: moved(agent.to)?, ..*agent });
        let agents = scene.agents.iter().map(trip).collect::<Option<_>>()?;
        let mut scene = Scene { network: Network::Grid(rest), agents, ..scene.clone() };
        for zones in scene.resources.iter_mut().filter_map(|resource| resource.zones.as_mut()) {
            *zones = zones.iter().filter_map(|&zone| self.rest_of(zone)).collect();
        }
        Some(scene)
    }

    fn rest_of(self, zone: Zone) -> Option<Zone> {
        let moved = |point: Point| {
            let mut at = [point.x, point.y];
            at[self.axis] -= f64::from(at[self.axis] > f64::from(self.at));
            Point::new(at[0], at[1])
        };
        match zone {
            Zone::Circle { center, radius } => Some(Zone::Circle { center: moved(center), radius }),
            Zone::Rect { min, max } => {
                let (min, max) = (moved(min), moved(max));
                (min.x < max.x && min.y < max.y).then_some(Zone::Rect { min, max })
            }
        }
    }
}

fn remove_resource(scene: &mut Scene, resource: usize) {
    scene.resources.remove(resource);
    scene.agent_types.iter_mut().for_each(|kind| _ = kind.cdfs.remove(resource));
}

fn make_alike(scene: &mut Scene) {
    scene.agent_types = vec![AgentType::default_for(scene.resources.len())];
    scene.agents.iter_mut().for_each(|agent| agent.kind = 0);
}

fn without_wall(grid: &Grid, wall: StopId) -> Network {
    let mut grid = grid.clone();
    grid.set_blocked(wall, false);
    Network::Grid(grid)
}

/// Each trip with one of its ends moved towards the other: far along one cheapest way, or a step along any.
fn shorter_trips(scene: &Scene) -> Vec<(usize, Agent)> {
    let ends = scene.agents.iter().flat_map(|&trip| [trip, Agent { from: trip.to, to: trip.from, ..trip }]);
    let both_ways = Problem::of(Scene { agents: ends.collect(), resources: Vec::new(), ..scene.clone() });
    let mut trips = Vec::new();
    for way in both_ways.scene().agent_ids() {
        let (agent, is_back) = (way.index() / 2, way.index() % 2 == 1);
        let far = both_ways.policy_path(way).into_iter().skip(2).rev();
        let steps = both_ways.actions(way, both_ways.source(way)).into_iter();
        let near = steps.filter(|step| step.to_go < both_ways.cost_alone(way)).map(|step| step.to.stop());
        let trip = scene.agents[agent];
        let moved = |stop| if is_back { Agent { to: stop, ..trip } } else { Agent { from: stop, ..trip } };
        trips.extend(far.chain(near).map(|stop| (agent, moved(stop))));
    }
    trips
}

/// No solver expects two agents to share a source or a destination at T = 0.
fn has_room_for_everyone(scene: &Scene) -> bool {
    let is_apart = |(index, one): (usize, &Agent)| {
        scene.agents[..index].iter().all(|other| one.from != other.from && one.to != other.to)
    };
    !scene.is_classic() || scene.agents.iter().enumerate().all(is_apart)
}
