//! `stops.txt`: the stations, each of which stands for all its platforms.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

use super::files::STOPS;
use super::geography::Position;
use super::notes::{Notes, Remark};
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
    line: usize,
    /// Whether vehicles stop at it, which they do not at an entrance or a node of a pathway.
    is_platform: bool,
    has_own_position: bool,
    has_unknown_parent: bool,
}

#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Stations {
    stops: Vec<Stop>,
    rows: FxHashMap<String, Row>,
}

impl Stations {
    pub fn read(reading: &mut Reading<'_>) -> Result<Self, InputError> {
        const COLUMNS: [&str; 6] = ["stop_id", "stop_lat", "stop_lon", "stop_name", "parent_station", "location_type"];
        let (mut stations, mut parents) = (Self::default(), Vec::new());
        reading.table(STOPS, if reading.has_areas() { &[] } else { &COLUMNS[..3] }, |rows| {
            let [id, latitude, longitude, name, parent, kind] = COLUMNS.map(|name| rows.table.column(name));
            while rows.advance()? {
                if rows.is_blank(id) {
                    rows.note(Remark::NoId, name);
                    continue;
                }
                if !rows.table.is_utf8(name) {
                    rows.note(Remark::NotUtf8, name);
                }
                let [own, label, parent] = [id, name, parent].map(|column| rows.table.get(column).into_owned());
                let position = Position::parse(&rows.table.numeral(latitude), &rows.table.numeral(longitude));
                let station = stations.stops.len() as Row;
                if stations.rows.insert(own.clone(), station).is_some() {
                    rows.note(Remark::RepeatedId, id);
                }
                stations.stops.push(Stop {
                    id: own,
                    name: label,
                    position,
                    station,
                    line: rows.table.line(),
                    is_platform: rows.choice(kind).unwrap_or_default() == 0,
                    has_own_position: position.is_some(),
                    has_unknown_parent: false,
                });
                parents.push(parent);
            }
            Ok(())
        })?;
        let parent_row = |(stop, id): (&mut Stop, &String)| {
            let row = stations.rows.get(id).copied();
            stop.has_unknown_parent = row.is_none() && !id.is_empty();
            row
        };
        let parents: Vec<Option<Row>> = stations.stops.iter_mut().zip(&parents).map(parent_row).collect();
        stations.join_to(&topmost(&parents));
        stations.place_by_platforms();
        Ok(stations)
    }

    /// A station that has no name takes that of its first platform.
    fn join_to(&mut self, stations: &[Row]) {
        for (row, &station) in stations.iter().enumerate() {
            self.stops[row].station = station;
            if let Ok([stop, station]) = self.stops.get_disjoint_mut([row, station as usize])
                && station.name.is_empty()
            {
                station.name.clone_from(&stop.name);
            }
        }
    }

    /// A station that has no position takes the mean of its platforms', or else that of its other parts.
    fn place_by_platforms(&mut self) {
        let mut parts = BTreeMap::<_, Vec<_>>::new();
        for stop in self.stops.iter().filter(|stop| self.get(stop.station).position.is_none()) {
            parts.entry((stop.station, !stop.is_platform)).or_default().extend(stop.position);
        }
        for ((station, _), positions) in parts {
            let position = &mut self.stops[station as usize].position;
            *position = position.or_else(|| Position::mean(&positions));
        }
    }

    /// Counts what is amiss with the stations that trips visit. The others are no part of any scene.
    pub fn remark_on(&self, visited: &BTreeSet<Row>, notes: &mut Notes) {
        for stop in visited.iter().map(|row| self.get(*row)) {
            let placing = if stop.position.is_some() { Remark::BorrowedPosition } else { Remark::NoPosition };
            let remarks = [(placing, !stop.has_own_position), (Remark::UnknownParent, stop.has_unknown_parent)];
            for (remark, _) in remarks.into_iter().filter(|(_, applies)| *applies) {
                notes.count(STOPS, remark, || (stop.line, stop.id.clone()));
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
