//! The tools above the map, with undo, redo and the solver.

use egui::{Button, Rect, Ui, WidgetInfo};
use egui_phosphor::regular as icons;

use super::map::Gesture;
use super::widgets::{choice, icon_button, key_names, type_name};
use super::{View, card, transport};
use crate::app::state::{Command, FeedCommand, Tool, Workspace};
use crate::picture::shortened;

/// Each with its icon, its name and what it does.
const TOOLS: [(Tool, &str, &str, &str); 10] = [
    (
        Tool::Select,
        icons::CURSOR,
        "Select",
        "Drag sources, destinations and the borders of zones; drag elsewhere to pan",
    ),
    (Tool::Agent, icons::USER_PLUS, "Agent", "Add an agent with two clicks"),
    (Tool::Close, icons::PROHIBIT, "Close", "Close an edge, or open it again"),
    (Tool::Party, icons::USERS_THREE, "50 riders", "Add fifty riders between two stops, with two clicks"),
    (Tool::RectZone, icons::RECTANGLE, "Zone", "Draw a rectangular zone"),
    (Tool::RoundZone, icons::CIRCLE, "Round zone", "Draw a round zone"),
    (Tool::Wall, icons::WALL, "Wall", "Paint walls"),
    (Tool::EraseWall, icons::ERASER, "Erase", "Erase walls"),
    (Tool::Stop, icons::MAP_PIN, "Stop", "Add stops"),
    (Tool::Edge, icons::LINE_SEGMENT, "Edge", "Join two stops"),
];
pub const HEIGHT: f32 = 42.0;
/// In a narrower bar the tools are icons alone.
const NAMES_FROM: f32 = 640.0;

pub fn show(ui: &mut Ui, view: &View<'_>, rect: Rect, gesture: &mut Gesture) {
    let (scene, in_hand) = (view.scene, view.app.tool);
    let left = &mut card::row(ui, "tools", rect);
    left.spacing_mut().item_spacing.x = 2.0;
    left.spacing_mut().interact_size.y = 28.0;
    left.spacing_mut().button_padding.x = 7.0;
    let has_choice = match in_hand {
        Tool::Agent | Tool::Party => scene.agent_types.len() > 1,
        Tool::RectZone | Tool::RoundZone => scene.resources.len() > 1,
        _ => false,
    };
    let is_offered = |tool: Tool| tool.belongs_in(view.app.workspace) && tool.suits(&scene.network);
    for (tool, icon, name, meaning) in TOOLS.into_iter().filter(|&(tool, ..)| is_offered(tool)) {
        let is_named = rect.width() >= NAMES_FROM;
        let button = left
            .add(Button::selectable(tool == in_hand, if is_named { format!("{icon} {name}") } else { icon.into() }));
        button.widget_info(|| WidgetInfo::selected(egui::WidgetType::Button, true, tool == in_hand, name));
        view.ask_if(button.on_hover_text(meaning).clicked(), tool);
    }
    if has_choice {
        left.add_space(6.0);
        what_it_makes(left, view, gesture);
    } else if view.app.feeds.is_open && view.app.workspace == Workspace::City {
        left.add_space(6.0);
        let button =
            left.button("Routes…").on_hover_text("What was read from the feed, and a choice of modes and routes");
        view.ask_if(button.clicked(), FeedCommand::Choose);
    }

    let right = &mut card::row_from_right(ui, "history", rect.with_min_x(left.min_rect().right()));
    right.spacing_mut().item_spacing.x = 2.0;
    if right.available_width() > 185.0 {
        transport::solver_menu(right, view);
    }
    let history = &view.app.document.history;
    for (icon, name, keys, is_possible, command) in [
        (icons::ARROW_U_UP_RIGHT, "Redo", "Ctrl+Shift+Z", history.can_redo(), Command::Redo),
        (icons::ARROW_U_UP_LEFT, "Undo", "Ctrl+Z", history.can_undo(), Command::Undo),
    ] {
        if right.available_width() > 30.0 {
            let button = right.add_enabled_ui(is_possible, |ui| icon_button(ui, icon, 17.0, name)).inner;
            view.ask_if(button.on_hover_text(format!("{name} ({})", key_names(keys))).clicked(), command);
        }
    }
}

/// The type of new agents, or the resource of new zones.
fn what_it_makes(ui: &mut Ui, view: &View<'_>, gesture: &mut Gesture) {
    let scene = view.scene;
    if matches!(view.app.tool, Tool::Agent | Tool::Party) {
        let (kinds, name) = (0..scene.agent_types.len(), |kind: usize| type_name(&scene.agent_types[kind]));
        let kind = gesture.agent_type.min(kinds.len() - 1);
        gesture.agent_type = choice(ui, "Type of new agents", kind, kinds, name).unwrap_or(kind);
    } else {
        let name = |index: usize| {
            format!("of {}", shortened(scene.resources.get(index).map_or("a new resource", |it| &it.name)))
        };
        let chosen = choice(ui, "Resource of new zones", gesture.zone_resource(scene), 0..scene.resources.len(), name);
        gesture.zone_resource = chosen.or(gesture.zone_resource);
    }
}
