//! The whole public interface. Its types wrap the private ones, which are thus free to change.

use std::fmt;
use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

pub use crate::export::Event;
use crate::export::{OwnedEvents, path_refs};
use crate::formats;
use crate::model::{self, Cost, Model, Solution};
use crate::scene::{self, Agent, Edit, InputError, Network, Overrides, Point, Resource, StopFinder, StopId, Zone};
pub use crate::scene::{Solver, StopRef as Stop, UnknownSolver};
use crate::search::{self, Observer};

/// A network, its resources and its agents. It is always valid: a change that would break it is refused.
///
/// The methods build grids. Graphs and agent types come from [`Scene::from_ron`].
#[derive(Clone, Debug, PartialEq)]
pub struct Scene(Arc<scene::Scene>);

impl Scene {
    /// An open grid with no resources and no agents, and the scene file's defaults for the rest.
    pub fn grid(width: u32, height: u32) -> Result<Self, Error> {
        Ok(Self(Arc::new(scene::Scene::empty_grid(width, height)?)))
    }

    /// Reads the text of a scene file.
    ///
    /// ```
    /// let error = scmstar::Scene::from_ron("(network: Grid(width: 2, height: 2), treshold: 0.5)").unwrap_err();
    /// assert_eq!(error.place(), Some((1, 38)));
    /// assert!(error.to_string().contains("Did you mean \"threshold\"?"));
    /// ```
    pub fn from_ron(text: &str) -> Result<Self, Error> {
        Ok(Self(Arc::new(scene::Scene::from_ron(text)?)))
    }

    /// Reads a scene file, a MovingAI map, a course instance or a YAML instance, packed or not.
    ///
    /// ```
    /// let course = "2 3\n. . .\n@ . @\n1\n0 0 1 1\n";
    /// let outcome = scmstar::Scene::from_bytes(course.as_bytes())?.solve(Default::default());
    /// assert_eq!(outcome.plan().map(|plan| plan.cost()), Some(2.0));
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        Ok(Self(Arc::new(formats::read_scene(bytes)?)))
    }

    /// Opens a file that [`Scene::from_bytes`] reads, a MovingAI scenario that has its map beside it, or a built-in
    /// scene such as `"figure-3"`.
    pub fn open(name: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(name.as_ref(), &Overrides::default())
    }

    /// Opens a MovingAI map with the first `agents` trips of a scenario, at T = 0.
    pub fn open_movingai(map: impl AsRef<Path>, scenario: impl AsRef<Path>, agents: usize) -> Result<Self, Error> {
        let scen = Some(scenario.as_ref().to_owned());
        Self::open_with(map.as_ref(), &Overrides { scen, agents: Some(agents), ..Overrides::default() })
    }

    /// The text of a scene file that reads back equal.
    pub fn to_ron(&self) -> String {
        self.0.to_ron()
    }

    /// The name that a file gave to an agent, counted from 0.
    pub fn agent_name(&self, agent: usize) -> Option<&str> {
        self.0.agent_name(self.0.agent_ids().nth(agent)?)
    }

    /// Blocks stops of a grid. The sources and destinations of its agents stay free.
    pub fn add_walls(&mut self, walls: impl IntoIterator<Item = (u32, u32)>) -> Result<&mut Self, Error> {
        let walls = walls.into_iter().map(|wall| self.find(wall)).collect::<Result<_, _>>()?;
        self.edit(&Edit::PaintWalls(walls))
    }

    /// Adds a resource that is everywhere until it gets a zone. Every agent type is Sigmoid on it.
    ///
    /// A fully covered edge provides `supply`, a rider needs `satisfying`, and each unit of length outside the
    /// zones costs `lack_cost` more.
    pub fn add_resource(
        &mut self,
        name: &str,
        supply: f64,
        satisfying: f64,
        lack_cost: f64,
    ) -> Result<&mut Self, Error> {
        self.edit(&Edit::AddResource(Resource { name: name.into(), supply, satisfying, lack_cost, zones: None }))
    }

    /// Gives the named resource a rectangular zone between two corners.
    pub fn add_rect_zone(&mut self, resource: &str, min: (f64, f64), max: (f64, f64)) -> Result<&mut Self, Error> {
        self.add_zone(resource, Zone::Rect { min: Point::new(min.0, min.1), max: Point::new(max.0, max.1) })
    }

    /// Gives the named resource a round zone.
    pub fn add_circle_zone(&mut self, resource: &str, center: (f64, f64), radius: f64) -> Result<&mut Self, Error> {
        self.add_zone(resource, Zone::Circle { center: Point::new(center.0, center.1), radius })
    }

    /// Adds an agent of the first type. A stop is `(x, y)` on a grid and a name on a graph.
    pub fn add_agent(&mut self, from: impl Into<Stop>, to: impl Into<Stop>) -> Result<&mut Self, Error> {
        self.edit(&Edit::AddAgent(Agent { from: self.find(from)?, to: self.find(to)?, kind: 0 }))
    }

    /// Adds agents of random types on random trips that they can make. A seed gives the same ones everywhere.
    pub fn add_random_agents(&mut self, count: usize, seed: u64) -> Result<&mut Self, Error> {
        self.edit(&Edit::AddRandomAgents { count, seed })
    }

    /// Sets T, from 0 (classic M*) to 1 (nobody ever collides).
    pub fn set_threshold(&mut self, threshold: f64) -> Result<&mut Self, Error> {
        self.edit(&Edit::SetThreshold(threshold))
    }

    /// Sets δ for the agent types that have none of their own.
    pub fn set_delta(&mut self, delta: f64) -> Result<&mut Self, Error> {
        self.edit(&Edit::SetDelta(delta))
    }

    /// Sets the factor on the heuristic, from 1. A least cost becomes at most that many times the least.
    pub fn set_inflation(&mut self, inflation: f64) -> Result<&mut Self, Error> {
        self.edit(&Edit::SetInflation(inflation))
    }

    /// Chooses the solver, which is [`Solver::ScMstar`] unless the scene says otherwise.
    pub fn set_solver(&mut self, solver: Solver) -> &mut Self {
        Arc::make_mut(&mut self.0).solver = solver;
        self
    }

    /// Searches for a plan.
    ///
    /// ```
    /// use scmstar::{Limits, Scene, Solver};
    ///
    /// let outcome = Scene::open("figure-3")?.set_solver(Solver::Exact).solve(Limits::default());
    /// assert_eq!(outcome.plan().map(|plan| plan.cost()), Some(10.5));
    /// assert!(outcome.guaranteed());
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn solve(&self, limits: Limits) -> Outcome {
        self.run(limits, None)
    }

    /// Searches for a plan, and hands each step of the search to `observe`.
    pub fn solve_observed(&self, limits: Limits, observe: impl FnMut(Event)) -> Outcome {
        self.run(limits, Some(&mut OwnedEvents { scene: &self.0, receive: observe }))
    }

    /// Judges a plan from anywhere: one path for each agent, with a stop for each step. The error names the first
    /// fault, such as a collision.
    pub fn check(&self, paths: &[Vec<Stop>]) -> Result<Plan, Error> {
        let plan = model::Plan { paths: StopFinder::new(&self.0.network).find_paths(paths)? };
        let checked = model::check(&Model::new(Arc::clone(&self.0)), plan);
        let solution = checked.map_err(|fault| InputError::new(fault.describe(&self.0)))?;
        Ok(Plan::of(&solution, &self.0.network))
    }

    /// Reads a plan in any format that `scmstar check` takes, and judges it. A scene with no agents is judged with
    /// the plan's first and last stops for its trips.
    ///
    /// ```
    /// let plan = scmstar::Scene::grid(3, 1)?.check_bytes(b"Agent 0: (0,0)->(0,1)->(0,2)->")?;
    /// assert_eq!((plan.cost(), plan.makespan()), (2.0, 2));
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn check_bytes(&self, plan: &[u8]) -> Result<Plan, Error> {
        let formats::ReadPlan { scene, plan, notes } = formats::read_plan(plan, &self.0)?;
        let model = Model::new(Arc::new(scene));
        let mend = notes.first().map(|note| note.trim_end_matches('.').to_owned());
        let refusal = |fault: model::Fault| InputError { mend, ..InputError::new(fault.describe(&model.scene)) };
        Ok(Plan::of(&model::check(&model, plan).map_err(refusal)?, &self.0.network))
    }

    fn open_with(name: &Path, overrides: &Overrides) -> Result<Self, Error> {
        Ok(Self(Arc::new(scene::Scene::open(name, overrides)?.scene)))
    }

    fn find(&self, stop: impl Into<Stop>) -> Result<StopId, InputError> {
        StopFinder::new(&self.0.network).find(&stop.into())
    }

    fn add_zone(&mut self, resource: &str, zone: Zone) -> Result<&mut Self, Error> {
        let resource = InputError::position("resource", resource, self.0.resources.iter().map(|known| &*known.name))?;
        self.edit(&Edit::AddZone { resource, zone })
    }

    fn edit(&mut self, edit: &Edit) -> Result<&mut Self, Error> {
        let edited = self.0.edited(edit).map_err(|refusal| Error { message: refusal.0, place: None })?;
        self.0 = Arc::new(edited.scene);
        Ok(self)
    }

    fn run(&self, Limits { time, memory }: Limits, observer: Option<&mut dyn Observer>) -> Outcome {
        let limits = search::Limits { time, memory, ..search::Limits::default() };
        let found = search::solve(Arc::clone(&self.0), &limits, observer);
        Outcome { plan: found.best_solution().map(|solution| Plan::of(solution, &self.0.network)), found }
    }
}

/// When a search gives up. The default is 60 seconds and 2 GiB.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    time: Duration,
    memory: usize,
}

impl Default for Limits {
    fn default() -> Self {
        let search::Limits { time, memory, .. } = search::Limits::default();
        Self { time, memory }
    }
}

impl Limits {
    #[must_use]
    pub fn with_time(self, time: Duration) -> Self {
        Self { time, ..self }
    }

    #[must_use]
    pub fn with_memory_mib(self, mib: usize) -> Self {
        Self { memory: mib.saturating_mul(search::MIB), ..self }
    }
}

/// How a search ended.
#[derive(Clone, Debug)]
pub struct Outcome {
    found: search::Outcome,
    plan: Option<Plan>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    Solved,
    /// The solver found none. [`Outcome::guaranteed`] says whether none exists.
    NoPlan,
    /// Time or memory ran out.
    Limit,
}

/// How much work a search took.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stats {
    pub expansions: u64,
    pub generated: u64,
    /// The largest collision set, or group.
    pub largest_set: usize,
    /// For the policies and the search.
    pub seconds: f64,
}

impl Outcome {
    pub fn status(&self) -> Status {
        match self.found.status {
            search::Status::Solved(_) => Status::Solved,
            search::Status::NoPlan { .. } => Status::NoPlan,
            search::Status::Limit { .. } => Status::Limit,
        }
    }

    pub fn plan(&self) -> Option<&Plan> {
        self.plan.as_ref().filter(|_| self.status() == Status::Solved)
    }

    /// At a limit, the cheapest valid plan that [`Solver::Fast`] found on the way. Otherwise [`Self::plan`].
    pub fn best(&self) -> Option<&Plan> {
        self.plan.as_ref()
    }

    /// At a limit that left a [`Self::best`] plan: no plan costs less than this.
    pub fn floor(&self) -> Option<f64> {
        self.found.best.as_ref().map(|best| best.floor.as_f64())
    }

    /// Why the scene is not solved, in words.
    pub fn reason(&self) -> Option<&str> {
        self.found.reason()
    }

    /// The plan's cost is the least possible, or it is certain that no plan exists.
    pub fn guaranteed(&self) -> bool {
        self.found.guaranteed
    }

    /// The cost of everyone travelling alone, if everyone can arrive.
    pub fn lower_bound(&self) -> Option<f64> {
        self.found.lower_bound.map(Cost::as_f64)
    }

    pub fn stats(&self) -> Stats {
        let search::Stats { expansions, generated, largest_set, seconds } = self.found.stats;
        Stats { expansions, generated, largest_set, seconds }
    }
}

/// A plan that has passed the checker.
#[derive(Clone, Debug, PartialEq)]
pub struct Plan {
    paths: Vec<Vec<Stop>>,
    cost: f64,
    scores: Vec<f64>,
}

impl Plan {
    fn of(solution: &Solution, network: &Network) -> Self {
        Self {
            paths: path_refs(network, &solution.plan),
            cost: solution.cost.as_f64(),
            scores: solution.scores.clone(),
        }
    }

    /// For each agent, its stop at each step until it finishes. A wait repeats the stop.
    pub fn paths(&self) -> &[Vec<Stop>] {
        &self.paths
    }

    /// The sum over the agents, exact to the thousandth.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// The step at which the last agent arrives.
    pub fn makespan(&self) -> usize {
        self.paths.iter().map(Vec::len).max().unwrap_or(0).saturating_sub(1)
    }

    /// Each agent's collision score at the end.
    pub fn scores(&self) -> &[f64] {
        &self.scores
    }
}

/// Bad input or a refused change. The message names the cause, the place and the mend.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    place: Option<(usize, usize)>,
}

impl Error {
    /// Line and column, counted from 1, when the fault lies in a text.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.place
    }
}

#[doc(hidden)]
impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        Self { message: error.to_string(), place: error.place.map(|place| (place.line, place.column)) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
