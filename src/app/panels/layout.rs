//! Where each panel goes.

use egui::{CentralPanel, Panel, Ui};

use super::paint::{area, colour};
use super::widgets::{hint, scrolling, tabs};
use super::{
    Panels, View, caption, compare, debug, dialogs, lesson, map, menu, scene, theme, tolerance_map, transport,
};
use crate::app::state::{FileCommand, LessonCommand, LowerTab, Trouble};

/// In a window narrower than these, the right and then the left panel make way for the map.
const BOTH_PANELS_FROM: f32 = 860.0;
const ONE_PANEL_FROM: f32 = 560.0;

const LOWER_TABS: [(LowerTab, &str, &str); 4] = [
    (
        LowerTab::SearchGraph,
        "Search graph",
        "The joint vertices, with the edges along which collision sets travel back",
    ),
    (
        LowerTab::JointSpace,
        "Joint space",
        "One agent's stops against another's: a line until they collide, then an area",
    ),
    (LowerTab::Compare, "Compare", "A second solver beside this one, and a table of all five"),
    (LowerTab::ToleranceMap, "T–δ map", "This scene solved for every T and δ"),
];

pub fn show(ui: &mut Ui, view: &View<'_>, panels: &mut Panels) {
    if view.app.is_presenting {
        presenting(ui, view);
        panels.paper = area(ui.available_rect_before_wrap());
    } else {
        working(ui, view, panels);
    }
    CentralPanel::no_frame().show(ui, |ui| map::show(ui, view, panels));
    dialogs::show(ui.ctx(), view, &mut panels.dialogs, panels.viewport);
}

fn presenting(ui: &mut Ui, view: &View<'_>) {
    let frame = theme::panel_frame().inner_margin(egui::Margin::symmetric(24, 10));
    if view.app.lesson.is_some() {
        let panel = Panel::right("presented card")
            .frame(frame)
            .exact_size((ui.available_width() * 0.33).min(560.0))
            .resizable(false);
        panel.show(ui, |ui| lesson::card(ui, view, theme::PRESENTING - 3.0, ui.available_height() - 80.0));
    }
    Panel::bottom("presented caption").frame(frame).show(ui, |ui| {
        map::legend(ui, view, theme::HEADING + 1.0);
        caption::presented(ui, view);
    });
}

fn working(ui: &mut Ui, view: &View<'_>, panels: &mut Panels) {
    let (frame, settings, width) = (theme::panel_frame(), &view.app.settings, ui.available_width());
    Panel::top("menu").frame(frame.inner_margin(egui::Margin::symmetric(6, 2))).show(ui, |ui| menu::show(ui, view));
    banner(ui, view);
    Panel::bottom("transport").frame(frame).show(ui, |ui| transport::show(ui, view));

    let mut sizes = settings.panel_sizes;
    let side = |panel: Panel, size: f32, least: f32| {
        panel.frame(frame).default_size(size).size_range(least..=(width * 0.4).max(least))
    };
    if width >= ONE_PANEL_FROM && (width >= BOTH_PANELS_FROM || view.app.lesson.is_none()) {
        let left = side(Panel::left("scene"), sizes[0], 256.0).show(ui, |ui| {
            scrolling(ui, "scene", |ui| scene::show(ui, view, &mut panels.scene));
        });
        sizes[0] = left.response.rect.width();
    }
    if width >= BOTH_PANELS_FROM || (width >= ONE_PANEL_FROM && view.app.lesson.is_some()) {
        let right = side(Panel::right("search"), sizes[1], 310.0).show(ui, |ui| {
            // A lesson shows the debugger only where its card is about it.
            let debugs = view.app.lesson.as_ref().is_none_or(|lesson| lesson.view().side.is_some());
            lesson::card(
                ui,
                view,
                theme::BODY,
                (ui.available_height() - if debugs { 360.0 } else { 200.0 }).max(120.0),
            );
            caption::show(ui, view);
            if debugs {
                debug::side_tabs(ui, view, &mut panels.debug);
            }
        });
        sizes[1] = right.response.rect.width();
    } else {
        Panel::bottom("caption").frame(frame).show(ui, |ui| caption::sentence_box(ui, view, theme::BODY, 2.0));
    }
    Panel::top("tools").frame(frame).show(ui, |ui| map::toolbar(ui, view, &mut panels.map));
    sizes[2] = under_the_map(ui, view, panels).unwrap_or(sizes[2]);
    let plain = frame.inner_margin(egui::Margin::symmetric(10, 3));
    panels.paper = area(ui.available_rect_before_wrap());
    Panel::bottom("legend")
        .frame(plain)
        .show_separator_line(false)
        .show(ui, |ui| map::legend(ui, view, theme::SMALL + 1.0));

    // Only what the user drags is remembered, not what a small window squeezes.
    if ui.input(|input| input.pointer.any_released())
        && sizes.iter().zip(settings.panel_sizes).any(|(now, was)| (now - was).abs() > 2.0)
    {
        view.change_settings(|settings| settings.panel_sizes = sizes);
    }
}

/// Gives its height when a view is open.
fn under_the_map(ui: &mut Ui, view: &View<'_>, panels: &mut Panels) -> Option<f32> {
    let (frame, open) =
        (theme::panel_frame().inner_margin(egui::Margin::symmetric(10, 4)), view.app.settings.lower_tab);
    let tab_row = |ui: &mut Ui| {
        ui.horizontal(|ui| {
            if let Some(tab) = tabs(ui, open, &LOWER_TABS) {
                view.change_settings(|settings| settings.lower_tab = (open != Some(tab)).then_some(tab));
            }
            ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
                // Without room for the button, a second click on the tab does the same.
                let fits = open.is_some() && ui.available_width() > 44.0;
                if fits && ui.small_button("Hide").on_hover_text("Give the room back to the map").clicked() {
                    view.change_settings(|settings| settings.lower_tab = None);
                }
            });
        });
    };
    let Some(open) = open else {
        Panel::bottom("lower tabs").frame(frame).show(ui, tab_row);
        return None;
    };
    let usual = view.app.settings.panel_sizes[2].min(ui.available_height() * 0.45);
    let most = (ui.available_height() * 0.75).max(usual);
    let panel = Panel::bottom("lower view").frame(frame).resizable(true).default_size(usual);
    let shown = panel.size_range(usual.min(170.0)..=most).show(ui, |ui| {
        tab_row(ui);
        // A view that overflows must not push the panel open.
        let mut inner = ui.new_child(egui::UiBuilder::new().max_rect(ui.available_rect_before_wrap()));
        inner.shrink_clip_rect(ui.available_rect_before_wrap().expand(2.0));
        ui.take_available_space();
        match open {
            LowerTab::SearchGraph => debug::search_graph(&mut inner, view, &mut panels.debug),
            LowerTab::JointSpace => debug::joint_space(&mut inner, view, &mut panels.debug),
            LowerTab::Compare => compare::table(&mut inner, view),
            LowerTab::ToleranceMap => tolerance_map::show(&mut inner, view, &mut panels.shade),
        }
    });
    Some(shown.response.rect.height())
}

fn banner(ui: &mut Ui, view: &View<'_>) {
    let tinted = |tint| theme::panel_frame().fill(colour(view.palette.panel.mixed(tint, 0.14)));
    let (document, panel) = (&view.app.document, Panel::top("banner"));
    match &document.trouble {
        Some(Trouble::Unreadable(error)) => {
            panel.frame(tinted(view.palette.alarm)).show(ui, |ui| {
                ui.label(error);
                hint(ui, "The last good scene stays on screen. It reloads as soon as the file is mended.");
            });
        }
        Some(Trouble::Changed(_)) => {
            panel.frame(tinted(view.palette.alarm)).show(ui, |ui| {
                ui.horizontal_wrapped(|ui| {
                    ui.label(format!("{} has changed on disk, and you have unsaved edits.", document.name()));
                    view.ask_if(ui.button("Load the file").clicked(), FileCommand::TakeChange(true));
                    view.ask_if(ui.button("Keep my edits").clicked(), FileCommand::TakeChange(false));
                });
            });
        }
        None if view.app.settings.offers_lessons && view.app.lesson.is_none() => {
            panel.frame(tinted(view.palette.pick).inner_margin(egui::Margin::symmetric(10, 3))).show(ui, |ui| {
                ui.horizontal_wrapped(|ui| {
                    ui.label("New to M*? The lessons explain what you see, in about ten minutes.");
                    view.ask_if(ui.button("Start the first lesson").clicked(), LessonCommand::Start(0));
                    if ui.button("Not now").clicked() {
                        view.change_settings(|settings| settings.offers_lessons = false);
                    }
                });
            });
        }
        None => {}
    }
}
