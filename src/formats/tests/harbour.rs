//! An invented feed: a metro and a tram that cross at Central, and a bus to the harbour.

use super::packing::zip;
use crate::formats::{Choice, Feed, FeedFiles, unwatched};
use crate::scene::{InputError, Scene};

pub const TABLES: [(&str, &str); 5] = [
    ("stops.txt", include_str!("../../../tests/data/harbour/stops.txt")),
    ("routes.txt", include_str!("../../../tests/data/harbour/routes.txt")),
    ("trips.txt", include_str!("../../../tests/data/harbour/trips.txt")),
    ("stop_times.txt", include_str!("../../../tests/data/harbour/stop_times.txt")),
    ("transfers.txt", include_str!("../../../tests/data/harbour/transfers.txt")),
];

pub fn read(zip: &[u8]) -> Result<Feed, InputError> {
    let files = FeedFiles::in_bytes(zip)?.ok_or_else(|| InputError::new("no feed"))?;
    Feed::read(&files, &mut unwatched)
}

pub fn harbour() -> Feed {
    read(&zip(&TABLES)).unwrap()
}

/// The feed with one table rewritten.
pub fn with(table: &str, rewrite: impl Fn(&str) -> String) -> Result<Feed, InputError> {
    read(&zip(&TABLES.map(|(name, text)| (name, if name == table { rewrite(text) } else { text.into() }))))
}

/// Every route, and nobody on it.
pub fn network(feed: &Feed) -> Scene {
    feed.scene(&Choice { riders: Some(0), ..feed.choice(&[]).unwrap().0 }).unwrap()
}

/// Such as `B>H` for a ride and `B~C` for a walk.
pub fn edges(scene: &Scene) -> String {
    let graph = scene.network.graph().unwrap();
    let edges = graph.edges.iter().map(|edge| {
        let [from, to] = [edge.from, edge.to].map(|stop| &graph.stops[stop.index()].name);
        format!("{from}{}{to}", if edge.is_walk() { '~' } else { '>' })
    });
    edges.collect::<Vec<_>>().join(" ")
}
