//! What the readers have to say of the files that a scene or a plan came from.

use super::plan::Plan;
use super::scene::Scene;

#[derive(Clone, Debug, Default)]
pub(super) struct Notes(pub Vec<String>);

/// Two scenes or plans are equal whatever was said of their files.
impl PartialEq for Notes {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Scene {
    /// What was said when its files were read, in whole sentences: the summary of a feed, and a warning for each
    /// thing that was passed over and may matter. The command line prints the same.
    ///
    /// ```
    /// let scene = scmstar::Scene::from_bytes(b"1 3\n. . .\n1\n0 0 0 2\n0 2 0 0\n")?;
    /// assert!(scene.notes()[0].starts_with("Warning: passed over 1 more trip"));
    /// # Ok::<(), scmstar::Error>(())
    /// ```
    pub fn notes(&self) -> &[String] {
        &self.1.0
    }
}

impl Plan {
    /// The warnings on the file that [`Scene::check_bytes`] read it from.
    pub fn notes(&self) -> &[String] {
        &self.notes.0
    }
}
