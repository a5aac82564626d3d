//! A link to this moment, which is copied as the dialog opens.

use egui::{Label, RichText, Ui};

use crate::app::host;
use crate::app::panels::widgets::{hint, primary, strong, text_field};
use crate::app::panels::{View, theme};
use crate::app::state::{FileCommand, PlanKind, Showing};
use crate::formats::link::{Link, Target};
use crate::scene::{InputError, counted};

/// Some mail and chat programs cut a longer link off.
const SAFE_LENGTH: usize = 2000;
const SHOWN_LETTERS: usize = 200;

/// The moment at which the dialog opened, since the search may play on behind it.
pub struct Shared {
    fragment: Result<String, InputError>,
    command: Option<String>,
    holds: String,
    /// The site's address when something was last copied, and what that was.
    copied: Option<(String, &'static str)>,
}

impl Shared {
    fn of(view: &View<'_>) -> Self {
        let (link, trace) = (view.app.link(), view.run.foreign.as_ref().map(|search| search.file.as_path()));
        let command = view.app.document.command_for(view.at.map_or(0, |at| at.step.0), trace);
        let holds = holdings(view, &link);
        Self { fragment: link.fragment(), command: command.filter(|_| host::HAS_DISK), holds, copied: None }
    }
}

fn holdings(view: &View<'_>, link: &Link) -> String {
    let lacks_file = view.run.foreign.is_some() || view.app.player.showing == Showing::Plan(PlanKind::Opened);
    match link.target {
        Target::Lesson { index, card } => format!("It opens lesson {} at card {}.", index + 1, card + 1),
        _ if lacks_file => "It holds the scene, but not the plan or trace that you opened.".into(),
        _ => "It holds the scene and what is on view. Nothing is uploaded.".into(),
    }
}

pub fn show(ui: &mut Ui, view: &View<'_>, shared: &mut Option<Shared>) {
    let Shared { fragment, command, holds, copied } = shared.get_or_insert_with(|| Shared::of(view));
    let site = host::site().unwrap_or_else(|| view.app.settings.site.clone());
    let link = fragment.as_ref().map(|fragment| format!("{site}{fragment}"));
    let mut wanted = None;
    match &link {
        Err(error) => _ = ui.label(crate::scene::capitalised(&error.to_string())),
        Ok(link) => {
            if copied.as_ref().is_none_or(|(then, _)| *then != site) {
                wanted = Some(("link", link.clone()));
            }
            ui.label(strong(format!("The {} is copied.", copied.as_ref().map_or("link", |(_, what)| what))));
            show_link(ui, view, link, holds);
        }
    }
    if host::site().is_none() {
        ask_for_site(ui, view, &site);
    }
    ui.add_space(theme::GAP);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().button_padding = egui::vec2(16.0, 6.0);
        view.ask_if(primary(ui, view, "Done").clicked(), FileCommand::Cancel);
        let frame = link.as_ref().ok().filter(|_| !site.is_empty()).map(|link| iframe(link));
        for (what, meaning, text) in [
            ("link", "The link again", link.as_ref().ok().cloned()),
            ("iframe", "HTML that shows Watch alone, on a course page", frame),
            ("command", "A command for a terminal that opens this step", command.clone()),
        ] {
            if let Some(text) = text.filter(|_| ui.button(format!("Copy the {what}")).on_hover_text(meaning).clicked())
            {
                wanted = Some((what, text));
            }
        }
    });
    if let Some((what, text)) = wanted {
        ui.ctx().copy_text(text);
        *copied = Some((site, what));
    }
}

fn show_link(ui: &mut Ui, view: &View<'_>, link: &str, holds: &str) {
    theme::inset_frame(view.palette).show(ui, |ui| {
        ui.set_width(ui.available_width());
        let shown: String = link.chars().take(SHOWN_LETTERS).collect();
        ui.add(Label::new(RichText::new(shown)).truncate().show_tooltip_when_elided(false));
    });
    let warning = (link.len() > SAFE_LENGTH).then(|| {
        format!(" It has {}, and some mail programs cut so long a link off.", counted(link.len(), "character"))
    });
    hint(ui, &format!("{holds}{}", warning.unwrap_or_default()));
}

fn ask_for_site(ui: &mut Ui, view: &View<'_>, site: &str) {
    ui.separator();
    ui.horizontal(|ui| {
        ui.label("Your site");
        if let Some(typed) = text_field(ui, "Your site", site, f32::INFINITY) {
            view.change_settings(|settings| settings.site = typed.split('#').next().unwrap_or_default().trim().into());
        }
    });
    if site.is_empty() {
        hint(
            ui,
            "Enter the address at which you publish scmstar's page, and the link opens in any browser. Without one it opens with scmstar \"LINK\".",
        );
    }
}

fn iframe(link: &str) -> String {
    let source = format!("{link}&embed").replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;");
    format!(r#"<iframe src="{source}" title="scmstar" width="960" height="600" allowfullscreen></iframe>"#)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_address_of_a_site_stays_text_in_an_iframe() {
        let html = super::iframe("https://example.org/\"><b>#scene=figure-3&step=7");
        assert!(
            html.starts_with("<iframe src=\"https://example.org/&quot;>&lt;b>#scene=figure-3&amp;step=7&amp;embed\" ")
        );
    }
}
