//! Tells files apart by their content, since their endings mislead.

use std::path::Path;

use super::gtfs::FeedFiles;
use super::lines::no_break_space;
use super::yaml::{self, Document};
use super::{agent_paths, archive, cbsh, course, map, printed_paths, scenario, steps};
use crate::scene::{InputError, decode, looks_like_ron, read_bytes};

/// How many bytes at the start of a file decide its format.
const HEAD: usize = 1 << 20;

pub const SCENE_FORMATS: &str = "a scene file (RON), a map or scenario of MovingAI or CBSH2-RTC, a course instance, the YAML of libMultiRobotPlanning or atb033, \
     or a GTFS feed";
pub const PLAN_FORMATS: &str = "scmstar's JSON, LaCAM's solution text, the paths.txt of EECBS and its kin, Python's print(paths), \
     or a YAML schedule";

/// What a file is good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A scene, an instance, a map or a feed.
    Scene,
    /// Trips that need their map.
    Scenario,
    Plan,
    /// The JSON lines of a search.
    Trace,
    /// [`super::read_with_notes`] says why.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Ron,
    Map,
    CbshMap,
    Course,
    YamlInstance,
    Scenario,
    CbshScenario,
    JsonPlan,
    Steps,
    AgentPaths,
    PrintedPaths,
    Schedule,
    Trace,
}

impl Format {
    pub fn kind(self) -> FileKind {
        match self {
            Self::Ron | Self::Map | Self::CbshMap | Self::Course | Self::YamlInstance => FileKind::Scene,
            Self::Scenario | Self::CbshScenario => FileKind::Scenario,
            Self::JsonPlan | Self::Steps | Self::AgentPaths | Self::PrintedPaths | Self::Schedule => FileKind::Plan,
            Self::Trace => FileKind::Trace,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Ron => "a scene",
            Self::Map => "a MovingAI map",
            Self::CbshMap => "a map of CBSH2-RTC",
            Self::CbshScenario => "a scenario of CBSH2-RTC",
            Self::Course => "a course instance",
            Self::YamlInstance => "a YAML instance",
            Self::Scenario => "a MovingAI scenario",
            Self::JsonPlan | Self::Steps | Self::AgentPaths | Self::PrintedPaths | Self::Schedule => "a plan",
            Self::Trace => "the trace of a search",
        }
    }

    fn of(text: &str) -> Option<Self> {
        let head = &text[..text.floor_char_boundary(HEAD)];
        let by_first_lines = [
            // The debug prints before a trace may look like anything.
            (Self::Trace, has_later_event as fn(&str) -> bool),
            (Self::Map, map::looks_like_map),
            (Self::CbshMap, cbsh::looks_like_map),
            (Self::CbshScenario, cbsh::looks_like_scenario),
            (Self::Course, course::looks_like_course),
            (Self::Scenario, scenario::looks_like_scenario),
            (Self::AgentPaths, agent_paths::looks_like_paths),
            (Self::PrintedPaths, printed_paths::looks_like_printed),
            (Self::Steps, steps::looks_like_steps),
            (Self::Ron, looks_like_ron),
        ];
        let found = by_first_lines.into_iter().find(|(_, fits)| fits(head)).map(|(format, _)| format);
        found.or_else(|| {
            Some(match yaml::document_in(head)? {
                Document::Instance => Self::YamlInstance,
                Document::Schedule => Self::Schedule,
                Document::Outcome => Self::JsonPlan,
                Document::Event => Self::Trace,
            })
        })
    }
}

fn has_later_event(head: &str) -> bool {
    let mut objects = head.lines().skip(1).filter(|line| line.starts_with('{') && line.contains("event"));
    objects.any(|line| yaml::document_in(line) == Some(Document::Event))
}

pub fn kind_of(bytes: &[u8]) -> FileKind {
    if matches!(FeedFiles::in_bytes(bytes), Ok(Some(_))) {
        return FileKind::Scene;
    }
    Contents::of(bytes).ok().and_then(|contents| contents.format).map_or(FileKind::Unknown, Format::kind)
}

/// A file, unpacked and decoded.
pub struct Contents {
    pub text: String,
    pub format: Option<Format>,
}

impl Contents {
    pub fn of(bytes: &[u8]) -> Result<Self, InputError> {
        let bytes = archive::unpack(bytes)?;
        if archive::is_packed(&bytes) {
            return Err(InputError::new("the archive holds another archive").mend("Unpack the outer one first"));
        }
        let text = decode(&bytes).map_err(|error| {
            // Advice on encodings helps only with a file that we could otherwise read.
            let legible: Vec<u8> = bytes.iter().copied().take(HEAD).filter(|byte| (1..128).contains(byte)).collect();
            if Format::of(&String::from_utf8_lossy(&legible)).is_some() { error } else { unknown("this is not text") }
        })?;
        Ok(Self { format: Format::of(&text), text })
    }

    pub fn read(path: &Path) -> Result<Self, InputError> {
        read_bytes(path).and_then(|bytes| Self::of(&bytes)).map_err(|error| error.in_file(path))
    }

    /// For a file of no known format.
    pub fn unknown(&self) -> InputError {
        if self.text.trim().is_empty() {
            return unknown("the file is empty");
        }
        let head = &self.text[..self.text.floor_char_boundary(4096)];
        if let Some(error) = no_break_space(head).filter(|_| Format::of(&head.replace('\u{a0}', " ")).is_some()) {
            return error;
        }
        // A title, a solver's chatter or a Markdown fence may stand before something that we read.
        let head = head.trim_end().trim_end_matches('`');
        let rests = (2..10).zip(head.match_indices('\n')).map(|(line, (end, _))| (line, &head[end + 1..]));
        // An indented line is a part of what stands above it.
        let mut rests = rests.filter(|(_, rest)| !rest.starts_with(char::is_whitespace));
        let later = rests.find_map(|(line, rest)| Some((line, Format::of(rest)?.name())));
        let hint = later.map(|(line, name)| format!(", though without what precedes line {line} it may be {name}"));
        unknown(&format!("this file is of no known kind{}", hint.unwrap_or_default()))
    }
}

fn unknown(cause: &str) -> InputError {
    InputError::new(cause)
        .mend(format!("A scene is {SCENE_FORMATS}. A plan is {PLAN_FORMATS}. Each may be in a .gz, or alone in a .zip"))
}
