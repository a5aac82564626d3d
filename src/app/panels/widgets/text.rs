//! Words in the window's fonts.

use egui::text::LayoutJob;
use egui::{Align, Color32, FontId, Rect, Response, RichText, Sense, TextFormat, Ui, WidgetInfo, WidgetType, vec2};

use crate::app::panels::paint::{bold_family, colour};
use crate::app::panels::{View, theme};
use crate::picture::{Colour, RAISED_SIZE, TextStyle, runs, shortened};
use crate::scene::AgentType;

/// Text with the names of the three graphs set as superscripts.
pub fn rich(text: &str, font: FontId, color: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    append_rich(&mut job, text, font, color);
    job
}

pub fn append_rich(job: &mut LayoutJob, text: &str, font: FontId, color: Color32) {
    for (run, is_raised) in runs(&with_stops_unbroken(text)) {
        let (size, valign) =
            if is_raised { ((font.size * RAISED_SIZE).ceil(), Align::TOP) } else { (font.size, Align::BOTTOM) };
        job.append(run, 0.0, TextFormat { font_id: FontId { size, ..font.clone() }, color, valign, ..<_>::default() });
    }
}

/// A stop such as "(13, 9)" stays on one line.
fn with_stops_unbroken(text: &str) -> String {
    let is_number = |digits: &str| digits.parse::<u32>().is_ok();
    let mut unbroken = String::with_capacity(text.len());
    for word in text.split_inclusive(' ') {
        match word.strip_suffix(", ").filter(|start| start.strip_prefix('(').is_some_and(is_number)) {
            Some(start) => unbroken.extend([start, ",\u{a0}"]),
            None => unbroken.push_str(word),
        }
    }
    unbroken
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

/// How wide one line of it is, without laying it out.
pub fn text_width(text: &str, font: &FontId) -> f32 {
    TextStyle { size: font.size, is_bold: font.family == bold_family(), colour: Colour([0; 4]) }.width(text)
}

/// On its own, the paper's "I" would read as a stroke.
pub fn type_name(kind: &AgentType) -> String {
    if kind.name.len() <= 3 { format!("type {}", kind.name) } else { shortened(&kind.name) }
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

/// Keys as this system's keyboard names them.
pub fn key_names(keys: &str) -> String {
    if crate::app::host::is_apple() { keys.replace("Ctrl", "Cmd") } else { keys.into() }
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_line_breaks_between_stops_and_not_within_one() {
        assert_eq!(super::with_stops_unbroken("(13, 9), (a, b), 4, 5"), "(13,\u{a0}9), (a, b), 4, 5");
        assert_eq!(super::with_stops_unbroken("Depot (007, east)"), "Depot (007,\u{a0}east)");
    }
}
