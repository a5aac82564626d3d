//! The bar above a workspace: the menu, the scene, the workspaces, lessons and export.

use egui::{Align2, Button, Popup, Rect, Sense, Ui, WidgetInfo, vec2};
use egui_phosphor::regular as icons;

use super::card::{self, Side};
use super::paint::colour;
use super::widgets::{drop_down, fitted, icon_button, menu_item, primary, strong, text_width, toggle, within_screen};
use super::{View, theme};
use crate::app::host;
use crate::app::state::{
    Command, Departure, Dialog, FeedCommand, FileCommand, LessonCommand, Purpose, Trouble, Workspace,
};
use crate::lesson::Lesson;
use crate::scene::{BuiltIn, Overrides, Scene, printable_name};

const TAB_WIDTH: f32 = 82.0;
/// With less room for each, the workspaces are in a list.
const NARROWEST_TAB: f32 = 70.0;
/// That list and the Lessons button each get this much.
const LIST_WIDTH: f32 = 96.0;
/// A browser keeps Ctrl+N for itself.
const NEW_SCENE_KEYS: &str = if host::OWNS_WINDOW { "Ctrl+N" } else { "" };

pub fn show(ui: &mut Ui, view: &View<'_>, rect: Rect) {
    ui.painter().hline(rect.x_range(), rect.bottom() - 0.5, (1.0, colour(view.palette.line)));
    let inner = rect.shrink2(vec2(theme::GUTTER, 0.0));
    let count = Workspace::offered(view.scene).count() as f32;
    let width = (count * TAB_WIDTH + 6.0).min(inner.width() * 0.5);
    let has_tabs = width >= count * NARROWEST_TAB;
    let tabs = match has_tabs {
        true => Rect::from_center_size(inner.center(), vec2(width, 32.0)),
        false => inner.with_min_x(inner.right() - 2.0 * LIST_WIDTH).with_max_x(inner.right() - LIST_WIDTH),
    };
    let left = &mut card::row(ui, "menus", inner.with_max_x(tabs.left() - theme::GUTTER));
    Popup::menu(&icon_button(left, icons::LIST, 20.0, "Menu")).show(|ui| within_screen(ui, |ui| main_menu(ui, view)));
    let document = &view.app.document;
    let unsaved = if document.has_unsaved_edits && view.app.lesson.is_none() { " (unsaved edits)" } else { "" };
    let name = format!("{}{unsaved}", document.name());
    let is_long = text_width(&name, &theme::bold(theme::HEADING)) > left.available_width() - 40.0;
    drop_down(left, strong(&name).size(if is_long { theme::BODY - 1.0 } else { theme::HEADING }), &name, |ui| {
        scenes(ui, view)
    })
    .on_hover_text("Choose another scene");
    match has_tabs {
        true => workspace_tabs(ui, view, tabs),
        false => workspace_list(&mut card::row_from_right(ui, "workspaces", tabs), view),
    }

    let mut right = inner.with_min_x(tabs.right() + theme::GUTTER);
    if right.width() > 170.0 {
        let export = card::row_from_right(ui, "export", card::take(&mut right, Side::Right, 76.0, theme::GAP))
            .add(Button::new("Export").min_size(vec2(76.0, 30.0)));
        view.ask_if(export.on_hover_text("Save a picture, an animation or data").clicked(), Dialog::Export);
    }
    let ui = &mut card::row_from_right(ui, "lessons", right);
    ui.spacing_mut().interact_size.y = 30.0;
    ui.spacing_mut().button_padding.x = 14.0;
    let button = if view.app.settings.offers_lessons { primary(ui, view, "Lessons") } else { ui.button("Lessons") };
    Popup::menu(&button).show(|ui| within_screen(ui, |ui| lessons(ui, view)));
}

fn workspace_list(ui: &mut Ui, view: &View<'_>) {
    let open = format!("{:?}", view.app.workspace);
    drop_down(ui, strong(&open), &format!("Workspace {open}"), |ui| {
        Workspace::offered(view.scene).for_each(|it| menu_item(ui, view, &format!("{it:?}"), "", it));
    });
}

fn workspace_tabs(ui: &Ui, view: &View<'_>, rect: Rect) {
    let (painter, palette) = (ui.painter(), view.palette);
    painter.rect_filled(rect, 8.0, colour(palette.faded(palette.quiet_ink, 0.11)));
    let (mut rest, width) = (rect.shrink(3.0), (rect.width() - 6.0) / Workspace::offered(view.scene).count() as f32);
    let purposes = [
        "See how the search works",
        "Change the scene",
        "Follow the search vertex by vertex",
        "Set solvers and settings side by side",
        "See the crowding before and after planning",
    ];
    for ((workspace, purpose), key) in Workspace::offered(view.scene).zip(purposes).zip(1..) {
        let (tab, name, is_open) =
            (card::take(&mut rest, Side::Left, width, 0.0), format!("{workspace:?}"), view.app.workspace == workspace);
        let response = ui.interact(tab, ui.id().with(&name), Sense::click());
        response.widget_info(|| WidgetInfo::selected(egui::WidgetType::SelectableLabel, true, is_open, &name));
        if is_open {
            painter.rect(tab, 6.0, colour(palette.background), (1.0, colour(palette.line)), egui::StrokeKind::Inside);
        }
        let font = if is_open { theme::bold(theme::BODY) } else { theme::regular(theme::BODY) };
        let ink = if is_open || response.hovered() { palette.ink } else { palette.quiet_ink };
        painter.with_clip_rect(tab).text(tab.center(), Align2::CENTER_CENTER, &name, font, colour(ink));
        view.ask_if(response.on_hover_text(format!("{purpose} ({key})")).clicked(), workspace);
    }
}

fn main_menu(ui: &mut Ui, view: &View<'_>) {
    let (app, history) = (view.app, &view.app.document.history);
    ui.set_min_width(250.0);
    menu_item(ui, view, "New scene…", NEW_SCENE_KEYS, Dialog::NewScene);
    menu_item(ui, view, "Open…", "Ctrl+O", FileCommand::Browse(Purpose::OpenScene));
    if host::HAS_DISK {
        ui.add_enabled_ui(!app.settings.recent.is_empty(), |ui| ui.menu_button("Open recent", |ui| recent(ui, view)));
    }
    if let Some(leftover) = &app.recovery.leftover {
        menu_item(ui, view, "Recover unsaved work…", "", Dialog::Recover(Box::new(leftover.clone())));
    }
    if app.feeds.is_open {
        menu_item(ui, view, "Modes and routes…", "", FeedCommand::Choose);
    }
    menu_item(ui, view, "Open a plan…", "", FileCommand::Browse(Purpose::OpenPlan));
    menu_item(ui, view, "Open a trace…", "", FileCommand::Browse(Purpose::OpenTrace));
    menu_item(ui, view, if host::HAS_DISK { "Save" } else { "Save as a download" }, "Ctrl+S", FileCommand::Save);
    if host::HAS_DISK {
        menu_item(ui, view, "Save as…", "Ctrl+Shift+S", FileCommand::Browse(Purpose::SaveScene));
    }
    menu_item(ui, view, "Export…", "Ctrl+E", Dialog::Export);
    menu_item(ui, view, "Share this moment…", "", Dialog::Share);
    ui.separator();
    ui.add_enabled_ui(history.can_undo(), |ui| menu_item(ui, view, "Undo", "Ctrl+Z", Command::Undo));
    ui.add_enabled_ui(history.can_redo(), |ui| menu_item(ui, view, "Redo", "Ctrl+Shift+Z", Command::Redo));
    ui.separator();
    menu_item(ui, view, "Present", "P", Command::Present(true));
    ui.menu_button("View", |ui| appearance(ui, view));
    menu_item(ui, view, "Keys, symbols and words", "F1", Dialog::Help);
    if host::OWNS_WINDOW {
        menu_item(ui, view, "Quit", "Ctrl+Q", FileCommand::Leave(Departure::Quit));
    }
}

fn recent(ui: &mut Ui, view: &View<'_>) {
    for file in &view.app.settings.recent {
        let name = printable_name(file);
        let clicked = ui.button(name).on_hover_text(file.display().to_string()).clicked();
        view.ask_if(clicked, FileCommand::Use(Purpose::OpenScene, file.clone()));
    }
}

/// The built-in scenes, read once.
pub fn built_in_scenes() -> &'static [(BuiltIn, Scene)] {
    static SCENES: std::sync::LazyLock<Vec<(BuiltIn, Scene)>> = std::sync::LazyLock::new(|| {
        BuiltIn::ALL.iter().filter_map(|&built_in| Some((built_in, built_in.scene().ok()?))).collect()
    });
    &SCENES
}

fn scenes(ui: &mut Ui, view: &View<'_>) {
    for (built_in, scene) in built_in_scenes() {
        let open = FileCommand::Leave(Departure::Open(built_in.name.into(), Overrides::default()));
        if ui.button(&scene.title).on_hover_text(built_in.summary()).clicked() {
            view.ask(open);
            ui.close();
        }
    }
    ui.separator();
    menu_item(ui, view, "Gallery…", "", Dialog::Gallery);
    menu_item(ui, view, "New scene…", NEW_SCENE_KEYS, Dialog::NewScene);
}

fn appearance(ui: &mut Ui, view: &View<'_>) {
    let (app, settings) = (view.app, &view.app.settings);
    menu_item(ui, view, "Show the whole map", "F", Command::Look(None));
    menu_item(ui, view, "Follow the action", "A", Command::Follow(true));
    let full_screen = if app.is_full_screen { "Leave full screen" } else { "Full screen" };
    menu_item(ui, view, full_screen, "F11", Command::FullScreen(!app.is_full_screen));
    ui.separator();
    if let Some(dark) = toggle(ui, settings.dark, "Dark theme") {
        view.change_settings(|settings| settings.dark = dark);
    }
    if let Some(reduced) = toggle(ui, settings.reduced_motion, "Reduced motion") {
        view.change_settings(|settings| settings.reduced_motion = reduced);
    }
    ui.separator();
    for scale in [0.75, 1.0, 1.25, 1.5, 2.0] {
        if ui.radio(settings.ui_scale == scale, format!("Interface at {} %", scale * 100.0)).clicked() {
            view.change_settings(|settings| settings.ui_scale = scale);
        }
    }
}

fn lessons(ui: &mut Ui, view: &View<'_>) {
    for (index, lesson) in Lesson::builtins().iter().enumerate() {
        let clicked = ui.button(format!("{}. {}", index + 1, lesson.title)).on_hover_text(&lesson.summary).clicked();
        view.ask_if(clicked, LessonCommand::Start(index));
    }
    ui.separator();
    menu_item(ui, view, "Open a lesson file…", "", FileCommand::Browse(Purpose::OpenLesson));
    if view.app.lesson.is_some() {
        menu_item(ui, view, "Leave the lesson, and keep its scene", "", LessonCommand::Leave);
        menu_item(ui, view, "Go back to my own scene", "", LessonCommand::Abandon);
    }
}

/// What has happened to the scene's file, in a strip off the top of `rest`.
pub fn banner(ui: &mut Ui, view: &View<'_>, rest: &mut Rect) {
    let (document, palette) = (&view.app.document, view.palette);
    let Some(trouble) = &document.trouble else { return };
    let (text, height) = match trouble {
        Trouble::Unreadable(error) => {
            (format!("{error}\nThe last good scene stays on screen until the file is mended."), 60.0)
        }
        Trouble::Changed(_) => (format!("{} has changed on disk, and you have unsaved edits.", document.name()), 36.0),
    };
    let strip = card::take(rest, Side::Top, height, 0.0);
    ui.painter().rect_filled(strip, 0.0, colour(palette.faded(palette.alarm, 0.12)));
    let inner = strip.shrink2(vec2(theme::PADDING + theme::GAP, 4.0));
    let answers = &mut card::row_from_right(ui, "banner", inner);
    if matches!(trouble, Trouble::Changed(_)) {
        view.ask_if(answers.button("Keep my edits").clicked(), FileCommand::TakeChange(false));
        view.ask_if(answers.button("Load the file").clicked(), FileCommand::TakeChange(true));
    }
    fitted(ui, inner.with_max_x(answers.min_rect().left()), &text, theme::regular(theme::BODY), palette.ink);
}
