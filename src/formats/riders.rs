//! What `--routes`, `--riders`, `--seed` and `--trips` do to a feed or to any other graph.

use std::path::Path;

use super::gtfs::{Choice, Feed};
use super::rider_trips::set_trips;
use crate::scene::random::seeded;
use crate::scene::{Demand, InputError, Opened, Overrides, Scene, add_riders, read_text};

/// The scene that the `overrides` choose from a feed, and what there is to say of it.
pub fn feed_scene(feed: &Feed, overrides: &Overrides) -> Result<(Scene, Vec<String>), InputError> {
    let (choice, doubts) = feed.choice(&overrides.routes)?;
    let riders = match overrides.trips {
        Some(_) => Some(0),
        // The first so many riders are the same however many are drawn.
        None => overrides.riders.or(overrides.agents.filter(|agents| *agents > Choice::RIDERS)),
    };
    let mut scene = feed.scene(&Choice { riders, seed: overrides.seed.unwrap_or(choice.seed), ..choice })?;
    let mut notes = [feed.report(&scene), doubts].concat();
    if let Some(trips) = &overrides.trips {
        notes.extend(set_trips_from(trips, &mut scene, Some(feed))?);
    }
    Ok((scene, notes))
}

/// A scene that is no feed, with the riders that the `overrides` ask for in the place of its own agents.
pub fn with_riders(mut opened: Opened, overrides: &Overrides) -> Result<Opened, InputError> {
    if !overrides.routes.is_empty() {
        return Err(InputError::new("this scene has no routes to choose from")
            .mend_in_terminal("--routes goes with a GTFS feed, so leave it out"));
    }
    let Opened { scene, notes, .. } = &mut opened;
    match (&overrides.trips, overrides.riders) {
        (Some(trips), _) => notes.extend(set_trips_from(trips, scene, None)?),
        (None, Some(count)) => {
            scene.keep_first_agents(0);
            add_riders(scene, count, Demand::Even, &mut seeded(overrides.seed.unwrap_or(Choice::SEED)))?;
        }
        (None, None) if overrides.seed.is_some() => {
            return Err(InputError::new("a seed draws riders, and this scene has its own agents")
                .mend_in_terminal("Add --riders N, or leave --seed out"));
        }
        (None, None) => {}
    }
    Ok(opened)
}

fn set_trips_from(file: &Path, scene: &mut Scene, feed: Option<&Feed>) -> Result<Vec<String>, InputError> {
    set_trips(&read_text(file)?, scene, feed).map_err(|error| error.in_file(file))
}
