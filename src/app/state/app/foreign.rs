//! Other programs' plans and searches, on the scene in the window.

use std::path::PathBuf;
use std::sync::Arc;

use super::App;
use crate::app::state::work::Misfit;
use crate::app::state::{
    Command, Companions, CompareTab, Departure, Dialog, FileCommand, ListTab, Move, Notice, OpenedPlan, Opening,
    PlanCommand, PlanKind, Showing, TraceCommand, Workspace,
};
use crate::diagnosis::ForeignSearch;
use crate::scene::{Bug, Edit, Origin, Scene, Solver, capitalised, printable_name};

impl App {
    pub(super) fn apply_to_plans(&mut self, command: PlanCommand) {
        match command {
            PlanCommand::Sorted(Some(opening), companions) => {
                let plan = companions.plan.or(self.plans.waiting.plan.take());
                self.plans.waiting = Companions { plan, ..companions };
                self.apply(match opening {
                    Opening::Scene(file, overrides) => FileCommand::Leave(Departure::Open(file, *overrides)).into(),
                    Opening::Map(map, scenarios) => Dialog::Trips { map, scenarios }.into(),
                });
            }
            PlanCommand::Sorted(None, Companions { plan, trace, notes }) => {
                self.tell_notes(&notes);
                match (plan, &self.dialog) {
                    // The plan answers the question of which trips to take.
                    (plan @ Some(_), Some(Dialog::Trips { map, .. })) => {
                        let bare = Opening::Scene(map.clone(), Box::default());
                        self.apply_to_plans(PlanCommand::Sorted(Some(bare), Companions { plan, trace, notes }));
                    }
                    (plan, _) => {
                        plan.into_iter().for_each(|plan| self.open_plan(plan, Misfit::Wait));
                        trace.into_iter().for_each(|trace| self.read_trace(trace, false));
                    }
                }
            }
            PlanCommand::Loaded { plan, read_for } if Arc::ptr_eq(&read_for, self.scene()) => self.play(plan),
            PlanCommand::Loaded { .. } => {
                self.notify(Notice::warning("The scene changed while the plan was read. Open it again."))
            }
            PlanCommand::Waits(file) => {
                let name = printable_name(&file);
                self.notify(Notice::remark(format!(
                    "{name} is a plan for another scene. Drop its map or instance here, and it plays."
                )));
                self.plans.waiting.plan = Some(file);
            }
        }
    }

    pub(super) fn open_plan(&mut self, file: PathBuf, misfit: Misfit) {
        let scene = self.scene().clone();
        let is_map = self.opened_plan.is_some() && matches!(self.document.origin, Some(Origin::Imported(_)));
        self.plans.read(file, scene, is_map, misfit);
    }

    pub(super) fn play(&mut self, plan: Arc<OpenedPlan>) {
        if plan.scene != *self.scene() {
            // Trips that came with a plan are no edit of a map, and nobody should be asked to save them.
            if !self.document.has_unsaved_edits && matches!(self.document.origin, Some(Origin::Imported(_))) {
                self.document.baseline = Some(Scene::clone(&plan.scene));
            }
            self.replace_scene(Scene::clone(&plan.scene));
            self.searches.ghost = None;
        }
        let notes = Notice::of_notes(&plan.notes, 3, |more| format!("There are {more} more notes."));
        self.notify(notes.map_or(plan.verdict.clone(), |notes| Notice {
            text: format!("{} {}", plan.verdict.text, notes.text),
            is_warning: notes.is_warning || plan.verdict.is_warning,
        }));
        self.opened_plan = Some(Arc::new(OpenedPlan {
            scene: self.scene().clone(),
            playback: plan.playback.clone(),
            verdict: plan.verdict.clone(),
            notes: Vec::new(),
        }));
        self.apply(Move::Show(Showing::Plan(PlanKind::Opened)).into());
    }

    pub(super) fn apply_to_suspects(&mut self, command: TraceCommand) {
        match command {
            TraceCommand::Open(file) => self.read_trace(file, false),
            TraceCommand::Reread => {
                self.searches.foreign.clone().into_iter().for_each(|search| self.read_trace(search.file.clone(), true))
            }
            TraceCommand::Read { is_reload: true, .. } if self.searches.foreign.is_none() => {}
            TraceCommand::Read { read_for, .. } if !Arc::ptr_eq(&read_for, self.scene()) => {
                self.notify(Notice::warning("The scene changed while the trace was read. Open it again."))
            }
            TraceCommand::Read { search: Ok(search), is_reload, .. } => self.show_foreign(search, is_reload),
            TraceCommand::Read { search: Err(error), is_reload: true, .. } => {
                self.notify(Notice::warning(format!("{}\nThe last good trace stays on screen.", error.for_window())))
            }
            TraceCommand::Read { search: Err(error), .. } => {
                self.dialog = Some(Dialog::refusal("The trace cannot be shown on this scene", &error))
            }
            TraceCommand::Close => {
                (self.searches.foreign, self.suspects.watcher) = (None, None);
                self.apply(Command::RestartSearch);
            }
        }
    }

    fn read_trace(&mut self, file: PathBuf, is_reload: bool) {
        self.suspects.read(file, self.scene().clone(), self.searches.limits.clone(), is_reload);
    }

    fn show_foreign(&mut self, search: Arc<ForeignSearch>, is_reload: bool) {
        // A pipe cannot be read twice.
        if !is_reload && search.file.is_file() {
            self.suspects.watcher = self.mailbox.watch(&search.file, TraceCommand::Reread.into());
        }
        if search.scene() != self.scene() {
            [Edit::SetBug(None), Edit::SetSolver(search.scene().solver)].iter().for_each(|edit| self.edit(edit));
            self.end_gesture();
        }
        let reloaded = is_reload.then(|| format!("Reloaded {}.", search.name()));
        let warnings = search.warnings.iter().map(|warning| format!("{}.", capitalised(warning)));
        let notes: Vec<String> = reloaded.into_iter().chain(warnings).collect();
        if !notes.is_empty() {
            self.notify(Notice::remark(notes.join(" ")));
        }
        self.searches.foreign = Some(search);
        self.searches.replace(self.scene().clone());
        self.follow_restart();
        if !is_reload {
            self.enter(Workspace::Debug);
        }
        self.suspects.awaited = Arc::downgrade(&self.searches.latest);
    }

    pub(super) fn set_beside_least(&mut self) {
        (self.settings.compare_tab, self.player.is_playing, self.awaits_parting) = (CompareTab::Solvers, false, true);
        self.enter(Workspace::Compare);
    }

    pub(super) fn follow_parting(&mut self) {
        let is_known = self.rival_playback().is_some() && self.searches.latest.has_begun();
        // Whoever has moved on by themselves is left there.
        self.awaits_parting &= self.player.time == 0.0 && self.workspace == Workspace::Compare;
        if is_known && std::mem::take(&mut self.awaits_parting) {
            let time = self.with_reel(|_, reel| reel.parting_time());
            self.apply_all(time.map(|time| Move::SeekTime(time as f32).into()));
        }
    }

    pub(super) fn plant(&mut self, bug: Option<Bug>) {
        let present = self.scene().solver;
        let solver = match bug {
            Some(_) if self.scene().active_bug().is_some() => present,
            Some(_) => {
                self.solver_before_bug = Some(present);
                Solver::ScMstar
            }
            None if self.scene().active_bug().is_some() => self.solver_before_bug.take().unwrap_or(present),
            None => present,
        };
        [Edit::SetBug(None), Edit::SetSolver(solver), Edit::SetBug(bug)].iter().for_each(|edit| self.edit(edit));
        self.await_planted_fault();
    }

    /// In a lesson, finding it is the student's task.
    pub(super) fn await_planted_fault(&mut self) {
        if self.scene().active_bug().is_some() && self.lesson.is_none() {
            self.enter(Workspace::Debug);
            self.suspects.awaited = Arc::downgrade(&self.searches.latest);
        }
    }

    /// Somebody who opens a trace or plants a bug has come for its fault.
    pub(super) fn follow_suspects(&mut self) {
        let latest = self.searches.latest.clone();
        if latest.has_ended() && std::mem::take(&mut self.suspects.awaited).ptr_eq(&Arc::downgrade(&latest)) {
            let fault = latest.trace().and_then(|trace| trace.finding().map(|finding| finding.step));
            if let Some(step) = fault {
                // Where the code has no card of its own, it must come to the front with the line at fault.
                self.settings.debug_tabs.list = ListTab::Code;
                self.apply(Move::Seek(step).into());
            }
        }
    }
}
