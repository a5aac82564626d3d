//! `routes.txt` and `trips.txt`: the routes, and which of them each trip runs.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};
use unicode_normalization::UnicodeNormalization;

use super::files::{ROUTES, TRIPS};
use super::notes::Remark;
use super::reading::Reading;
use super::stations::Row;
use crate::scene::{InputError, Line, Mode, limits};

/// Stands for the id of a route that a trip leaves blank.
const UNNAMED: &str = "unnamed";

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Route {
    /// Its name is the `route_id`, and its label the short name or else the long one.
    pub line: Line,
    /// The long name, unless that is the label.
    pub description: String,
    /// Each pair of stations that follow each other on some trip, once. A trip that has one station gives it twice.
    pub(super) hops: Vec<(Row, Row)>,
}

pub struct Trips {
    /// Each trip's place in `routes`.
    pub numbers: FxHashMap<Box<str>, u32>,
    /// The index of each trip's route.
    pub routes: Vec<u32>,
}

/// The routes are still without hops.
pub fn read_routes_and_trips(reading: &mut Reading<'_>) -> Result<(Vec<Route>, Trips), InputError> {
    let (mut routes, mut indices) = (Vec::new(), FxHashMap::<String, u32>::default());
    reading.table(ROUTES, &["route_id"], |rows| {
        let [id, short, long, kind, colour] =
            ["route_id", "route_short_name", "route_long_name", "route_type", "route_color"]
                .map(|name| rows.table.column(name));
        while rows.advance()? {
            let [name, short_name, long_name] = [id, short, long].map(|column| rows.table.get(column).into_owned());
            if name.is_empty() {
                rows.note(Remark::NoId, short);
                continue;
            }
            let (label, description) = match short_name.is_empty() {
                true => (as_label(&long_name), String::new()),
                false => (as_label(&short_name), as_label(&long_name)),
            };
            if indices.insert(name.clone(), routes.len() as u32).is_some() {
                rows.note(Remark::RepeatedId, id);
            }
            let (colour, mode) = (rows.table.get(colour).parse().ok(), rows.choice(kind).map_or(Mode::Other, mode_of));
            routes.push(Route { line: Line { name, label, colour, mode }, description, hops: Vec::new() });
        }
        Ok(())
    })?;
    let (listed, mut trips) = (routes.len() as u32, Trips { numbers: FxHashMap::default(), routes: Vec::new() });
    reading.table(TRIPS, &["trip_id", "route_id"], |rows| {
        let [id, route] = ["trip_id", "route_id"].map(|name| rows.table.column(name));
        while rows.advance()? {
            let (trip, name) = (Box::<str>::from(rows.table.get(id)), rows.table.get(route));
            if trip.is_empty() {
                rows.note(Remark::NoId, id);
                continue;
            }
            let name = if name.is_empty() { UNNAMED } else { &name };
            let index = indices.get(name).copied().unwrap_or_else(|| {
                let line = Line { name: name.into(), mode: Mode::Other, ..Line::default() };
                indices.insert(name.into(), routes.len() as u32);
                routes.push(Route { line, ..Route::default() });
                routes.len() as u32 - 1
            });
            if index >= listed {
                rows.note(Remark::UnknownRoute, route);
            }
            if trips.numbers.insert(trip, trips.routes.len() as u32).is_some() {
                rows.note(Remark::RepeatedId, id);
            }
            trips.routes.push(index);
        }
        Ok(())
    })?;
    Ok((routes, trips))
}

/// On one line, with one spelling of each accent, and no longer than a scene allows.
pub fn as_label(name: &str) -> String {
    name.nfc().map(|letter| if letter.is_control() { ' ' } else { letter }).take(limits::NAME_CHARS).collect()
}

/// Both the basic `route_type`s and the extended ones that European feeds use.
fn mode_of(route_type: u16) -> Mode {
    match route_type {
        0 | 5 | 900..=999 => Mode::Tram,
        1 | 12 | 400..=699 => Mode::Metro,
        2 | 100..=199 | 300..=399 => Mode::Rail,
        3 | 11 | 200..=299 | 700..=899 => Mode::Bus,
        4 | 1000..=1099 | 1200..=1299 => Mode::Ferry,
        6 | 7 | 1300..=1499 => Mode::Cable,
        _ => Mode::Other,
    }
}
