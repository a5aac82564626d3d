//! The folder in which a find is kept. No file that was there before is touched.

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::find::Find;
use super::judge::{Flaw, TraceFlaw};
use super::program::Placeholder;
use super::subject::Subject;
use crate::export::path_refs;
use crate::formats::link::{Link, Moment, SharedPlan, Target};
use crate::model::Plan;
use crate::scene::{InputError, Scene, write_atomically};

const SCENE: &str = "scene.ron";
const THEIR_PLAN: &str = "plan.json";
const LEAST_PLAN: &str = "least.json";
const OUTPUT: &str = "output.txt";
const ERRORS: &str = "errors.txt";
const REPORT: &str = "report.txt";
const LINK: &str = "link.txt";
const PICTURE: &str = "picture.svg";

/// Where a find will go, if there is one.
pub struct Folder(Option<PathBuf>);

pub struct Saved {
    pub folder: PathBuf,
    pub scene: PathBuf,
    /// The solver's plan, if the window can play it.
    pub plan: Option<PathBuf>,
    /// The trace, if it breaks a rule.
    pub trace: Option<PathBuf>,
    /// For the caller to draw.
    pub picture: PathBuf,
}

impl Folder {
    /// Finds out before the hunt whether its find could be kept.
    pub fn new(wanted: Option<&Path>) -> Result<Self, InputError> {
        if let Some(wanted) = wanted {
            let nearest = wanted.ancestors().find(|it| it.exists()).unwrap_or(Path::new("."));
            tempfile::tempfile_in(nearest).map_err(|error| unwritable(wanted, &error))?;
        }
        Ok(Self(wanted.map(Path::to_owned)))
    }

    pub fn save(&self, find: &Find, subject: &dyn Subject) -> Result<Saved, Box<dyn std::error::Error>> {
        let (folder, scene, answer) = (self.claim()?, find.scene_to_keep(), &find.answer);
        let plan_text = |plan: &Plan| format!("{}\n", json!({ "paths": path_refs(&scene.network, plan) }));
        let mut texts = vec![(SCENE, scene.to_ron()), (REPORT, format!("{find}\n")), (ERRORS, answer.errors.clone())];
        texts.extend(answer.plan().map(|plan| (THEIR_PLAN, plan_text(plan))));
        texts.extend(find.case.least().map(|least| (LEAST_PLAN, plan_text(&least.plan))));
        texts.extend(link_to(&scene).map(|link| (LINK, link + "\n")));
        texts.extend(subject.inputs(&find.case.scene));
        let raw = [
            (OUTPUT, &answer.output[..]),
            (Placeholder::Plan.file(), &answer.written),
            (Placeholder::Trace.file(), answer.trace.as_deref().unwrap_or_default()),
        ];
        let files = texts.iter().map(|(name, text)| (*name, text.as_bytes())).chain(raw);
        files
            .filter(|(_, bytes)| !bytes.is_empty())
            .try_for_each(|(name, it)| write_atomically(&folder.join(name), it))?;
        let is_playable = answer.plan().is_some_and(|plan| plan.paths.len() == scene.agents.len());
        let breaks_a_rule = matches!(find.flaw, Flaw::Audit(TraceFlaw::Broken { .. }));
        Ok(Saved {
            scene: folder.join(SCENE),
            plan: is_playable.then(|| folder.join(THEIR_PLAN)),
            trace: breaks_a_rule.then(|| folder.join(Placeholder::Trace.file())),
            picture: folder.join(PICTURE),
            folder,
        })
    }

    /// The wanted folder if none of our names is taken there, or else a new one in it.
    fn claim(&self) -> Result<PathBuf, InputError> {
        let parent = self.0.clone().unwrap_or_default();
        let names = [SCENE, THEIR_PLAN, LEAST_PLAN, OUTPUT, ERRORS, REPORT, LINK, PICTURE];
        let mut names = names.into_iter().chain(Placeholder::ALL.map(Placeholder::file));
        if self.0.is_some() && names.all(|name| parent.join(name).symlink_metadata().is_err()) {
            return fs::create_dir_all(&parent).map_err(|error| unwritable(&parent, &error)).map(|()| parent);
        }
        let make = |number| {
            let folder = parent.join(format!("find-{number}"));
            match fs::create_dir(&folder) {
                Err(error) if error.kind() == std::io::ErrorKind::AlreadyExists => None,
                made => Some(made.map_err(|error| unwritable(&folder, &error)).map(|()| folder)),
            }
        };
        (1..).find_map(make).expect("the numbers have no end")
    }
}

fn unwritable(folder: &Path, error: &std::io::Error) -> InputError {
    InputError::new(format!("a find cannot be kept here: {error}"))
        .mend_in_terminal("Give another folder with --out")
        .in_file(folder)
}

/// What follows the page's address, to show the scene with its least plan.
fn link_to(scene: &Scene) -> Option<String> {
    let moment = Moment { plan: Some((SharedPlan::Found, 0.0)), ..Moment::default() };
    Link { target: Target::Scene(Box::new(scene.clone()), moment), is_embedded: false }.fragment().ok()
}
