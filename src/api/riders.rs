//! A scene's agents and their types.

use std::sync::Arc;

use super::error::Error;
use super::scene::Scene;
use crate::formats;
use crate::scene::{self, Agent, AgentType, Cdf, Demand, Edit, InputError, StopRef as Stop};

impl Scene {
    /// Adds an agent of the first type. A stop is `(x, y)` on a grid and a name on a graph.
    pub fn add_agent(&mut self, from: impl Into<Stop>, to: impl Into<Stop>) -> Result<&mut Self, Error> {
        self.edit(&Edit::AddAgent(Agent { from: self.find(from)?, to: self.find(to)?, kind: 0 }))
    }

    /// Adds a type that minds just these resources. Without a `delta` of its own, it has the scene's.
    ///
    /// A scene starts with one type, `"default"`. If it has no agents yet, the first type that is added replaces it.
    ///
    /// ```
    /// use scmstar::{Cdf, Scene, Solver};
    ///
    /// let mut scene = Scene::grid(3, 1)?;
    /// scene.add_resource("Seats", 1.0, 1.0, 0.0)?.set_solver(Solver::Exact);
    /// scene.add_agent_type("stoic", &[], None)?.add_agent_type("fussy", &[("Seats", Cdf::Linear)], Some(0.5))?;
    /// scene.add_agent((0, 0), (2, 0))?.add_agent_of_type((0, 0), (2, 0), "fussy")?;
    /// assert_eq!(scene.solve(Default::default()).plan().map(|plan| plan.cost()), Some(5.0)); // one of them waits
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn add_agent_type(
        &mut self,
        name: &str,
        minds: &[(&str, Cdf)],
        delta: Option<f64>,
    ) -> Result<&mut Self, Error> {
        let mut kind = AgentType { name: name.into(), cdfs: vec![None; self.0.resources.len()], delta };
        for &(resource, cdf) in minds {
            kind.cdfs[self.find_resource(resource)?] = Some(cdf);
        }
        let is_first = self.0.agents.is_empty() && self.0.agent_types == [AgentType::default_for(kind.cdfs.len())];
        self.edit(&if is_first { Edit::ChangeType(0, kind) } else { Edit::AddType(kind) })
    }

    /// Adds an agent of the named type.
    pub fn add_agent_of_type(
        &mut self,
        from: impl Into<Stop>,
        to: impl Into<Stop>,
        kind: &str,
    ) -> Result<&mut Self, Error> {
        let kind = InputError::position("agent type", kind, self.0.agent_types.iter().map(|known| &*known.name))?;
        self.edit(&Edit::AddAgent(Agent { from: self.find(from)?, to: self.find(to)?, kind }))
    }

    /// Adds agents of random types on random trips that they can make. A seed gives the same ones everywhere.
    pub fn add_random_agents(&mut self, count: usize, seed: u64) -> Result<&mut Self, Error> {
        self.edit(&Edit::AddRandomAgents { count, seed })
    }

    /// Adds random riders to a graph, as `--riders` and `--seed` draw them. Unlike random agents, they freely share
    /// their sources and destinations.
    pub fn add_riders(&mut self, count: usize, seed: u64) -> Result<&mut Self, Error> {
        self.edit(&Edit::AddRiders { count, demand: Demand::Even, seed })
    }

    /// Replaces a graph's agents with the trips of a CSV text, which has the columns `from`, `to` and, if you like,
    /// `count` and `kind`. A stop is given by its name or by its label.
    pub fn set_trips(&mut self, csv: &str) -> Result<&mut Self, Error> {
        let mut scene = scene::Scene::clone(&self.0);
        self.1.0.extend(formats::set_trips(csv, &mut scene, None)?);
        self.0 = Arc::new(scene);
        Ok(self)
    }

    /// The name that a file gave to an agent, counted from 0.
    pub fn agent_name(&self, agent: usize) -> Option<&str> {
        self.0.agent_name(self.0.agent_ids().nth(agent)?)
    }
}
