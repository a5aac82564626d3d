//! `stops.txt` and `transfers.txt`: the stations, each of which stands for all its platforms.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::files::{STOPS, TRANSFERS};
use super::geography::Position;
use super::notes::Remark;
use super::reading::Reading;
use crate::scene::InputError;

/// A row of `stops.txt`, by its place among the others.
pub type Row = u32;

#[derive(Debug, Serialize, Deserialize)]
pub struct Stop {
    pub id: String,
    pub name: String,
    pub position: Option<Position>,
    /// Its topmost parent, or itself.
    pub station: Row,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Stations {
    stops: Vec<Stop>,
    rows: FxHashMap<String, Row>,
}

impl Stations {
    pub fn read(reading: &mut Reading<'_>) -> Result<Self, InputError> {
        let (mut stations, mut parents) = (Self::default(), Vec::new());
        reading.table(STOPS, &["stop_id", "stop_lat", "stop_lon"], |rows| {
            let [id, name, latitude, longitude, parent] =
                ["stop_id", "stop_name", "stop_lat", "stop_lon", "parent_station"].map(|name| rows.table.column(name));
            while rows.advance()? {
                if rows.table.get(id).is_empty() {
                    rows.note(Remark::NoId, name);
                    continue;
                }
                if !rows.table.is_utf8(name) {
                    rows.note(Remark::NotUtf8, name);
                }
                let [own, label, parent] = [id, name, parent].map(|column| rows.table.get(column).into_owned());
                let position = Position::parse(&rows.table.get(latitude), &rows.table.get(longitude));
                let station = stations.stops.len() as Row;
                if stations.rows.insert(own.clone(), station).is_some() {
                    rows.note(Remark::RepeatedId, id);
                }
                stations.stops.push(Stop { id: own, name: label, position, station });
                parents.push(parent);
            }
            Ok(())
        })?;
        let parents: Vec<Option<Row>> = parents.iter().map(|id| stations.rows.get(id).copied()).collect();
        stations.join_to(&topmost(&parents));
        Ok(stations)
    }

    /// A station that has no position or no name takes that of its first platform.
    fn join_to(&mut self, stations: &[Row]) {
        for (row, &station) in stations.iter().enumerate() {
            self.stops[row].station = station;
            if let Ok([stop, station]) = self.stops.get_disjoint_mut([row, station as usize]) {
                station.position = station.position.or(stop.position);
                if station.name.is_empty() {
                    station.name.clone_from(&stop.name);
                }
            }
        }
    }

    pub fn get(&self, row: Row) -> &Stop {
        &self.stops[row as usize]
    }

    /// The station of the stop with this id.
    pub fn station_of(&self, id: &str) -> Option<Row> {
        self.rows.get(id).map(|row| self.get(*row).station)
    }

    /// The pairs of stations between which `transfers.txt` lets people change.
    pub fn read_transfers(&self, reading: &mut Reading<'_>) -> Result<Vec<(Row, Row)>, InputError> {
        // The table is optional, and one that lists only transfers between trips has no columns of stops.
        reading.table(TRANSFERS, &[], |rows| {
            let [from, to, kind, trip] =
                ["from_stop_id", "to_stop_id", "transfer_type", "from_trip_id"].map(|name| rows.table.column(name));
            let mut pairs = Vec::new();
            while rows.advance()? {
                // Type 3 forbids a transfer, and in 4 and 5 people stay with their vehicle.
                let kind = rows.table.get(kind);
                if !kind.is_empty() && !kind.parse().is_ok_and(|kind: f64| (0.0..=2.0).contains(&kind)) {
                    continue;
                }
                // A transfer between two trips need not name its stops.
                if rows.table.get(from).is_empty() && !rows.table.get(trip).is_empty() {
                    continue;
                }
                match [from, to].map(|column| self.station_of(&rows.table.get(column))) {
                    [Some(from), Some(to)] => pairs.extend((from != to).then_some((from.min(to), from.max(to)))),
                    [start, _] => rows.note(Remark::UnknownStop, if start.is_none() { from } else { to }),
                }
            }
            pairs.sort_unstable();
            pairs.dedup();
            Ok(pairs)
        })
    }
}

/// The end of each chain of parents. A chain that runs in a circle ends at the circle's first row.
fn topmost(parents: &[Option<Row>]) -> Vec<Row> {
    let mut tops: Vec<Option<Row>> = vec![None; parents.len()];
    let (mut is_met, mut chain) = (vec![false; parents.len()], Vec::new());
    for start in 0..parents.len() as Row {
        let mut row = start;
        let top = loop {
            if let Some(top) = tops[row as usize] {
                break top;
            }
            if std::mem::replace(&mut is_met[row as usize], true) {
                break chain.iter().copied().skip_while(|other| *other != row).min().unwrap_or(row);
            }
            chain.push(row);
            let Some(parent) = parents[row as usize] else { break row };
            row = parent;
        };
        chain.drain(..).for_each(|row| tops[row as usize] = Some(top));
    }
    tops.into_iter().flatten().collect()
}
