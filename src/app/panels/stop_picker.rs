//! Choosing one of a graph's stops by typing a part of its name.

use std::sync::Arc;

use egui::{Button, Key, Popup, PopupCloseBehavior, Response, RichText, TextEdit, Ui};

use super::widgets::{grouped, hint};
use crate::scene::{Graph, StopId, printable};

const LISTED: usize = 8;

/// What was typed, and the stops that it found.
#[derive(Clone)]
struct Search(String, Arc<Vec<StopId>>);

/// Opens under `button`. Gives the stop that was chosen; Enter takes the first.
pub fn popup(button: &Response, graph: &Graph) -> Option<StopId> {
    let (id, context) = (button.id.with("search"), &button.ctx);
    let popup = Popup::menu(button).close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    let Some(shown) = popup.show(|ui| list(ui, id, graph)) else {
        context.data_mut(|data| data.remove::<Search>(id));
        return None;
    };
    shown.inner
}

/// A button that names the present stop. `name` is what a screen reader says.
pub fn field(ui: &mut Ui, name: &str, graph: &Graph, stop: StopId) -> Option<StopId> {
    let button = ui.add(Button::new(printable(graph.stops[stop.index()].shown())).truncate());
    ui.ctx().accesskit_node_builder(button.id, |node| node.set_label(name));
    popup(&button, graph).filter(|&chosen| chosen != stop)
}

fn list(ui: &mut Ui, id: egui::Id, graph: &Graph) -> Option<StopId> {
    ui.set_width(250.0);
    let kept = ui.data(|data| data.get_temp::<Search>(id));
    let mut typed = kept.as_ref().map(|search| search.0.clone()).unwrap_or_default();
    let field = ui.add(TextEdit::singleline(&mut typed).hint_text("Part of a name").desired_width(f32::INFINITY));
    ui.ctx().accesskit_node_builder(field.id, |node| node.set_label("Name of a stop"));
    let is_entered = field.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
    if ui.memory(|memory| memory.focused().is_none() || memory.focused() != Some(field.id) && typed.is_empty()) {
        field.request_focus();
    }
    let found = kept.filter(|search| search.0 == typed).map_or_else(|| graph.stops_matching(&typed).into(), |it| it.1);
    ui.data_mut(|data| data.insert_temp(id, Search(typed, found.clone())));

    let listed = found.iter().filter_map(|&stop| Some((stop, graph.stops.get(stop.index())?))).take(LISTED);
    let mut chosen = listed.clone().next().map(|(stop, _)| stop).filter(|_| is_entered);
    for (stop, about) in listed.clone() {
        // Namesakes differ by the name that files give them.
        let has_namesake = listed.clone().any(|(other, it)| other != stop && it.shown() == about.shown());
        let aside = RichText::new(if has_namesake { printable(&about.name) } else { String::new() }).small().weak();
        let button = Button::new(printable(about.shown())).right_text(aside).truncate();
        chosen = chosen.or(ui.add(button).clicked().then_some(stop));
    }
    match found.len() {
        0 => _ = hint(ui, "No stop has such a name."),
        count if count > LISTED => {
            _ = hint(ui, &format!("And {} more. Type to narrow it down.", grouped(count - LISTED)))
        }
        _ => {}
    }
    chosen.inspect(|_| ui.close())
}
