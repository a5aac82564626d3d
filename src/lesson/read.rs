//! From a lesson file to a lesson: scenes opened, and every name checked against them.

use std::path::Path;
use std::sync::Arc;

use super::moment::Moment;
use super::schema::{CardFile, Changes, ExperimentFile, LessonFile, PredictionFile, TripFile};
use super::view::check_agent;
use super::wording::{Claim, Template, Vocabulary};
use super::{Card, Experiment, Lesson, Prediction, Statement, View};
use crate::formats::{is_lesson, is_warning, open_scene};
use crate::scene::{
    BuiltIn, Edit, InputError, LineId, Overrides, Scene, SceneFile, Solver, StopFinder, StopRef, counted, each,
    parse_ron, printable_name, read_text, store,
};

impl Lesson {
    /// Whether the file is meant as a lesson, sound or not. A pipe is not, since looking would use it up.
    pub fn is_at(path: &Path) -> bool {
        store::is_file(path) && read_text(path).is_ok_and(|text| is_lesson(&text))
    }

    pub fn open(path: &Path) -> Result<Self, InputError> {
        Self::from_ron(&read_text(path)?, path.parent()).map_err(|error| error.in_file(path))
    }

    /// Scene files are looked for in `folder`; without one, only built-in scenes can be named.
    pub fn from_ron(text: &str, folder: Option<&Path>) -> Result<Self, InputError> {
        lesson(parse_ron(text)?, folder).map_err(|error| match error.file {
            // A mistake inside a scene file has its place there, so its field is named from that file's top.
            Some(_) => {
                InputError { field: error.field.and_then(|path| Some(path.split_once("scene.")?.1.into())), ..error }
            }
            None => error.placed_in(text),
        })
    }
}

fn under(field: &str) -> impl Fn(InputError) -> InputError {
    move |error| error.under(field)
}

fn lesson(file: LessonFile, folder: Option<&Path>) -> Result<Lesson, InputError> {
    let mut scenes = Scenes { folder, warnings: Vec::new() };
    let shared = scenes.given(file.scene.as_deref(), file.inline_scene)?;
    let cards = each("cards", file.cards, |mut file| {
        let own = scenes.given(file.scene.as_deref(), file.inline_scene.take())?;
        let no_scene = || InputError::new("the card has no scene").mend("Give it, or the lesson, `scene: \"…\"`");
        let scene = own.as_ref().or(shared.as_ref()).ok_or_else(no_scene)?;
        let scene = changed(scene, &file.with).map_err(under("with"))?;
        card(file, Arc::new(scene))
    })?;
    if cards.is_empty() {
        return Err(InputError::new("the lesson has no cards").mend("Add one with a title and a text").under("cards"));
    }
    Ok(Lesson { title: file.title, summary: file.summary, cards, warnings: scenes.warnings })
}

/// Opens a lesson's scenes, and gathers their readers' warnings.
struct Scenes<'a> {
    folder: Option<&'a Path>,
    warnings: Vec<String>,
}

impl Scenes<'_> {
    fn given(&mut self, name: Option<&str>, inline: Option<SceneFile>) -> Result<Option<Scene>, InputError> {
        match (name, inline) {
            (None, None) => Ok(None),
            (Some(name), None) => self.named(name).map(Some).map_err(under("scene")),
            (None, Some(inline)) => inline.into_scene().map(Some).map_err(under("inline_scene")),
            (Some(_), Some(_)) => {
                Err(InputError::new("the scene is given twice").mend("Keep `scene` or `inline_scene`").under("scene"))
            }
        }
    }

    /// A file beside the lesson, or else the built-in scene of that name.
    fn named(&mut self, name: &str) -> Result<Scene, InputError> {
        let beside = self.folder.map(|folder| folder.join(name)).filter(|path| store::is_file(path));
        match (beside, BuiltIn::named(name)) {
            (Some(path), _) => {
                let opened = open_scene(&path, &Overrides::default())?;
                for note in opened.notes.iter().filter(|note| is_warning(note)) {
                    let warning = format!("{note} That is in {}.", printable_name(&path));
                    if !self.warnings.contains(&warning) {
                        self.warnings.push(warning);
                    }
                }
                Ok(opened.scene)
            }
            (None, Some(built_in)) => built_in.scene(),
            (None, None) => {
                let names = BuiltIn::ALL.iter().map(|scene| scene.name);
                Err(InputError::unknown("file beside the lesson or built-in scene", name, names))
            }
        }
    }
}

fn changed(scene: &Scene, changes: &Changes) -> Result<Scene, InputError> {
    let &Changes { threshold, delta, agents, .. } = changes;
    if agents.is_some_and(|wanted| wanted > scene.agents.len()) {
        let cause = format!("the scene has only {}", counted(scene.agents.len(), "agent"));
        return Err(InputError::new(cause).mend("Ask for fewer").under("agents"));
    }
    let solver = changes.solver.as_deref().map(Solver::named).transpose().map_err(under("solver"))?;
    let bug = changes.bug.as_deref().map(str::parse).transpose().map_err(under("bug"))?;
    let mut scene = scene.clone();
    changes.trip.iter().try_for_each(|trip| move_trip(&mut scene, trip)).map_err(under("trip"))?;
    if let Some((name, capacity)) = &changes.capacity {
        scene = with_capacity(&scene, name, *capacity).map_err(under("capacity"))?;
    }
    if let Some(ends) = &changes.close {
        scene = with_closed(&scene, ends).map_err(under("close"))?;
    }
    Overrides { solver, bug, threshold, delta, agents, ..Overrides::default() }.applied_to(scene)
}

fn with_capacity(scene: &Scene, name: &str, capacity: f64) -> Result<Scene, InputError> {
    let names = scene.network.graph().into_iter().flat_map(|graph| &graph.lines).map(|line| line.name.as_str());
    let line = InputError::position("line", name, names)?;
    edited(scene, &Edit::SetLineCapacity(LineId::new(line), capacity))
}

fn with_closed(scene: &Scene, (from, to): &(StopRef, StopRef)) -> Result<Scene, InputError> {
    let stops = StopFinder::new(&scene.network);
    edited(scene, &Edit::SetClosed([stops.find(from)?, stops.find(to)?], true))
}

fn edited(scene: &Scene, edit: &Edit) -> Result<Scene, InputError> {
    scene
        .edited(edit)
        .map(|edited| edited.scene)
        .map_err(|refusal| InputError::new(refusal.to_string().trim_end_matches('.')))
}

fn move_trip(scene: &mut Scene, trip: &TripFile) -> Result<(), InputError> {
    check_agent(scene, trip.agent).map_err(under("agent"))?;
    let stops = StopFinder::new(&scene.network);
    let moved = |name: &Option<StopRef>, present| name.as_ref().map_or(Ok(present), |name| stops.find(name));
    let agent = &mut scene.agents[trip.agent.index()];
    agent.from = moved(&trip.from, agent.from).map_err(under("from"))?;
    agent.to = moved(&trip.to, agent.to).map_err(under("to"))?;
    Ok(())
}

fn card(file: CardFile, scene: Arc<Scene>) -> Result<Card, InputError> {
    let compare = file.compare.as_deref().map(Solver::named).transpose().map_err(under("compare"))?;
    let vocabulary = Vocabulary { scene: &scene, has_second: compare.is_some() };
    file.at.check(&scene).map_err(under("at"))?;
    file.focus.map_or(Ok(()), |agent| check_agent(&scene, agent)).map_err(under("focus"))?;
    file.below.map_or(Ok(()), |below| below.check(&scene)).map_err(under("below"))?;
    each("point_at", &file.point_at, |target| target.find(&scene))?;
    let prediction = file.predict.map(|predict| prediction(&predict, file.at, vocabulary));
    let experiment = file.try_this.map(|try_this| experiment(&try_this, vocabulary));
    Ok(Card {
        title: file.title,
        view: View { map: file.map, focus: file.focus, below: file.below, side: file.side, compare },
        moment: file.at,
        statement: statement("text", &file.text, &file.claims, vocabulary)?,
        targets: file.point_at,
        prediction: prediction.transpose().map_err(under("predict"))?,
        experiment: experiment.transpose().map_err(under("try_this"))?,
        scene,
    })
}

fn statement(field: &str, text: &str, claims: &[String], vocabulary: Vocabulary<'_>) -> Result<Statement, InputError> {
    Ok(Statement {
        text: prose(text, vocabulary).map_err(under(field))?,
        claims: each("claims", claims, |claim| Claim::parse(claim, vocabulary))?,
    })
}

/// A text may run over several lines of its file. Only a blank line starts a new paragraph.
fn prose(text: &str, vocabulary: Vocabulary<'_>) -> Result<Template, InputError> {
    let lines: Vec<&str> = text.lines().map(str::trim).collect();
    let paragraphs = lines.split(|line| line.is_empty()).filter(|lines| !lines.is_empty());
    Template::parse(&paragraphs.map(|lines| lines.join(" ")).collect::<Vec<_>>().join("\n\n"), vocabulary)
}

fn prediction(file: &PredictionFile, at: Moment, vocabulary: Vocabulary<'_>) -> Result<Prediction, InputError> {
    if file.choices.len() < 2 {
        return Err(InputError::new("there is nothing to choose between").mend("Give two or more").under("choices"));
    }
    let then = file.then.unwrap_or(at);
    then.check(vocabulary.scene).map_err(under("then"))?;
    let choices = file.choices.iter().map(String::as_str);
    Ok(Prediction {
        question: prose(&file.question, vocabulary).map_err(under("question"))?,
        answer: InputError::position("choice", &file.answer, choices.clone()).map_err(under("answer"))?,
        choices: each("choices", choices, |choice| prose(choice, vocabulary))?,
        explanation: statement("explanation", &file.explanation, &file.claims, vocabulary)?,
        then,
    })
}

fn experiment(file: &ExperimentFile, vocabulary: Vocabulary<'_>) -> Result<Experiment, InputError> {
    if file.claims.is_empty() {
        let error = InputError::new("without a claim, nothing tells when the task is done");
        return Err(error.mend("Add one that holds only after the change").under("claims"));
    }
    Ok(Experiment {
        task: prose(&file.task, vocabulary).map_err(under("task"))?,
        scene: Arc::new(changed(vocabulary.scene, &file.with).map_err(under("with"))?),
        nothing_else: file.nothing_else,
        result: statement("result", &file.result, &file.claims, vocabulary)?,
        hint: file.hint.as_deref().map(|hint| prose(hint, vocabulary)).transpose().map_err(under("hint"))?,
    })
}
