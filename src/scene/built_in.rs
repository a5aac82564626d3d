//! The scenes of `scenes/`, embedded so that an installed program has them.

use super::{InputError, Scene};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BuiltIn {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! embed {
    ($($name:literal),* $(,)?) => {
        &[$(BuiltIn { name: $name, text: include_str!(concat!("../../scenes/", $name, ".ron")) }),*]
    };
}

impl BuiltIn {
    /// The scene that the window opens on.
    pub const OPENING: &str = "one-bus";

    /// In the gallery's order.
    pub const ALL: &[Self] = embed![
        "one-bus",
        "rush-hour",
        "rush-hour-100",
        "metro",
        "one-agent",
        "figure-1",
        "bystander",
        "two-seats",
        "figure-3",
        "figure-8",
        "two-pairs",
        "only-the-patient-can-move",
        "swap-by-an-alcove",
        "two-ways-to-one-vertex",
        "overwritten-experience",
        "bug-one-parent",
        "bug-one-step",
        "bug-no-inherit",
        "bug-no-reopen",
        "bug-overwrite",
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|scene| scene.name.eq_ignore_ascii_case(name))
    }

    pub fn scene(self) -> Result<Scene, InputError> {
        Scene::from_ron(self.text)
    }

    /// The comment on the file's first line.
    pub fn summary(self) -> &'static str {
        self.text.lines().next().and_then(|line| line.strip_prefix("//")).unwrap_or_default().trim()
    }
}
