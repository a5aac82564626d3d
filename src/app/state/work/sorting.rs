//! Tells apart the files that were chosen or dropped together. Each is used, or the user hears why not.

use std::io::Read;
use std::path::{Path, PathBuf};

use crate::app::state::{Command, Companions, Opening, PlanCommand, Scenario};
use crate::formats::{
    FileKind, count_trips, is_feed, is_table_name, kind_of, map_of, open_scene, play_plan, scenarios_beside,
};
use crate::lesson::Lesson;
use crate::scene::{Origin, Overrides, Scene, printable_name, read_bytes, store};
use crate::search::MIB;

/// `waiting_plan` came earlier, and has found no scene yet.
pub fn sorted(files: Vec<PathBuf>, waiting_plan: Option<PathBuf>) -> Command {
    // The other files may be its scenes.
    if let Some(lesson) = files.iter().find(|file| Lesson::is_at(file)) {
        return Command::teaching(Lesson::open(lesson));
    }
    let mut pile = Pile(files.into_iter().map(feed_or_file).map(|file| (kind_of_file(&file), file)).collect());
    pile.0.dedup();
    let (plan, trace) = (pile.take(FileKind::Plan), pile.take(FileKind::Trace));
    let opening = pile.opening(plan.as_deref().or(waiting_plan.as_deref()));
    let notes = pile.0.iter().map(|(kind, file)| passed_over(*kind, file)).collect();
    PlanCommand::Sorted(opening, Companions { plan, trace, notes }).into()
}

/// The files that have found no use yet.
struct Pile(Vec<(FileKind, PathBuf)>);

impl Pile {
    fn take(&mut self, wanted: FileKind) -> Option<PathBuf> {
        let index = self.0.iter().position(|(kind, _)| *kind == wanted)?;
        Some(self.0.remove(index).1)
    }

    fn opening(&mut self, plan: Option<&Path>) -> Option<Opening> {
        let whole = |file| Opening::Scene(file, Box::default());
        let scenario = self.0.iter().find(|(kind, _)| *kind == FileKind::Scenario).map(|(_, file)| file.clone());
        let Some(file) = self.take(FileKind::Scene).or_else(|| map_of(scenario.as_deref()?).ok()) else {
            // Opening it says what is wrong with it.
            return self.take(FileKind::Scenario).or_else(|| self.take(FileKind::Unknown)).map(whole);
        };
        let Some(map) = bare_map(&file) else { return Some(whole(file)) };
        let given: Vec<_> =
            std::iter::from_fn(|| self.take(FileKind::Scenario).or_else(|| self.take(FileKind::Unknown))).collect();
        let planned = plan.and_then(|plan| play_plan(&read_bytes(plan).ok()?, &map).ok());
        let scenarios = match (planned, given.first()) {
            // The plan says how many trips to take.
            (Some(planned), scen) => {
                let agents = scen.map(|_| planned.scene.agents.len());
                return Some(Opening::Scene(
                    file,
                    Box::new(Overrides { scen: scen.cloned(), agents, ..<_>::default() }),
                ));
            }
            (None, Some(_)) => given,
            (None, None) => scenarios_beside(&file),
        };
        let scenarios: Vec<_> = scenarios.into_iter().map(|scenario| tried_on(&file, scenario)).collect();
        Some(if scenarios.is_empty() { whole(file) } else { Opening::Map(file, scenarios) })
    }
}

/// A file dialog cannot choose a folder, so any of a feed's tables stands for it.
fn feed_or_file(file: PathBuf) -> PathBuf {
    file.parent().filter(|folder| is_table_name(&file) && is_feed(folder)).unwrap_or(&file).to_owned()
}

fn kind_of_file(file: &Path) -> FileKind {
    // A trace may be larger than any other file, so its start has to tell.
    let starts_as_trace = || {
        let mut start = Vec::new();
        store::open(file).and_then(|opened| opened.take(MIB as u64).read_to_end(&mut start)).is_ok()
            && kind_of(&start) == FileKind::Trace
    };
    if is_feed(file) {
        return FileKind::Scene;
    }
    match read_bytes(file) {
        Ok(bytes) => kind_of(&bytes),
        Err(_) if store::is_file(file) && starts_as_trace() => FileKind::Trace,
        Err(_) => FileKind::Unknown,
    }
}

/// Another program's map, which has walls and no trips.
fn bare_map(file: &Path) -> Option<Scene> {
    let opened = (!is_feed(file)).then(|| open_scene(file, &Overrides::default()))?.ok()?;
    (opened.scene.agents.is_empty() && matches!(opened.origin, Origin::Imported(_))).then_some(opened.scene)
}

fn tried_on(map: &Path, file: PathBuf) -> Scenario {
    let first_trip = Overrides { scen: Some(file.clone()), agents: Some(1), ..<_>::default() };
    Scenario { trips: open_scene(map, &first_trip).and_then(|_| count_trips(&file)), file }
}

fn passed_over(kind: FileKind, file: &Path) -> String {
    let why = match kind {
        FileKind::Scene => "one scene opens at a time".into(),
        FileKind::Scenario => "a scenario goes only with a map that has no trips".into(),
        FileKind::Plan => "one plan plays at a time".into(),
        FileKind::Trace => "one search shows at a time".into(),
        FileKind::Unknown => {
            open_scene(file, &<_>::default()).err().map_or("it is of no use here".into(), |it| it.cause)
        }
    };
    format!("{} was passed over: {why}.", printable_name(file))
}
