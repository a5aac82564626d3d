//! `transfers.txt`: the walks that a feed adds and forbids, each in one direction.

use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

use super::files::TRANSFERS;
use super::notes::Remark;
use super::reading::Reading;
use super::stations::{Row, Stations};
use crate::scene::InputError;

/// Pairs of different stations, from and to.
#[derive(Debug, Default, Serialize, Deserialize)]
pub struct Transfers {
    pub added: BTreeSet<(Row, Row)>,
    pub forbidden: BTreeSet<(Row, Row)>,
}

impl Transfers {
    pub fn read(reading: &mut Reading<'_>, stations: &Stations) -> Result<Self, InputError> {
        // The table is optional, and one that lists only transfers between trips has no columns of stops.
        reading.table(TRANSFERS, &[], |rows| {
            let [from, to, kind] = ["from_stop_id", "to_stop_id", "transfer_type"].map(|name| rows.table.column(name));
            let scope @ [from_trip, ..] =
                ["from_trip_id", "to_trip_id", "from_route_id", "to_route_id"].map(|name| rows.table.column(name));
            let mut transfers = Self::default();
            while rows.advance()? {
                let pairs = match if rows.is_blank(kind) { Some(0) } else { rows.choice(kind) } {
                    Some(0..=2 | 4 | 5) => Ok(&mut transfers.added),
                    Some(3) if scope.iter().all(|column| rows.is_blank(*column)) => Ok(&mut transfers.forbidden),
                    Some(3) => Err((Remark::PartialBan, from)),
                    _ => Err((Remark::UnknownTransfer, kind)),
                };
                match (pairs, [from, to].map(|column| stations.station_of(&rows.table.get(column)))) {
                    (Err((remark, column)), _) => rows.note(remark, column),
                    (Ok(pairs), [Some(from), Some(to)]) => pairs.extend((from != to).then_some((from, to))),
                    _ if rows.is_blank(from) && !rows.is_blank(from_trip) => {
                        rows.note(Remark::TransferWithoutStops, from_trip);
                    }
                    (_, [start, _]) => rows.note(Remark::UnknownStop, if start.is_none() { from } else { to }),
                }
            }
            Ok(transfers)
        })
    }
}
