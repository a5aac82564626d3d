//! `stop_times.txt`: streamed, and boiled down to the hops of each route.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::files::STOP_TIMES;
use super::notes::Remark;
use super::reading::Reading;
use super::routes::{Route, Trips};
use super::stations::{Row, Stations};
use crate::scene::InputError;

/// All that is kept of a row. The rows may come in any order, so none can be dropped before the last is read.
#[derive(Clone, Copy)]
#[repr(C, packed(4))]
struct Visit {
    sequence: f64,
    station: Row,
}

pub fn read_hops(
    reading: &mut Reading<'_>,
    stations: &Stations,
    trips: &Trips,
    routes: &mut [Route],
) -> Result<(), InputError> {
    let mut hops = vec![FxHashSet::default(); routes.len()];
    let mut visited = BTreeSet::new();
    for (mut visits, &route) in read_visits(reading, stations, trips)?.into_iter().zip(&trips.routes) {
        let is_unplaced = |visit: &mut Visit| stations.get(visit.station).position.is_none();
        visited.extend(visits.extract_if(.., is_unplaced).map(|visit| visit.station));
        visits.sort_by(|a, b| f64::total_cmp(&{ a.sequence }, &{ b.sequence }));
        visits.dedup_by_key(|visit| visit.station);
        let hops = &mut hops[route as usize];
        match visits[..] {
            [only] => hops.extend([(only.station, only.station)]),
            _ => hops.extend(visits.array_windows().map(|[from, to]| (from.station, to.station))),
        }
    }
    for (route, hops) in routes.iter_mut().zip(hops) {
        route.hops = hops.into_iter().collect();
        route.hops.sort_unstable();
        visited.extend(route.hops.iter().flat_map(|&(from, to)| [from, to]));
    }
    stations.remark_on(&visited, &mut reading.notes);
    Ok(())
}

/// For each trip, in the order of the file.
fn read_visits(reading: &mut Reading<'_>, stations: &Stations, trips: &Trips) -> Result<Vec<Vec<Visit>>, InputError> {
    const COLUMNS: [&str; 3] = ["trip_id", "stop_sequence", "stop_id"];
    const AREA_COLUMNS: [&str; 3] = ["location_id", "location_group_id", "start_pickup_drop_off_window"];
    const NOT_AVAILABLE: Option<u16> = Some(1);
    reading.table(STOP_TIMES, &COLUMNS[..2], |rows| {
        if !AREA_COLUMNS.iter().any(|name| rows.table.has_column(name)) {
            rows.table.require(&COLUMNS)?;
        }
        let [trip_id, stop_sequence, stop_id] = COLUMNS.map(|name| rows.table.column(name));
        let area = AREA_COLUMNS.map(|name| rows.table.column(name));
        let access = ["pickup_type", "drop_off_type"].map(|name| rows.table.column(name));
        let mut visits = vec![Vec::new(); trips.routes.len()];
        // A trip's rows mostly stand together. Gathered first, they cost one look-up and no spare room.
        let (mut id, mut trip, mut run) = (String::new(), None, Vec::new());
        let mut end_run = |trip: Option<u32>, run: &mut Vec<Visit>| {
            trip.into_iter().for_each(|trip| visits[trip as usize].append(run));
        };
        while rows.advance()? {
            let found = rows.table.get(trip_id);
            if *found != id {
                end_run(trip, &mut run);
                trip = trips.numbers.get(&*found).copied();
                found.as_ref().clone_into(&mut id);
            }
            let sequence = rows.table.number(stop_sequence);
            match (trip, stations.station_of(&rows.table.get(stop_id)), sequence) {
                (None, ..) => rows.note(Remark::UnknownTrip, trip_id),
                (_, None, _) if !area.iter().all(|column| rows.is_blank(*column)) => {
                    rows.note(Remark::OnDemand, area[0])
                }
                (_, None, _) if rows.is_blank(stop_id) => rows.note(Remark::NoStop, stop_id),
                (_, None, _) => rows.note(Remark::UnknownStop, stop_id),
                _ if access.iter().all(|column| rows.choice(*column) == NOT_AVAILABLE) => {
                    rows.note(Remark::Closed, stop_id)
                }
                (.., None) => rows.note(Remark::NoSequence, stop_sequence),
                (_, Some(station), Some(sequence)) => run.push(Visit { sequence, station }),
            }
        }
        end_run(trip, &mut run);
        Ok(visits)
    })
}
