//! The four experiments of the paper's Section 5, as data.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::Metric::{self, AboveLeast, AddedCost, Seconds, SharedAddedCost, Success};
use crate::scene::Solver::{self, Exact, Fast, ScAstar, ScCbs, ScEpermstar, ScMstar, ScOdrmstar, ScRmstar};
use crate::scene::{InputError, Transit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Experiment {
    OneResource,
    TwoResources,
    PathCost,
    Scalability,
}

/// What an experiment runs, and what it charts.
pub struct Design {
    pub name: &'static str,
    pub title: &'static str,
    pub description: &'static str,
    pub transit: Transit,
    /// Keep only tasks in which the agents' own best ways collide.
    pub colliding_only: bool,
    pub sweeps: &'static [Sweep],
    /// The paper's, then ours.
    pub solvers: &'static [Solver],
    pub metrics: &'static [Metric],
    /// Its question is which solver does best, and not which T or δ.
    pub compares_solvers: bool,
}

/// Some values of T or of δ, each with every number of agents.
pub struct Sweep {
    pub varied: Varied,
    pub values: &'static [f64],
    pub agents: &'static [usize],
}

/// The parameter that a sweep varies, with the value at which it holds the other.
#[derive(Clone, Copy)]
pub enum Varied {
    Threshold { delta: f64 },
    Delta { threshold: f64 },
}

/// One point of a sweep.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Setting {
    pub agents: usize,
    pub threshold: f64,
    pub delta: f64,
}

const fn thresholds(values: &'static [f64], delta: f64, agents: &'static [usize]) -> Sweep {
    Sweep { varied: Varied::Threshold { delta }, values, agents }
}

const fn deltas(values: &'static [f64], threshold: f64, agents: &'static [usize]) -> Sweep {
    Sweep { varied: Varied::Delta { threshold }, values, agents }
}

const ONE_RESOURCE: Design = Design {
    name: "one-resource",
    title: "One resource",
    description: "How far SC-M* scales on Wi-Fi alone, for each T and each δ (Figure 5, Table 1)",
    transit: Transit::WiFi,
    colliding_only: false,
    sweeps: &[
        thresholds(&[0.0, 0.2, 0.4, 0.45], 6.0, &[5, 10, 20, 40, 70, 95]),
        deltas(&[0.0, 3.0, 6.0, 9.0], 0.35, &[5, 10, 20, 40, 80, 120]),
    ],
    solvers: &[ScMstar, Fast],
    metrics: &[Success, Seconds],
    compares_solvers: false,
};

const TWO_RESOURCES: Design = Design {
    name: "two-resources",
    title: "Two resources",
    description: "How far SC-M* scales on Wi-Fi and Space, with two types of agent (Figure 6, Table 2)",
    transit: Transit::WiFiAndSpace,
    sweeps: &[
        thresholds(&[0.0, 0.2, 0.35, 0.45], 9.0, &[5, 20, 40, 60, 90, 100]),
        deltas(&[6.0, 9.0, 12.0, 15.0], 0.35, &[5, 20, 40, 60, 70, 100]),
    ],
    ..ONE_RESOURCE
};

const PATH_COST: Design = Design {
    name: "path-cost",
    title: "Path cost",
    description: "What each solver pays to part four to six colliding agents (Figure 7, Tables 3 and 4)",
    transit: Transit::WiFi,
    colliding_only: true,
    sweeps: &[thresholds(&[0.05], 1.0, &[4, 5, 6])],
    solvers: &[ScMstar, ScCbs, ScAstar, Fast, Exact],
    metrics: &[SharedAddedCost, AboveLeast, Success, Seconds],
    compares_solvers: true,
};

const CROWDS: &[usize] = &[10, 20, 40, 60, 80, 100, 120];

const SCALABILITY: Design = Design {
    name: "scalability",
    title: "Scalability",
    description: "Success, cost and time of each solver with 10 to 120 agents (Figures 9 and 10)",
    transit: Transit::WiFi,
    colliding_only: false,
    sweeps: &[thresholds(&[0.2, 0.25, 0.35], 9.0, CROWDS), deltas(&[3.0, 6.0, 9.0], 0.25, CROWDS)],
    solvers: &[ScMstar, ScCbs, ScAstar, Fast, ScRmstar, ScOdrmstar, ScEpermstar],
    metrics: &[Success, AddedCost, AboveLeast, Seconds],
    compares_solvers: true,
};

impl Experiment {
    pub const ALL: [Self; 4] = [Self::OneResource, Self::TwoResources, Self::PathCost, Self::Scalability];

    /// The name on the command line and of its files.
    pub fn name(self) -> &'static str {
        self.design().name
    }

    pub fn title(self) -> &'static str {
        self.design().title
    }

    pub fn description(self) -> &'static str {
        self.design().description
    }

    /// How many rows a whole run of `trials` has.
    pub fn row_count(self, trials: usize) -> usize {
        self.settings().len() * self.design().solvers.len() * trials
    }

    pub(super) fn design(self) -> &'static Design {
        match self {
            Self::OneResource => &ONE_RESOURCE,
            Self::TwoResources => &TWO_RESOURCES,
            Self::PathCost => &PATH_COST,
            Self::Scalability => &SCALABILITY,
        }
    }

    /// Fewest agents first. A setting that two sweeps share comes once.
    pub(super) fn settings(self) -> Vec<Setting> {
        let mut settings: Vec<Setting> = self.design().sweeps.iter().flat_map(Sweep::settings).collect();
        settings.sort_by_key(|setting| setting.key());
        settings.dedup();
        settings
    }
}

impl FromStr for Experiment {
    type Err = InputError;

    fn from_str(name: &str) -> Result<Self, InputError> {
        let found = Self::ALL.into_iter().find(|experiment| experiment.name().eq_ignore_ascii_case(name));
        found.ok_or_else(|| InputError::unknown("experiment", name, Self::ALL.map(Self::name)))
    }
}

impl Sweep {
    pub fn setting(&self, value: f64, agents: usize) -> Setting {
        match self.varied {
            Varied::Threshold { delta } => Setting { agents, threshold: value, delta },
            Varied::Delta { threshold } => Setting { agents, threshold, delta: value },
        }
    }

    fn settings(&self) -> impl Iterator<Item = Setting> {
        self.values.iter().flat_map(move |&value| self.agents.iter().map(move |&agents| self.setting(value, agents)))
    }
}

/// Stands for a [`Setting`] where one is sorted or looked up.
pub type SettingKey = (usize, u64, u64);

impl Setting {
    /// Numbers that are not negative order as their bits do.
    pub fn key(self) -> SettingKey {
        (self.agents, self.threshold.to_bits(), self.delta.to_bits())
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} agents, T = {}, δ = {}", self.agents, self.threshold, self.delta)
    }
}
