//! What was read from a GTFS feed, and the choice of its modes, routes and riders.

use std::sync::{Arc, Weak};

use egui::{Checkbox, RichText, ScrollArea, TextEdit, Ui};

use crate::app::panels::badge::badge;
use crate::app::panels::widgets::{hint, named, primary, strong, tick_box, whole_number};
use crate::app::panels::{View, theme};
use crate::app::state::{FeedCommand, FileCommand, ReadFeed};
use crate::formats::{Choice, Feed};
use crate::scene::{Mode, Overrides, capitalised, counted, limits, printable};

const ROWS_IN_VIEW: usize = 7;

/// What has been ticked and typed so far.
#[derive(Default)]
pub struct Choices {
    made_for: Weak<ReadFeed>,
    routes: Vec<bool>,
    filter: String,
    riders: usize,
    seed: u64,
}

impl Choices {
    fn of(read: &Arc<ReadFeed>) -> Self {
        let ReadFeed { feed, overrides, .. } = &**read;
        let all = || vec![true; feed.routes().len()];
        Self {
            made_for: Arc::downgrade(read),
            routes: feed.choice(&overrides.routes).map_or_else(|_| all(), |(choice, _)| choice.routes),
            filter: String::new(),
            riders: overrides.riders.or(overrides.agents).unwrap_or(Choice::RIDERS),
            seed: overrides.seed.unwrap_or(Choice::SEED),
        }
    }

    fn overrides(&self, ReadFeed { feed, overrides, .. }: &ReadFeed) -> Overrides {
        let chosen = Overrides { routes: feed.words_for(&self.routes), ..overrides.clone() };
        let seed = Some(self.seed).filter(|&seed| seed != Choice::SEED);
        match overrides.trips {
            Some(_) => chosen,
            None => Overrides { riders: Some(self.riders), seed, agents: None, ..chosen },
        }
    }
}

pub fn show(ui: &mut Ui, view: &View<'_>, choices: &mut Choices) {
    let Some(read) = &view.app.feeds.read else { return };
    if !choices.made_for.ptr_eq(&Arc::downgrade(read)) {
        *choices = Choices::of(read);
    }
    match &read.report {
        Ok(notes) => {
            notes.iter().enumerate().for_each(|(nth, it)| _ = if nth == 0 { ui.label(it) } else { hint(ui, it) })
        }
        Err(error) => _ = ui.colored_label(ui.visuals().error_fg_color, capitalised(&error.for_window().to_string())),
    }
    ui.horizontal_wrapped(|ui| {
        Mode::ALL.into_iter().for_each(|mode| whole_mode(ui, &read.feed, mode, &mut choices.routes))
    });
    theme::inset_frame(view.palette).show(ui, |ui| routes(ui, view, &read.feed, choices));
    if read.overrides.trips.is_none() {
        ui.horizontal(|ui| {
            named(whole_number(ui, &mut choices.riders, 0..=limits::AGENTS), "Number of riders");
            let label = ui.label("riders, from seed");
            whole_number(ui, &mut choices.seed, 0..=u64::MAX).labelled_by(label.id);
        });
    }
    ui.horizontal(|ui| {
        ui.spacing_mut().button_padding = egui::vec2(16.0, 6.0);
        let count = choices.routes.iter().filter(|&&taken| taken).count();
        let open = ui.add_enabled_ui(count > 0, |ui| primary(ui, view, &format!("Open {}", counted(count, "route"))));
        if open.inner.clicked() {
            view.ask(FeedCommand::Take(Box::new(choices.overrides(read))));
        }
        view.ask_if(ui.button("Cancel").clicked(), FileCommand::Cancel);
    });
}

fn whole_mode(ui: &mut Ui, feed: &Feed, mode: Mode, taken: &mut [bool]) {
    let routes = feed.routes().iter().zip(taken).filter(|(route, _)| route.line.mode == mode);
    let ticks: Vec<&mut bool> = routes.map(|(_, tick)| tick).collect();
    let count = ticks.iter().filter(|tick| ***tick).count();
    let (mut has_all, label) = (count == ticks.len(), format!("{} ({})", capitalised(mode.name()), ticks.len()));
    let is_partly = (1..ticks.len()).contains(&count);
    if !ticks.is_empty() && tick_box(ui, Checkbox::new(&mut has_all, strong(label)).indeterminate(is_partly)).changed()
    {
        ticks.into_iter().for_each(|tick| *tick = has_all);
    }
}

fn routes(ui: &mut Ui, view: &View<'_>, feed: &Feed, Choices { routes: taken, filter, .. }: &mut Choices) {
    let (routes, wanted) = (feed.routes(), filter.trim().to_lowercase());
    let holds = |text: &str| wanted.is_empty() || text.to_lowercase().contains(&wanted);
    let listed: Vec<usize> =
        (0..routes.len()).filter(|&nth| holds(routes[nth].line.shown()) || holds(&routes[nth].description)).collect();
    ui.horizontal(|ui| {
        let field = TextEdit::singleline(filter).hint_text("Find a route").desired_width(ui.available_width() - 116.0);
        named(ui.add(field), "Find a route");
        for (label, tick) in [("All", true), ("None", false)] {
            if ui.button(label).on_hover_text("Of the routes that are listed").clicked() {
                listed.iter().for_each(|&nth| taken[nth] = tick);
            }
        }
    });
    ui.spacing_mut().item_spacing.y = 2.0;
    let row = ui.spacing().interact_size.y;
    let height = routes.len().min(ROWS_IN_VIEW) as f32 * (row + 2.0);
    let list =
        ScrollArea::vertical().id_salt("routes").auto_shrink(false).max_height(height).min_scrolled_height(height);
    list.show_rows(ui, row, listed.len(), |ui, rows| {
        for &nth in &listed[rows] {
            let line = &routes[nth].line;
            ui.horizontal(|ui| {
                named(tick_box(ui, Checkbox::new(&mut taken[nth], "")), &format!("Route {}", printable(line.shown())));
                badge(ui, line, line.colour.map_or(view.palette.line, |colour| view.palette.line_colour(colour.0)));
                ui.add(egui::Label::new(RichText::new(printable(&routes[nth].description)).weak()).truncate());
            });
        }
    });
}
