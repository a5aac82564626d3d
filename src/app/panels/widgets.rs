//! Small pieces that several panels use.

use egui::text::LayoutJob;
use egui::{
    Align, Button, Color32, ComboBox, DragValue, EventFilter, FontId, Id, Key, Popup, PopupCloseBehavior, Rect,
    Response, RichText, Sense, TextFormat, Ui, Vec2, WidgetInfo, WidgetType, vec2,
};
use egui_phosphor::regular as icons;

use super::paint::{bold_family, colour};
use super::{View, theme};
use crate::app::state::Command;
use crate::picture::{Colour, RAISED_SIZE, runs};
use crate::scene::AgentId;
use crate::scene::limits::{GRID_SIDE, Range};
use crate::search::AgentSet;
use crate::trace::{Cursor, NodeId, Reason};

/// Text with the names of the three graphs set as superscripts.
pub fn rich(text: &str, font: FontId, color: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    append_rich(&mut job, text, font, color);
    job
}

fn append_rich(job: &mut LayoutJob, text: &str, font: FontId, color: Color32) {
    for (run, is_raised) in runs(text) {
        let (size, valign) =
            if is_raised { ((font.size * RAISED_SIZE).ceil(), Align::TOP) } else { (font.size, Align::BOTTOM) };
        job.append(run, 0.0, TextFormat { font_id: FontId { size, ..font.clone() }, color, valign, ..<_>::default() });
    }
}

pub fn prose(ui: &mut Ui, text: &str, size: f32) -> Response {
    ui.add(egui::Label::new(rich(text, theme::regular(size), ui.visuals().text_color())).wrap())
}

pub fn hint(ui: &mut Ui, text: &str) -> Response {
    // Laid out here, since a menu would justify it.
    let mut job = rich(text, theme::regular(theme::SMALL), ui.visuals().weak_text_color());
    job.wrap.max_width = ui.available_width();
    ui.label(ui.painter().layout_job(job))
}

/// What a view says in place of its contents.
pub fn quiet(ui: &mut Ui, text: &str) -> Response {
    ui.add(egui::Label::new(RichText::new(text).weak()).wrap())
}

pub fn strong(text: impl Into<String>) -> RichText {
    RichText::new(text).family(bold_family())
}

/// Text in `font`, or as much smaller as it takes to fit `rect`. What still does not fit is in its tooltip.
pub fn fitted(ui: &Ui, rect: Rect, text: &str, font: FontId, ink: Colour) -> Response {
    fitted_runs(ui, rect, &[(text, font, ink)])
}

/// The same for one paragraph whose runs differ in weight or colour. The first run gives the size.
pub fn fitted_runs(ui: &Ui, rect: Rect, parts: &[(&str, FontId, Colour)]) -> Response {
    let (text, (_, font, ink)) = (&parts.iter().map(|part| part.0).collect::<String>(), parts[0].clone());
    let lay_out = |size: f32, most_rows| {
        let mut job = LayoutJob::default();
        parts
            .iter()
            .for_each(|(text, font, ink)| append_rich(&mut job, text, FontId { size, ..font.clone() }, colour(*ink)));
        (job.wrap.max_width, job.wrap.max_rows) = (rect.width().max(1.0), most_rows);
        ui.painter().layout_job(job)
    };
    let sizes = std::iter::successors(Some(font.size), |size| Some(size - 1.0).filter(|&size| size >= theme::SMALL));
    let galley = sizes.map(|size| lay_out(size, usize::MAX)).find(|galley| galley.size().y <= rect.height() + 1.0);
    let galley =
        galley.unwrap_or_else(|| lay_out(theme::SMALL, ((rect.height() / (theme::SMALL * 1.2)) as usize).max(1)));
    // A single line keeps to the top of a tall box, where the first of two would be.
    let spare = (rect.height().min(font.size * 1.6) - galley.size().y).max(0.0);
    let place = Rect::from_min_size(rect.min + vec2(0.0, (spare / 2.0).round()), galley.size());
    let response = ui.interact(place, ui.id().with(("text", rect.min.x as i32, rect.min.y as i32)), Sense::hover());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Label, true, text));
    let is_cut = galley.elided;
    ui.painter().galley(place.min, galley, colour(ink));
    if is_cut { response.on_hover_text(text) } else { response }
}

/// The one button in sight that is the natural next thing to press.
pub fn primary(ui: &mut Ui, view: &View<'_>, label: &str) -> Response {
    let fill = view.palette.pick;
    ui.add(Button::new(strong(label).color(colour(fill.lettering()))).fill(colour(fill)))
}

/// `name` is what a screen reader says.
pub fn icon_button(ui: &mut Ui, icon: &str, size: f32, name: &str) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(size + 10.0), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(WidgetType::Button, ui.is_enabled(), name));
    let visuals = ui.style().interact(&response);
    if response.hovered() {
        ui.painter().rect_filled(rect, visuals.corner_radius, visuals.weak_bg_fill);
    }
    ui.painter().text(rect.center(), egui::Align2::CENTER_CENTER, icon, theme::regular(size), visuals.text_color());
    response
}

/// Quiet text that opens a menu. `name` is what a screen reader says. The menu stays open until an item closes it.
pub fn drop_down(ui: &mut Ui, text: RichText, name: &str, menu: impl FnOnce(&mut Ui)) -> Response {
    let padding = std::mem::replace(&mut ui.spacing_mut().button_padding, vec2(4.0, 1.0));
    let caret = RichText::new(icons::CARET_DOWN).size(theme::SMALL).weak();
    let shrinking = egui::AtomExt::atom_shrink(text, true);
    let response = ui.add(Button::new((shrinking, caret)).gap(3.0).frame_when_inactive(false).truncate());
    ui.spacing_mut().button_padding = padding;
    response.widget_info(|| WidgetInfo::labeled(WidgetType::ComboBox, ui.is_enabled(), name));
    Popup::menu(&response).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(menu);
    response
}

pub fn menu_item(ui: &mut Ui, view: &View<'_>, label: &str, keys: &str, command: impl Into<Command>) {
    if ui.add(Button::new(label).shortcut_text(key_names(keys))).clicked() {
        view.ask(command);
        ui.close();
    }
}

/// Keys as this system's keyboard names them.
pub fn key_names(keys: &str) -> String {
    if crate::app::host::is_apple() { keys.replace("Ctrl", "Cmd") } else { keys.into() }
}

/// The presses of `arrows` while the widget has the focus, which they then do not move. Right and down count up.
pub fn arrow_presses<const N: usize>(response: &Response, arrows: [Key; N]) -> Vec2 {
    if !response.has_focus() {
        return Vec2::ZERO;
    }
    let filter =
        EventFilter { horizontal_arrows: true, vertical_arrows: arrows.contains(&Key::ArrowUp), ..<_>::default() };
    response.ctx.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
    let count =
        |key| if arrows.contains(&key) { response.ctx.input(|input| input.num_presses(key)) as f32 } else { 0.0 };
    vec2(count(Key::ArrowRight) - count(Key::ArrowLeft), count(Key::ArrowDown) - count(Key::ArrowUp))
}

/// An agent's name on its colour. A click makes that agent lead, and a second ends that.
pub fn agent_chip(ui: &mut Ui, view: &View<'_>, agent: AgentId) -> Response {
    let (fill, is_focus) = (view.palette.agent(agent), view.app.focus == Some(agent));
    let text = strong(agent.to_string()).size(theme::SMALL).color(colour(fill.lettering()));
    let outline = (if is_focus { 2.0 } else { 0.0 }, colour(view.palette.ink));
    let padding = std::mem::replace(&mut ui.spacing_mut().button_padding.x, 6.0);
    let response =
        ui.add(Button::new(text).fill(colour(fill)).stroke(outline).corner_radius(7).small().min_size(vec2(0.0, 18.0)));
    ui.spacing_mut().button_padding.x = padding;
    view.ask_if(response.clicked(), Command::Focus((!is_focus).then_some(agent)));
    response.on_hover_text(lead_hint(agent, is_focus))
}

pub fn lead_hint(agent: AgentId, is_focus: bool) -> String {
    if is_focus {
        "Click again to let each step choose who leads".into()
    } else {
        format!("Click to make {agent} lead on the map")
    }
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
pub fn number(ui: &mut Ui, label: Id, value: f64, range: Range, speed: f64) -> Option<f64> {
    let mut edited = value;
    let field = DragValue::new(&mut edited)
        .range(range.min.max(range.min.min(1.0) * 1e-3)..=range.max)
        .clamp_existing_to_range(false);
    let field = field.custom_formatter(|value, _| value.to_string());
    ui.add(field.speed(speed).max_decimals(3).update_while_editing(false))
        .labelled_by(label)
        .changed()
        .then_some(edited)
        .filter(|&edited| edited != value)
}

/// A field for a whole number. It drags slowly, but an arrow key must still move it by one.
pub fn whole_number<T: egui::emath::Numeric>(
    ui: &mut Ui,
    value: &mut T,
    range: std::ops::RangeInclusive<T>,
) -> Response {
    let has_keys = ui.memory(|memory| memory.has_focus(ui.next_auto_id()));
    let field = DragValue::new(value).range(range).clamp_existing_to_range(false).update_while_editing(false);
    ui.add(field.speed(if has_keys { 1.0 } else { 0.08 }))
}

/// A row of a two-column grid.
pub fn number_row(ui: &mut Ui, (label, meaning): (&str, &str), value: f64, range: Range, speed: f64) -> Option<f64> {
    let label = ui.label(label).on_hover_text(meaning);
    let edited = number(ui, label.id, value, range, speed);
    ui.end_row();
    edited
}

/// The new text, once the user has finished with it. Half-typed names would be refused or restart the search.
pub fn text_field(ui: &mut Ui, name: &str, text: &str, width: f32) -> Option<String> {
    let id = ui.make_persistent_id(name);
    let mut typed = ui.data_mut(|data| data.remove_temp::<String>(id)).unwrap_or_else(|| text.into());
    let response = ui.add(egui::TextEdit::singleline(&mut typed).id(id.with("field")).desired_width(width));
    ui.ctx().accesskit_node_builder(response.id, |node| node.set_label(name));
    if response.has_focus() {
        ui.data_mut(|data| data.insert_temp(id, typed.clone()));
    }
    (response.lost_focus() && typed != text).then_some(typed)
}

/// The new choice, if the user made one. `label` is what a screen reader says.
pub fn choice<T: Copy + PartialEq>(
    ui: &mut Ui,
    label: &str,
    chosen: T,
    options: impl IntoIterator<Item = T>,
    name: impl Fn(T) -> String,
) -> Option<T> {
    let list = ComboBox::from_id_salt(label)
        .icon(|ui, rect, visuals, _| {
            ui.painter().text(
                rect.center(),
                egui::Align2::CENTER_CENTER,
                icons::CARET_DOWN,
                theme::regular(theme::SMALL),
                visuals.text_color(),
            );
        })
        .selected_text(name(chosen))
        .wrap_mode(egui::TextWrapMode::Extend)
        .height(320.0)
        .show_ui(ui, |ui| {
            options.into_iter().filter(|&option| ui.selectable_label(option == chosen, name(option)).clicked()).last()
        });
    ui.ctx().accesskit_node_builder(list.response.id, |node| node.set_label(label));
    list.inner.flatten().filter(|&option| option != chosen)
}

/// A card's tabs, as words of which the open one is bold. Gives the one that was clicked.
pub fn tabs<T: Copy + PartialEq>(ui: &mut Ui, open: T, tabs: &[(T, &str, &str)]) -> Option<T> {
    ui.spacing_mut().item_spacing.x = 14.0;
    let clicked = |&&(tab, name, meaning): &&(T, &str, &str)| {
        // Bold or not, a tab keeps its width, so that its neighbours stay under the pointer.
        let lay_out = |font, ink| {
            let mut job = rich(name, font, ink);
            job.wrap = egui::text::TextWrapping::truncate_at_width(ui.available_width());
            ui.painter().layout_job(job)
        };
        let (bold, plain) = (
            lay_out(theme::bold(theme::BODY), Color32::PLACEHOLDER),
            lay_out(theme::regular(theme::BODY), Color32::PLACEHOLDER),
        );
        let (rect, response) = ui.allocate_exact_size(vec2(bold.size().x, theme::ROW), Sense::click());
        response.widget_info(|| WidgetInfo::selected(WidgetType::SelectableLabel, true, open == tab, name));
        let ink =
            if open == tab || response.hovered() { ui.visuals().text_color() } else { ui.visuals().weak_text_color() };
        ui.painter().galley(
            rect.left_center() - vec2(0.0, bold.size().y / 2.0),
            if open == tab { bold } else { plain },
            ink,
        );
        if open == tab && tabs.len() > 1 {
            ui.painter().hline(rect.x_range(), rect.bottom(), (2.0, ui.visuals().hyperlink_color));
        }
        response.on_hover_text(meaning).clicked()
    };
    tabs.iter().filter(clicked).map(|&(tab, ..)| tab).last()
}

/// Buttons of which one is held down. Gives the one that was clicked.
pub fn options<T: Copy + PartialEq>(ui: &mut Ui, chosen: T, options: &[(T, &str, &str)]) -> Option<T> {
    let clicked = |&&(option, name, meaning): &&(T, &str, &str)| {
        ui.selectable_label(chosen == option, name).on_hover_text(meaning).clicked()
    };
    options.iter().filter(clicked).map(|&(option, ..)| option).last()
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
    match count.try_into().unwrap_or(u64::MAX) {
        count @ 0..1000 => count.to_string(),
        count => format!("{},{:03}", grouped(count / 1000), count % 1000),
    }
}

/// What a view says while there is no search to show.
pub fn waiting(ui: &mut Ui, view: &View<'_>) {
    quiet(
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
    let width = ui.available_width() - 8.0;
    egui::ScrollArea::both().id_salt(salt).auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        ui.set_max_width(width);
        add(ui);
    });
}

/// The new width and height, if the user changed one.
pub fn grid_size(ui: &mut Ui, size: [u32; 2]) -> Option<[u32; 2]> {
    let mut edited = size;
    for (side, name) in edited.iter_mut().zip(["Width", "Height"]) {
        if name == "Height" {
            ui.label("×");
        }
        named(whole_number(ui, side, 1..=GRID_SIDE), name);
    }
    (edited != size).then_some(edited)
}

/// Gives a field without a label of its own a name, for the tooltip and for screen readers.
pub fn named(response: Response, name: &str) -> Response {
    response.ctx.accesskit_node_builder(response.id, |node| node.set_label(name));
    response.on_hover_text(name)
}
