//! A feed that has been read, and the scenes that it makes.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::choice::{Choice, select};
use super::files::{FeedFiles, STOP_TIMES};
use super::geography::to_thousandths;
use super::hops::read_hops;
use super::network::{SHORTEST, graph_of};
use super::notes::{Notes, Remark};
use super::reading::{Reading, Watcher};
use super::routes::{Route, read_routes_and_trips};
use super::stations::Stations;
use super::transfers::Transfers;
use crate::formats::notes::{self, warning};
use crate::scene::random::seeded;
use crate::scene::{AgentType, Demand, InputError, Network, Resource, Scene, Solver, add_riders, counted, quoted};

/// All of a feed that a scene needs. It is small, however long the timetable was.
#[derive(Debug, Serialize, Deserialize)]
pub struct Feed {
    routes: Vec<Route>,
    stations: Stations,
    transfers: Transfers,
    notes: Vec<String>,
}

impl Feed {
    /// An error's `file` is the table, if it concerns one.
    pub fn read(files: &FeedFiles<'_>, watcher: Watcher<'_>) -> Result<Self, InputError> {
        let mut reading = Reading::new(files, watcher)?;
        let stations = Stations::read(&mut reading)?;
        let (mut routes, trips) = read_routes_and_trips(&mut reading)?;
        let transfers = Transfers::read(&mut reading, &stations)?;
        read_hops(&mut reading, &stations, &trips, &mut routes)?;
        let (listed, mut notes) = (routes.len(), reading.notes.sentences());
        routes.retain(|route| !route.hops.is_empty());
        if routes.is_empty() {
            return Err(no_network(&reading.notes));
        }
        if routes.len() < listed {
            notes.push(format!("Left out {} on which no trip runs.", counted(listed - routes.len(), "route")));
        }
        if !files.others.is_empty() {
            let others = notes::listed(&files.others, |folder| quoted(&format!("{folder}/")));
            notes.insert(0, warning(format!("passed over the tables of other feeds, in {others}")));
        }
        Ok(Self { routes, stations, transfers, notes })
    }

    /// Those on which some trip runs, as the feed lists them. Never empty.
    pub fn routes(&self) -> &[Route] {
        &self.routes
    }

    /// What was skipped or made good, a sentence for each kind.
    #[cfg(test)]
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The routes that `words` name by id, mode or name, or all if there are none, with the usual riders.
    /// The sentences say where a word could mean two routes.
    pub fn choice(&self, words: &[String]) -> Result<(Choice, Vec<String>), InputError> {
        let (routes, notes) = select(&self.routes, words)?;
        Ok((Choice { routes, riders: None, seed: Choice::SEED }, notes))
    }

    /// The fewest words for which [`Self::choice`] takes just these routes, of which there must be one.
    pub fn words_for(&self, taken: &[bool]) -> Vec<String> {
        super::choice::words_for(&self.routes, taken)
    }

    /// It has no title.
    pub fn scene(&self, choice: &Choice) -> Result<Scene, InputError> {
        let chosen: Vec<&Route> =
            self.routes.iter().zip(&choice.routes).filter_map(|(route, taken)| taken.then_some(route)).collect();
        if chosen.is_empty() {
            return Err(InputError::new("no route is chosen").mend("Choose at least one"));
        }
        let graph = graph_of(&chosen, &self.stations, &self.transfers)?;
        let riders = choice.riders.unwrap_or_else(|| if graph.core().len() > 1 { Choice::RIDERS } else { 0 });
        let seats = Resource { name: "Seats".into(), supply: 5.0, satisfying: 1.0, lack_cost: 0.0, zones: None };
        let mut scene = Scene {
            resources: vec![seats],
            agent_types: vec![AgentType::default_for(1)],
            threshold: 0.35,
            delta: 3.0,
            wait_cost: SHORTEST,
            solver: Solver::Fast,
            ..Scene::new(Network::Graph(Arc::new(graph)))
        };
        add_riders(&mut scene, riders, Demand::Even, &mut seeded(choice.seed))?;
        scene.check().map(|()| scene)
    }

    /// What was read into a `scene` of this feed, and then what was skipped.
    pub fn report(&self, scene: &Scene) -> Vec<String> {
        let Some(graph) = scene.network.graph() else { return self.notes.clone() };
        let routes = match self.routes.len() {
            all if all == graph.lines.len() => counted(all, "route"),
            all => format!("{} of {all} routes", graph.lines.len()),
        };
        let (stops, edges) = (counted(graph.stops.len(), "stop"), counted(graph.edges.len(), "edge"));
        let walks = graph.edges.iter().filter(|edge| edge.is_walk()).count();
        let kilometres = to_thousandths(graph.edges.iter().map(|edge| edge.length).sum());
        let core = match graph.core().len() {
            0 | 1 => "No two stops reach each other, so no riders can be drawn".into(),
            core if core == graph.stops.len() => "All stops reach each other".into(),
            core => format!("{core} of the stops all reach each other"),
        };
        let read =
            format!("Read {routes}: {stops} and {edges} ({}), {kilometres:.1} km. {core}.", counted(walks, "walk"));
        std::iter::once(read).chain(self.notes.iter().cloned()).collect()
    }

    /// The id by which a scene knows the stop or platform `id`.
    pub fn station_id(&self, id: &str) -> Option<&str> {
        self.stations.station_of(id).map(|row| self.stations.get(row).id.as_str())
    }

    pub fn lacks_position(&self, id: &str) -> bool {
        self.stations.station_of(id).is_some_and(|row| self.stations.get(row).position.is_none())
    }
}

/// Why no route has a stop.
fn no_network(notes: &Notes) -> InputError {
    if notes.has(Remark::OnDemand) {
        return InputError::new("this feed has only on-demand service (GTFS-Flex), in areas without fixed stops")
            .mend("A network needs a feed whose trips run from stop to stop");
    }
    let skipped: Vec<String> = notes.sentences().into_iter().filter(|note| note.starts_with("Skipped")).collect();
    InputError::new("no trip of the feed visits a stop").mend(match skipped.is_empty() {
        true => format!("{STOP_TIMES} has no rows"),
        false => skipped.join(" ").trim_end_matches('.').into(),
    })
}
