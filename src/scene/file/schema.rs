//! Version 1 of the scene file, as it is written: names not yet resolved, defaults not yet applied.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Serialize};

use crate::scene::{Mode, Network, StopId, limits};

pub const VERSION: u32 = 1;

#[derive(Deserialize)]
#[serde(rename = "Scene", deny_unknown_fields)]
pub struct SceneFile {
    pub version: Option<f64>,
    pub title: Option<String>,
    pub network: NetworkFile,
    #[serde(default)]
    pub resources: AtMost<ResourceFile, { limits::RESOURCES }>,
    #[serde(default)]
    pub agent_types: AtMost<TypeFile, { limits::AGENT_TYPES }>,
    pub threshold: Option<f64>,
    pub delta: Option<f64>,
    pub waiting: Option<bool>,
    pub wait_cost: Option<f64>,
    pub turn_cost: Option<f64>,
    pub solver: Option<String>,
    pub inflation: Option<f64>,
    #[serde(default)]
    pub agents: AtMost<AgentFile, { limits::AGENTS }>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub enum NetworkFile {
    #[serde(alias = "grid", alias = "GRID")]
    Grid {
        width: i64,
        height: i64,
        #[serde(default)]
        blocked: Vec<(i32, i32)>,
    },
    #[serde(alias = "graph", alias = "GRAPH")]
    Graph {
        stops: AtMost<StopFile, { limits::GRAPH_STOPS }>,
        #[serde(default)]
        lines: AtMost<LineFile, { limits::LINES }>,
        edges: AtMost<EdgeFile, { limits::GRAPH_EDGES }>,
    },
}

#[derive(Deserialize)]
#[serde(rename = "Stop", deny_unknown_fields)]
pub struct StopFile {
    pub name: String,
    #[serde(default)]
    pub label: String,
    pub at: (f64, f64),
}

#[derive(Deserialize)]
#[serde(rename = "Line", deny_unknown_fields)]
pub struct LineFile {
    pub name: String,
    #[serde(default)]
    pub label: String,
    pub colour: Option<String>,
    #[serde(default)]
    pub mode: Mode,
}

#[derive(Deserialize)]
#[serde(rename = "Edge", deny_unknown_fields)]
pub struct EdgeFile {
    pub from: String,
    pub to: String,
    pub length: Option<f64>,
    #[serde(default)]
    pub one_way: bool,
    pub capacity: Option<f64>,
    #[serde(default)]
    pub closed: bool,
    #[serde(default)]
    pub lines: AtMost<String, { limits::LINES }>,
}

#[derive(Deserialize)]
#[serde(rename = "Resource", deny_unknown_fields)]
pub struct ResourceFile {
    pub name: String,
    pub supply: f64,
    pub satisfying: f64,
    #[serde(default)]
    pub lack_cost: f64,
    pub zones: Option<AtMost<ZoneFile, { limits::ZONES }>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub enum ZoneFile {
    #[serde(alias = "rect", alias = "RECT")]
    Rect { min: (f64, f64), max: (f64, f64) },
    #[serde(alias = "circle", alias = "CIRCLE")]
    Circle { center: (f64, f64), radius: f64 },
}

#[derive(Deserialize)]
#[serde(rename = "AgentType", deny_unknown_fields)]
pub struct TypeFile {
    pub name: String,
    pub cdfs: CdfEntries,
    pub delta: Option<f64>,
}

#[derive(Deserialize)]
pub enum CdfFile {
    #[serde(alias = "sigmoid", alias = "SIGMOID")]
    Sigmoid,
    #[serde(alias = "linear", alias = "LINEAR")]
    Linear,
}

#[derive(Deserialize)]
#[serde(rename = "Agent", deny_unknown_fields)]
pub struct AgentFile {
    pub from: StopRef,
    pub to: StopRef,
    pub kind: Option<String>,
    pub name: Option<String>,
}

/// A stop as files name it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(untagged)]
pub enum StopRef {
    /// On a grid: x, then y.
    Cell(i64, i64),
    /// On a graph.
    Name(String),
}

impl From<(u32, u32)> for StopRef {
    fn from((x, y): (u32, u32)) -> Self {
        Self::Cell(x.into(), y.into())
    }
}

impl From<&str> for StopRef {
    fn from(name: &str) -> Self {
        Self::Name(name.to_owned())
    }
}

impl StopRef {
    pub(crate) fn of(network: &Network, stop: StopId) -> Self {
        match network {
            Network::Grid(grid) => grid.cell(stop).into(),
            Network::Graph(graph) => Self::Name(graph.stops[stop.index()].name.clone()),
        }
    }
}

/// By hand, since an untagged enum would buffer any value and then say only that nothing matched.
impl<'de> Deserialize<'de> for StopRef {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct CellOrName;
        impl<'de> Visitor<'de> for CellOrName {
            type Value = StopRef;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str("a stop (its x and y in brackets, or its name in quotes)")
            }

            fn visit_str<E>(self, name: &str) -> Result<StopRef, E> {
                Ok(StopRef::Name(name.to_owned()))
            }

            /// RON takes a bare word for a unit.
            fn visit_unit<E: de::Error>(self) -> Result<StopRef, E> {
                Err(E::custom("a stop is its x and y in brackets, or its name in double quotes"))
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<StopRef, A::Error> {
                // Scripts often write 3.0 for 3.
                let mut whole = || Ok(items.next_element::<f64>()?.map(|x| (x.fract() == 0.0).then_some(x as i64)));
                match (whole()?, whole()?, whole()?) {
                    (Some(Some(x)), Some(Some(y)), None) => Ok(StopRef::Cell(x, y)),
                    _ => Err(de::Error::custom("a stop on a grid is two whole numbers, x and y")),
                }
            }
        }
        deserializer.deserialize_any(CellOrName)
    }
}

/// A list that is refused as soon as it passes its limit, rather than after all of it is in memory.
pub struct AtMost<T, const LIMIT: usize>(pub Vec<T>);

impl<T, const LIMIT: usize> Default for AtMost<T, LIMIT> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'de, T: Deserialize<'de>, const LIMIT: usize> Deserialize<'de> for AtMost<T, LIMIT> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct List<T, const LIMIT: usize>(PhantomData<T>);
        impl<'de, T: Deserialize<'de>, const LIMIT: usize> Visitor<'de> for List<T, LIMIT> {
            type Value = Vec<T>;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str("a list")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Vec<T>, A::Error> {
                collect_at_most(LIMIT, || items.next_element())
            }
        }
        deserializer.deserialize_seq(List::<T, LIMIT>(PhantomData)).map(Self)
    }
}

/// A map's entries in order, so that a repeated key is noticed.
pub struct CdfEntries(pub Vec<(String, CdfFile)>);

impl<'de> Deserialize<'de> for CdfEntries {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Entries;
        impl<'de> Visitor<'de> for Entries {
            type Value = CdfEntries;

            fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.write_str("a map from resources to CDFs")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<CdfEntries, A::Error> {
                collect_at_most(limits::RESOURCES, || entries.next_entry()).map(CdfEntries)
            }
        }
        deserializer.deserialize_map(Entries)
    }
}

fn collect_at_most<T, E: de::Error>(limit: usize, mut next: impl FnMut() -> Result<Option<T>, E>) -> Result<Vec<T>, E> {
    let mut items = Vec::new();
    while let Some(item) = next()? {
        if items.len() == limit {
            return Err(E::custom(format!("there are too many entries: the limit is {limit}")));
        }
        items.push(item);
    }
    Ok(items)
}
