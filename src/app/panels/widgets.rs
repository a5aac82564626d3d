//! Small pieces that several panels use.

use egui::text::LayoutJob;
use egui::{
    Align, Button, Color32, ComboBox, DragValue, FontId, Response, RichText, Sense, TextFormat, Ui, Vec2, vec2,
};

use super::paint::{colour, from_egui, paint_shapes};
use super::{View, theme};
use crate::app::state::Command;
use crate::picture::{Palette, Symbol, runs};
use crate::scene::AgentId;
use crate::scene::limits::Range;
use crate::search::AgentSet;
use crate::trace::{Cursor, NodeId, Reason};

/// Text with the names of the three graphs set as superscripts.
pub fn rich(text: &str, size: f32, color: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    for (run, is_raised) in runs(text) {
        let (size, valign) = if is_raised { ((size * 0.75).round(), Align::TOP) } else { (size, Align::BOTTOM) };
        job.append(run, 0.0, TextFormat { font_id: FontId::proportional(size), color, valign, ..<_>::default() });
    }
    job
}

pub fn prose(ui: &mut Ui, text: &str, size: f32) -> Response {
    ui.add(egui::Label::new(rich(text, size, ui.visuals().text_color())).wrap())
}

pub fn hint(ui: &mut Ui, text: &str) -> Response {
    ui.add(egui::Label::new(rich(text, theme::SMALL, ui.visuals().weak_text_color())).wrap())
}

pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).family(theme::bold())
}

pub fn symbol(ui: &mut Ui, symbol: Symbol, radius: f32, palette: &Palette) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(2.0 * radius + 2.0), Sense::hover());
    let radius = if matches!(symbol, Symbol::Mark(_)) { radius * 0.72 } else { radius };
    paint_shapes(ui.painter(), &symbol.shapes(from_egui(rect.center()), radius, palette.quiet_ink, palette));
    response
}

/// An agent's name on its colour. A click shows that agent alone, and a second everyone again.
pub fn agent_chip(ui: &mut Ui, view: &View<'_>, agent: AgentId) -> Response {
    let (fill, is_focus) = (view.palette.agent(agent), view.app.focus == Some(agent));
    let text = strong(agent.to_string()).size(theme::SMALL).color(colour(fill.lettering()));
    let outline = (if is_focus { 2.0 } else { 0.0 }, colour(view.palette.ink));
    let response =
        ui.add(Button::new(text).fill(colour(fill)).stroke(outline).corner_radius(9).small().min_size(vec2(0.0, 18.0)));
    view.ask_if(response.clicked(), Command::Focus((!is_focus).then_some(agent)));
    response.on_hover_text(if is_focus { "Show every agent again".into() } else { format!("Show only {agent}") })
}

pub fn set_chips(ui: &mut Ui, view: &View<'_>, set: &AgentSet, most: usize) {
    if set.is_empty() {
        ui.weak("empty");
    }
    set.iter().take(most).for_each(|agent| _ = agent_chip(ui, view, agent));
    if set.len() > most {
        ui.weak(format!("+{}", set.len() - most));
    }
}

pub fn vertex_link(ui: &mut Ui, view: &View<'_>, at: Cursor<'_>, vertex: NodeId) {
    let link = ui.link(at.trace.name(vertex)).on_hover_text("Pick this vertex");
    view.ask_if(link.clicked(), Command::PickVertex(Some(vertex)));
}

/// Sentences, each with a link to the step that shows it.
pub fn reasons(ui: &mut Ui, view: &View<'_>, reasons: &[Reason]) {
    ui.spacing_mut().interact_size.y = 0.0;
    for reason in reasons {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.label(&reason.text);
            if let Some(step) = reason.step.filter(|step| ui.link(format!("step\u{a0}{step}")).clicked()) {
                view.visit(step);
            }
        });
    }
}

/// The new value, if the user changed it.
pub fn number(ui: &mut Ui, value: f64, range: Range, speed: f64) -> Option<f64> {
    let mut edited = value;
    let field = DragValue::new(&mut edited)
        .range(range.min.max(range.min.min(1.0) * 1e-3)..=range.max)
        .clamp_existing_to_range(false);
    let field = field.custom_formatter(|value, _| value.to_string());
    ui.add(field.speed(speed).max_decimals(3).update_while_editing(false))
        .changed()
        .then_some(edited)
        .filter(|&edited| edited != value)
}

/// A row of a two-column grid.
pub fn number_row(ui: &mut Ui, (label, meaning): (&str, &str), value: f64, range: Range, speed: f64) -> Option<f64> {
    ui.label(label).on_hover_text(meaning);
    let edited = number(ui, value, range, speed);
    ui.end_row();
    edited
}

/// The new text, once the user has finished with it. Half-typed names would be refused or restart the search.
pub fn text_field(ui: &mut Ui, salt: impl egui::AsIdSalt, text: &str, width: f32) -> Option<String> {
    let id = ui.make_persistent_id(salt);
    let mut typed = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_else(|| text.into());
    let response = ui.add(egui::TextEdit::singleline(&mut typed).id(id.with("field")).desired_width(width));
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, typed.clone()));
    }
    (response.lost_focus() && typed != text).then_some(typed)
}

/// The new choice, if the user made one.
pub fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    salt: impl egui::AsIdSalt,
    chosen: T,
    options: impl IntoIterator<Item = T>,
    name: impl Fn(T) -> String,
) -> Option<T> {
    let list = ComboBox::from_id_salt(salt)
        .selected_text(name(chosen))
        .wrap_mode(egui::TextWrapMode::Extend)
        .height(320.0)
        .show_ui(ui, |ui| {
            options.into_iter().filter(|&option| ui.selectable_label(option == chosen, name(option)).clicked()).last()
        });
    list.inner.flatten().filter(|&option| option != chosen)
}

/// The tab that was clicked.
pub fn tabs<T: Copy + PartialEq>(ui: &mut Ui, open: Option<T>, tabs: &[(T, &str, &str)]) -> Option<T> {
    let clicked = |&&(tab, name, meaning): &&(T, &str, &str)| {
        ui.selectable_label(open == Some(tab), name).on_hover_text(meaning).clicked()
    };
    tabs.iter().filter(clicked).map(|&(tab, ..)| tab).last()
}

/// The new state, if the user changed it.
pub fn toggle(ui: &mut Ui, mut is_on: bool, label: &str) -> Option<bool> {
    ui.checkbox(&mut is_on, label).changed().then_some(is_on)
}

/// The column and row under the pointer, in a plot whose rows count upwards.
pub fn hovered_cell(response: &Response, plot: egui::Rect, cell: Vec2) -> Option<[usize; 2]> {
    let offset = (response.hover_pos().filter(|&pointer| plot.contains(pointer))? - plot.left_bottom()).abs() / cell;
    Some([offset.x as usize, offset.y as usize])
}

/// "12,345".
pub fn grouped(count: impl TryInto<u64>) -> String {
    indicatif::HumanCount(count.try_into().unwrap_or(u64::MAX)).to_string()
}

/// What a view says while there is no search to show.
pub fn waiting(ui: &mut Ui, view: &View<'_>) {
    hint(
        ui,
        if view.run.has_ended() {
            "There is no search to show."
        } else {
            "This fills in when the search has something to show."
        },
    );
}

/// Fills the rest of a panel. Text wraps at the panel's width, and only what cannot wrap scrolls sideways.
pub fn scrolling(ui: &mut Ui, salt: impl egui::AsIdSalt, add: impl FnOnce(&mut Ui)) {
    let width = ui.available_width() - 6.0;
    egui::ScrollArea::both().id_salt(salt).auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        ui.set_max_width(width);
        add(ui);
    });
}

/// Only one agent, or all; `name` words each choice.
pub fn focus_choice(ui: &mut Ui, view: &View<'_>, salt: &str, name: impl Fn(Option<AgentId>) -> String) {
    let options = [None].into_iter().chain(view.scene.agent_ids().map(Some));
    choice(ui, salt, view.app.focus, options, name).into_iter().for_each(|focus| view.ask(Command::Focus(focus)));
}
