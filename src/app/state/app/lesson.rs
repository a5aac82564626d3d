//! Going through a lesson, while the user's own scene waits.

use std::sync::{Arc, Weak};

use super::App;
use crate::app::state::document::Document;
use crate::app::state::work::{Rehearsal, script_from};
use crate::app::state::{
    AnswerTab, CompareTab, DebugTabs, Departure, FileCommand, GraphTab, LessonCommand, ListTab, Move, OpenLesson,
    PlanKind, Player, Showing, Workspace,
};
use crate::lesson::{Below, Lesson, MapView, Side, View};
use crate::scene::Scene;
use crate::trace::{Direction, Step};

impl App {
    pub(super) fn apply_to_lesson(&mut self, command: LessonCommand) {
        match command {
            LessonCommand::Start(index) => {
                Lesson::builtins().get(index).into_iter().for_each(|it| self.start_lesson(it.clone(), Some(index)))
            }
            LessonCommand::Open(lesson) => self.start_lesson(*lesson, None),
            _ => self.apply_to_open_lesson(command),
        }
    }

    fn apply_to_open_lesson(&mut self, command: LessonCommand) {
        let Some(open) = &mut self.lesson else { return };
        let (card, count) = (open.card, open.lesson.cards.len());
        let question = open.script.as_ref().and_then(|script| script.question.as_ref());
        let right_answer = question.filter(|_| open.answer.is_none()).map(|question| question.answer);
        match command {
            LessonCommand::Start(_) | LessonCommand::Open(_) => {}
            LessonCommand::Answer(answer) if right_answer.is_some() => {
                // A question is about the card's own scene, so that is where its answer is shown.
                if open.is_edited(&self.searches.latest.scene) {
                    self.show_card(card);
                }
                self.lesson.iter_mut().for_each(|open| open.answer = Some(answer));
                self.go_to_moment();
            }
            LessonCommand::Answer(_) => {}
            LessonCommand::Turn(Direction::Back) => self.show_card(card.saturating_sub(1)),
            // With only a clicker in hand, the first press shows the answer.
            LessonCommand::Turn(Direction::Forward) => match (right_answer, open.built_in) {
                (Some(right), _) => self.apply_to_lesson(LessonCommand::Answer(right)),
                _ if card + 1 < count => self.show_card(card + 1),
                (_, Some(index)) if index + 1 < Lesson::builtins().len() => {
                    self.apply_to_lesson(LessonCommand::Start(index + 1))
                }
                _ => self.abandon_lesson(),
            },
            LessonCommand::Demonstrate => {
                if let Some(exercise) = open.script.as_ref().and_then(|script| script.exercise.clone()) {
                    self.replace_scene(Scene::clone(&exercise.scene));
                }
            }
            LessonCommand::Reset => self.show_card(card),
            // Its scene takes the place of the user's own, as any other would: unsaved edits are asked about.
            LessonCommand::Leave => {
                let (as_given, step) = (open.lesson.cards[card].scene(), self.player.step);
                let scene = Box::new(Scene::clone(self.scene()));
                self.apply_to_files(FileCommand::Leave(Departure::KeepLessonScene { scene, as_given, step }));
            }
            LessonCommand::Abandon => self.abandon_lesson(),
        }
    }

    pub(super) fn start_lesson(&mut self, lesson: Lesson, built_in: Option<usize>) {
        self.settings.offers_lessons = false;
        self.store_settings();
        let warnings = lesson.warnings.clone();
        let displaced = self.swap_document(Document::unnamed(Scene::clone(&lesson.cards[0].scene())));
        let (own_document, own_tabs) = match self.lesson.take() {
            Some(earlier) => (earlier.own_document, earlier.own_tabs),
            None => (displaced, (self.settings.debug_tabs, self.settings.compare_tab)),
        };
        self.lesson = Some(OpenLesson {
            lesson,
            built_in,
            card: 0,
            answer: None,
            script: None,
            rehearsal: None,
            resolved: None,
            resolved_for: Weak::new(),
            resolved_beside: None,
            own_document,
            own_tabs,
        });
        self.show_card(0);
        self.tell_notes(&warnings);
    }

    /// Closes the lesson, and gives the document that waited behind it.
    pub(super) fn end_lesson(&mut self) -> Option<Document> {
        let open = self.lesson.take()?;
        (self.settings.debug_tabs, self.settings.compare_tab) = open.own_tabs;
        self.comparison.chosen = None;
        Some(open.own_document)
    }

    fn abandon_lesson(&mut self) {
        self.end_gesture();
        if let Some(own) = self.end_lesson() {
            self.take_up(own);
            // Its file was not watched meanwhile.
            self.files.reread(&self.document);
        }
    }

    pub(super) fn show_card(&mut self, card: usize) {
        let Some(open) = &mut self.lesson else { return };
        (open.card, open.answer, open.resolved, open.resolved_for) = (card, None, None, Weak::new());
        (open.script, open.rehearsal) = (None, None);
        let (scene, view) = (open.lesson.cards[card].scene(), open.view());
        if *scene != **self.scene() || self.searches.latest.control.is_stopped() {
            self.swap_document(Document::unnamed(Scene::clone(&scene)));
            self.player = Player::new(Some(Step(0)));
        }
        (self.searches.ghost, self.picked_vertex, self.focus, self.selection) =
            (None, None, view.focus, <_>::default());
        (self.settings.debug_tabs, self.filled) = (tabs_for(view), None);
        self.pair = if let Some(Below::JointSpace(across, up)) = view.below { Some([across, up]) } else { None };
        (self.comparison.chosen, self.settings.compare_tab) = (view.compare, CompareTab::Solvers);
        self.enter(match (view.compare, view.below.is_some() || view.side.is_some()) {
            (Some(_), _) => Workspace::Compare,
            (None, true) => Workspace::Debug,
            (None, false) if view.map == MapView::BeforeAfter && scene.network.city().is_some() => Workspace::City,
            (None, false) => Workspace::Watch,
        });
        self.follow_lesson();
    }

    pub(super) fn follow_lesson(&mut self) {
        self.fill_card_in();
        self.resolve_card();
    }

    /// From the runs on view if they are the card's own, and otherwise from runs in the background.
    fn fill_card_in(&mut self) {
        let Some(open) = self.lesson.as_mut().filter(|open| open.script.is_none()) else { return };
        let (card, run) = (&open.lesson.cards[open.card], &self.searches.latest);
        let rival = self.comparison.rival.as_ref().filter(|_| card.view.compare.is_some());
        let is_running = !run.has_ended() || rival.is_some_and(|rival| !rival.has_ended());
        let is_awaited = is_running && !open.is_edited(&run.scene);
        open.script = match &open.rehearsal {
            Some(rehearsal) => rehearsal.script(card),
            None if is_awaited => return,
            None => script_from(card, run, rival),
        };
        if open.script.is_some() {
            open.rehearsal = None;
        } else if open.rehearsal.is_none() {
            open.rehearsal = Some(Rehearsal::start(card, &self.searches.limits, &self.mailbox));
        }
    }

    /// Holds the card against each run that ends, and goes to its moment.
    fn resolve_card(&mut self) {
        let (run, rival) = (&self.searches.latest, self.comparison.rival.as_ref());
        let Some(open) = &mut self.lesson else { return };
        let beside = open.view().compare.and(rival.map(|rival| rival.scene.solver));
        if open.is_resolved_for(run) && open.resolved_beside == beside {
            return;
        }
        // A card's second solver runs only in Compare, and its figures would be missing elsewhere.
        let lacks_rival = open.view().compare.is_some() && rival.is_none();
        if !run.has_ended()
            || lacks_rival
            || rival.is_some_and(|rival| !rival.has_ended())
            || self.searches.is_standing_in()
        {
            return;
        }
        (open.resolved_for, open.resolved_beside) = (Arc::downgrade(run), beside);
        let second = rival.and_then(|rival| rival.trace());
        open.resolved = run.trace().map(|trace| open.lesson.cards[open.card].resolve(&trace, second.as_deref()));
        drop(second);
        self.go_to_moment();
    }

    fn go_to_moment(&mut self) {
        let Some((open, resolved)) = self.lesson.as_ref().and_then(|open| Some((open, open.resolved.as_ref()?))) else {
            return;
        };
        let (step, second_step) = match open.answer {
            _ if resolved.verdict.is_some() && open.is_edited(self.scene()) => (Step::NEVER, None),
            Some(_) => resolved.answered_steps,
            None => (resolved.step, resolved.second_step),
        };
        let map = resolved.view.map;
        let plan = match map {
            MapView::Search | MapView::BeforeAfter => None,
            MapView::Plan => Some(PlanKind::Found),
            MapView::NaivePlan => Some(PlanKind::Naive),
        };
        for command in [Move::Seek(step)].into_iter().chain(plan.map(|plan| Move::Show(Showing::Plan(plan)))) {
            self.with_reel(|player, reel| player.apply(command, reel));
        }
        self.player.rival_step = second_step;
    }
}

fn tabs_for(view: View) -> DebugTabs {
    let list = match view.side {
        Some(Side::Algorithm) => ListTab::Code,
        Some(Side::Events) => ListTab::Events,
        _ => ListTab::OpenList,
    };
    let graph = if let Some(Below::JointSpace(..)) = view.below { GraphTab::JointSpace } else { GraphTab::SearchGraph };
    DebugTabs {
        graph,
        list,
        answer: if view.side == Some(Side::Inspector) { AnswerTab::Vertex } else { AnswerTab::Why },
    }
}
