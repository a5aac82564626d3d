//! One JSON line of a trace.

use serde::Deserialize;
use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde_json::{Map, Value};

use super::fault::Number;
use crate::scene::{InputError, StopRef};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Expand,
    Generate,
    Collision,
    Backprop,
    Done,
}

impl Kind {
    pub const NAMES: [&str; 5] = ["expand", "generate", "collision", "backprop", "done"];

    /// All others are ignored, whatever they hold.
    fn fields(self) -> &'static [&'static str] {
        match self {
            Self::Expand => &["vertex", "at", "set", "g", "h"],
            Self::Generate => &["vertex", "from", "at", "g", "h"],
            Self::Collision => &["vertex", "from", "agents"],
            Self::Backprop => &["vertex", "from", "added"],
            Self::Done => &["status"],
        }
    }
}

/// The fields of every kind in one struct, since a tagged enum would buffer each line before it reads it.
#[derive(Deserialize)]
pub struct Event<Stops = At> {
    #[serde(rename = "event")]
    pub kind: Kind,
    pub vertex: Option<Number>,
    pub from: Option<Number>,
    pub at: Option<Stops>,
    pub g: Option<f64>,
    pub h: Option<f64>,
    pub set: Option<Vec<Number>>,
    pub agents: Option<Vec<Number>>,
    pub added: Option<Vec<Number>>,
    pub status: Option<String>,
}

/// Each agent's stop.
pub enum At {
    Cells(Cells),
    Any(Vec<StopRef>),
}

/// A grid's stops as plain integers. They are most of a trace, and read fastest this way.
pub struct Cells(pub Vec<(u32, u32)>);

impl<Stops> Event<Stops> {
    fn with_at(self, wrap: fn(Stops) -> At) -> Event {
        let Self { kind, vertex, from, at, g, h, set, agents, added, status } = self;
        Event { kind, vertex, from, at: at.map(wrap), g, h, set, agents, added, status }
    }
}

impl Event {
    /// A line that reads as it stands.
    pub fn from_line(line: &str, is_grid: bool) -> Option<Self> {
        if is_grid && let Ok(event) = serde_json::from_str::<Event<_>>(line) {
            return Some(event.with_at(At::Cells));
        }
        serde_json::from_str::<Event<_>>(line).ok().map(|event| event.with_at(At::Any))
    }

    /// For any other line: leaves out what is to be ignored, or names the field at fault.
    pub fn from_object(kind: Kind, mut object: Map<String, Value>) -> Result<Self, InputError> {
        let name = object["event"].clone();
        object.retain(|field, _| kind.fields().contains(&field.as_str()));
        let read = |mut fields: Map<String, Value>| {
            fields.insert("event".into(), name.clone());
            Event::deserialize(Value::Object(fields))
                .map_err(|error| InputError::new(error.to_string().replace("expected f64", "expected a number")))
        };
        for (field, value) in &object {
            let mend = match field.as_str() {
                "at" => "List each agent's stop, as [x, y] or by its name",
                "set" | "agents" | "added" => "List the agents by their numbers from 0, as in [0, 2]",
                "status" => "Write \"solved\", \"no_plan\" or \"limit\"",
                _ => "Write a number, without quotes",
            };
            read(Map::from_iter([(field.clone(), value.clone())])).map_err(|error| error.under(field).mend(mend))?;
        }
        read(object).map(|event| event.with_at(At::Any))
    }

    /// A `field` that this kind of event cannot do without.
    pub fn needed<'a, T>(&self, field: &str, value: &'a Option<T>) -> Result<&'a T, InputError> {
        value.as_ref().ok_or_else(|| {
            let is_optional = |field| field == "h" || (field, self.kind) == ("g", Kind::Expand);
            let fields = self.kind.fields().iter().filter(|&&field| !is_optional(field));
            let fields: Vec<String> = fields.map(|field| format!("\"{field}\"")).collect();
            InputError::new(format!("the event has no \"{field}\"")).mend(format!("Give it {}", fields.join(", ")))
        })
    }
}

impl<'de> Deserialize<'de> for Cells {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct List;
        impl<'de> Visitor<'de> for List {
            type Value = Cells;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("a list of stops")
            }

            fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Cells, A::Error> {
                let mut cells = Vec::with_capacity(32);
                while let Some(cell) = items.next_element()? {
                    cells.push(cell);
                }
                Ok(Cells(cells))
            }
        }
        deserializer.deserialize_seq(List)
    }
}

impl<'de> Deserialize<'de> for Number {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Whole;
        impl Visitor<'_> for Whole {
            type Value = Number;

            fn expecting(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.write_str("a whole number")
            }

            fn visit_u64<E>(self, number: u64) -> Result<Number, E> {
                Ok(Number(number.into()))
            }

            fn visit_i64<E>(self, number: i64) -> Result<Number, E> {
                Ok(Number(number.into()))
            }

            /// Some languages write 3.0 for 3. Past 2^53, two such numbers could read as one.
            fn visit_f64<E: de::Error>(self, number: f64) -> Result<Number, E> {
                let is_exact = number.fract() == 0.0 && number.abs() < 2_f64.powi(53);
                let whole = is_exact.then_some(Number(number as i128));
                whole.ok_or_else(|| E::invalid_value(de::Unexpected::Float(number), &self))
            }
        }
        if deserializer.is_human_readable() {
            deserializer.deserialize_any(Whole)
        } else {
            i128::deserialize(deserializer).map(Number)
        }
    }
}
