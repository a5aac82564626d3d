//! Scenes from files, ours and other programs'.

use std::path::Path;

use super::error::Error;
use super::scene::Scene;
use crate::formats::{self, FeedFiles};
use crate::scene::{self, InputError, Overrides};

impl Scene {
    /// Reads the text of a scene file.
    ///
    /// ```
    /// let error = scmstar::Scene::from_ron("(network: Grid(width: 2, height: 2), treshold: 0.5)").unwrap_err();
    /// assert_eq!(error.place(), Some((1, 38)));
    /// assert!(error.to_string().contains("Did you mean \"threshold\"?"));
    /// ```
    pub fn from_ron(text: &str) -> Result<Self, Error> {
        Ok(Self::of(scene::Scene::from_ron(text)?, Vec::new()))
    }

    /// Reads a scene file, a MovingAI map, a course instance or a YAML instance, packed or not. The zip of a
    /// GTFS feed gives all its routes and 100 random riders.
    ///
    /// ```
    /// let course = "2 3\n. . .\n@ . @\n1\n0 0 1 1\n";
    /// let outcome = scmstar::Scene::from_bytes(course.as_bytes())?.solve(Default::default());
    /// assert_eq!(outcome.plan().map(|plan| plan.cost()), Some(2.0));
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, Error> {
        let (scene, notes) = formats::read_with_notes(bytes)?;
        Ok(Self::of(scene, notes))
    }

    /// Opens a file that [`Scene::from_bytes`] reads, a MovingAI scenario that has its map beside it, or a built-in
    /// scene such as `"figure-3"`.
    pub fn open(name: impl AsRef<Path>) -> Result<Self, Error> {
        Self::open_with(name.as_ref(), &Overrides::default())
    }

    /// Opens a MovingAI map with the first `agents` trips of a scenario, at T = 0.
    pub fn open_movingai(map: impl AsRef<Path>, scenario: impl AsRef<Path>, agents: usize) -> Result<Self, Error> {
        let scen = Some(scenario.as_ref().to_owned());
        Self::open_with(map.as_ref(), &Overrides { scen, agents: Some(agents), ..Overrides::default() })
    }

    /// Opens the zip or the folder of a GTFS feed, without riders. The sentences say what was read and what was skipped.
    ///
    /// `routes` are modes, and routes by id or by name; none means all. A stop's name is its id in the feed.
    ///
    /// ```
    /// # let feed = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/harbour");
    /// let (mut city, notes) = scmstar::Scene::open_feed(feed, &["metro", "tram"])?;
    /// assert!(notes[0].starts_with("Read 2 of 3 routes"));
    /// assert_eq!(city.stop_label("C")?, "Central");
    /// let outcome = city.add_riders(30, 1)?.solve(Default::default());
    /// assert_eq!(outcome.plan().map(|plan| plan.paths().len()), Some(30));
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn open_feed(feed: impl AsRef<Path>, routes: &[&str]) -> Result<(Self, Vec<String>), Error> {
        let (feed, routes) = (feed.as_ref(), routes.iter().map(|&route| route.into()).collect());
        let no_feed = || InputError::new("there is no GTFS feed here").mend("Name the feed's zip or its folder");
        FeedFiles::at(feed).and_then(|files| files.ok_or_else(no_feed)).map_err(|error| error.in_file(feed))?;
        let opened = formats::open_scene(feed, &Overrides { routes, riders: Some(0), ..Overrides::default() })?;
        Ok((Self::of(opened.scene, opened.notes.clone()), opened.notes))
    }

    /// The text of a scene file that reads back equal.
    pub fn to_ron(&self) -> String {
        self.0.to_ron()
    }

    fn open_with(name: &Path, overrides: &Overrides) -> Result<Self, Error> {
        let opened = formats::open_scene(name, overrides)?;
        Ok(Self::of(opened.scene, opened.notes))
    }
}
