//! A link to a moment, such as `#scene=figure-3&step=7`. All of it is in the fragment, which no server sees.

mod data;
mod read;
#[cfg(test)]
mod tests;
mod write;

use std::path::Path;

use crate::scene::{AgentId, BuiltIn, InputError, Opened, Origin, Scene, Solver};

/// A link that gives none is of version 1.
const VERSION: usize = 1;
/// Stands in errors where a file's name would, since a link is too long to quote.
pub const NAME: &str = "the link";
/// The step that stands for the result, however long the search is.
pub const END: u32 = u32::MAX;

#[derive(Clone, Debug, PartialEq)]
pub struct Link {
    pub target: Target,
    /// The page shows Watch alone, for an iframe.
    pub is_embedded: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    Scene(Box<Scene>, Moment),
    /// A built-in lesson. Both are counted from 0 here, and from 1 in the link.
    Lesson {
        index: usize,
        card: usize,
    },
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moment {
    pub workspace: Workspace,
    /// `None` plays the search from its start.
    pub step: Option<u32>,
    /// A plan in place of the search, with the time in it.
    pub plan: Option<(SharedPlan, f32)>,
    /// The agent that leads.
    pub agent: Option<AgentId>,
    /// The second solver in Compare.
    pub rival: Option<Solver>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SharedPlan {
    Found,
    Naive,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Workspace {
    #[default]
    Watch,
    Edit,
    Debug,
    Compare,
    /// Only for a scene with lines.
    City,
}

impl Workspace {
    /// In the order of their keys.
    pub const ALL: [Self; 5] = [Self::Watch, Self::Edit, Self::Debug, Self::Compare, Self::City];

    /// Those that suit `scene`, in the order of their keys.
    pub fn offered(scene: &Scene) -> impl Iterator<Item = Self> + use<> {
        let is_city = scene.network.city().is_some();
        Self::ALL.into_iter().filter(move |&workspace| is_city || workspace != Self::City)
    }

    /// Whether it is made for an audience, and so can do without the bars.
    pub fn presents(self) -> bool {
        matches!(self, Self::Watch | Self::Edit | Self::City)
    }

    /// Whether it has tools, and shows the plan in place of a moment.
    pub fn edits(self) -> bool {
        matches!(self, Self::Edit | Self::City)
    }

    fn name(self) -> &'static str {
        ["watch", "edit", "debug", "compare", "city"][self as usize]
    }
}

impl SharedPlan {
    const ALL: [Self; 2] = [Self::Found, Self::Naive];

    fn name(self) -> &'static str {
        ["found", "naive"][self as usize]
    }
}

impl Link {
    /// The link that stands where a file's name may, if it is one.
    pub fn given_as(name: &Path) -> Option<Result<Self, InputError>> {
        let is_link = |text: &&str| ["#", "http://", "https://", "file://"].iter().any(|start| text.starts_with(start));
        name.to_str().filter(is_link).filter(|_| !name.is_file()).map(Self::read)
    }

    pub fn opened(&self) -> Result<Opened, InputError> {
        let Target::Scene(scene, _) = &self.target else {
            return Err(in_the_link(
                InputError::new("it opens a lesson").mend_in_terminal("Open it in the window: scmstar LINK"),
            ));
        };
        let built_in = BuiltIn::ALL.iter().find(|built_in| built_in.scene().is_ok_and(|known| known == **scene));
        let origin = built_in.map_or(Origin::Link, |built_in| Origin::BuiltIn(built_in.name));
        Ok(Opened { scene: Scene::clone(scene), origin, notes: Vec::new() })
    }
}

pub fn in_the_link(error: InputError) -> InputError {
    error.in_file(Path::new(NAME))
}
