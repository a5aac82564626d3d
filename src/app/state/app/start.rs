//! The state with which the window opens.

use std::sync::Arc;

use super::App;
use crate::app::state::document::Document;
use crate::app::state::work::{
    City, Comparison, Exporting, Feeds, Files, FontSearch, Mailbox, Plans, Recovery, Searches, Studies, Suspects,
    Waker, Worker,
};
use crate::app::state::{Dialog, Launch, Player, Selection, Settings, Tool, TraceCommand, Workspace};
use crate::scene::{Opened, Scene, Transit};

impl App {
    /// `waker` is called from any thread when there is news to show.
    pub fn new(launch: Launch, waker: Waker) -> Self {
        let Launch {
            opened,
            plan,
            beside_least,
            trace_file,
            link,
            lesson,
            overrides,
            limits,
            step,
            home,
            has_native_dialogs,
        } = launch;
        let (mailbox, inbox) = Mailbox::new(waker);
        let recovery = Recovery::new(home.as_deref(), &mailbox);
        let mut dialog = recovery.leftover.clone().map(|leftover| Dialog::Recover(Box::new(leftover)));
        let notes = opened.as_ref().map(|opened| opened.notes.clone()).unwrap_or_default();
        let document = match opened {
            Ok(Opened { scene, origin, .. }) => Document::new(scene, Some(origin), overrides),
            Err(error) => {
                dialog = Some(Dialog::unopened(&error));
                Document::unnamed(Scene::transit(Transit::WiFiAndSpace))
            }
        };
        let settings = home.as_deref().map(Settings::load).unwrap_or_default();
        let mut app = Self {
            searches: Searches::new(Arc::new(document.scene().clone()), limits, &mailbox),
            document,
            workspace: Workspace::Watch,
            tool: Tool::Select,
            picked_vertex: None,
            pair: None,
            comparison: Comparison::new(&mailbox),
            studies: Studies::new(&mailbox),
            city: City::new(&mailbox),
            player: Player::new(step),
            selection: Selection::Nothing,
            focus: None,
            camera: None,
            follows: false,
            filled: None,
            solver_before_bug: None,
            awaits_parting: false,
            opened_plan: None,
            lesson: None,
            exporting: Exporting::new(&mailbox),
            feeds: Feeds::new(&mailbox),
            stored_settings: settings.clone(),
            settings,
            dialog,
            notice: None,
            is_presenting: false,
            is_embedded: false,
            is_full_screen: false,
            has_closed: false,
            is_in_gesture: false,
            files: Files::new(has_native_dialogs, &mailbox),
            fonts: FontSearch::new(&mailbox),
            plans: Plans::new(&mailbox),
            suspects: Suspects::new(&mailbox),
            recovery,
            home,
            settings_worker: Worker::new("settings file", &mailbox),
            mailbox,
            inbox,
        };
        app.attend_to_file();
        app.tell_notes(&notes);
        if step.is_none() && plan.is_none() && trace_file.is_none() {
            app.suit_workspace();
        }
        if step.is_none() && link.is_none() {
            app.await_planted_fault();
        }
        link.iter().for_each(|link| app.go_to(link));
        lesson.into_iter().for_each(|lesson| app.start_lesson(lesson, None));
        if let Some(plan) = plan {
            // The plan may be for only some of a scene file's agents, and Save must not drop the rest.
            if app.document.save_target().is_some() {
                app.document.overrides.agents = Some(plan.scene.agents.len());
            }
            app.play(Arc::new(plan.into()));
            if beside_least {
                app.set_beside_least();
            }
        }
        trace_file.into_iter().for_each(|file| app.apply(TraceCommand::Open(file).into()));
        app
    }
}
