//! One JSON line of a trace.

use serde::Deserialize;
use serde::de::{self, Deserializer, Visitor};
use serde_json::{Map, Value};

use super::fault::Number;
use crate::scene::{InputError, StopRef};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    Expand,
    Generate,
    Collision,
    Backprop,
    Done,
    #[default]
    #[serde(other)]
    Other,
}

impl Kind {
    /// All others are ignored, whatever they hold.
    fn fields(self) -> &'static [&'static str] {
        match self {
            Self::Expand => &["vertex", "at", "set", "g", "h"],
            Self::Generate => &["vertex", "from", "at", "g", "h"],
            Self::Collision => &["vertex", "from", "agents"],
            Self::Backprop => &["vertex", "from", "added"],
            Self::Done => &["status"],
            Self::Other => &[],
        }
    }
}

/// The fields of every kind in one struct, since a tagged enum would buffer each line before it reads it.
#[derive(Debug, Default, Deserialize)]
#[serde(default)]
pub struct Event {
    #[serde(rename = "event")]
    pub kind: Kind,
    pub vertex: Option<Number>,
    pub from: Option<Number>,
    pub at: Option<Vec<StopRef>>,
    pub g: Option<f64>,
    pub h: Option<f64>,
    pub set: Option<Vec<usize>>,
    pub agents: Option<Vec<usize>>,
    pub added: Option<Vec<usize>>,
    pub status: Option<String>,
}

impl Event {
    /// For a line that did not read as it stands: leaves out what is to be ignored, or names the field at fault.
    pub fn from_object(mut object: Map<String, Value>) -> Result<Self, InputError> {
        let kind = object.get("event").and_then(|name| Kind::deserialize(name).ok()).unwrap_or_default();
        object.retain(|field, _| kind.fields().contains(&field.as_str()));
        let read =
            |fields| Self::deserialize(Value::Object(fields)).map_err(|error| InputError::new(error.to_string()));
        for (field, value) in &object {
            let mend = match field.as_str() {
                "at" => "List each agent's stop, as [x, y] or by its name",
                "set" | "agents" | "added" => "List the agents by their numbers from 0, as in [0, 2]",
                "status" => "Write \"solved\", \"no_plan\" or \"limit\"",
                _ => "Write a number, without quotes",
            };
            read(Map::from_iter([(field.clone(), value.clone())])).map_err(|error| error.under(field).mend(mend))?;
        }
        read(object).map(|event| Self { kind, ..event })
    }

    /// A `field` that this kind of event cannot do without.
    pub fn needed<'a, T>(&self, field: &str, value: &'a Option<T>) -> Result<&'a T, InputError> {
        value.as_ref().ok_or_else(|| {
            let fields = self.kind.fields().iter().filter(|&&field| field != "h");
            let fields: Vec<String> = fields.map(|field| format!("\"{field}\"")).collect();
            InputError::new(format!("the event has no \"{field}\"")).mend(format!("Give it {}", fields.join(", ")))
        })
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
        deserializer.deserialize_any(Whole)
    }
}
