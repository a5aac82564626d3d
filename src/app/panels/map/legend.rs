//! The legend: in rows under a map that has the room, and else behind a button.

use egui::{Rect, Sense, Ui, Vec2, WidgetInfo, vec2};

use crate::app::panels::paint::{colour, from_egui, paint_shapes};
use crate::app::panels::widgets::{drop_down, rich, text_width};
use crate::app::panels::{View, theme};
use crate::picture::{Colour, Key, LegendEntry, Snapshot, Subject, legend};

const SPACE: f32 = 14.0;

pub struct Legend {
    entries: Vec<LegendEntry>,
    lead: Colour,
    size: f32,
}

impl Legend {
    pub fn new(view: &View<'_>, key: Option<&Key>) -> Self {
        let subject = view.snapshot().map_or(Subject::Result, Snapshot::subject);
        let entries = key.map(|key| legend(view.scene, subject, key)).unwrap_or_default();
        let size = if view.app.is_presenting { theme::BODY + 1.0 } else { theme::SMALL };
        Self { entries, lead: key.map_or(view.palette.quiet_ink, |key| key.lead), size }
    }

    pub fn row_height(&self) -> f32 {
        self.size + 6.0
    }

    fn width_of(&self, entry: &LegendEntry) -> f32 {
        self.size + 8.0 + text_width(&entry.label, &theme::regular(self.size))
    }

    /// Each entry's corner, in rows of that width.
    fn corners(&self, width: f32) -> impl Iterator<Item = Vec2> {
        self.entries.iter().scan(Vec2::ZERO, move |next, entry| {
            if next.x > 0.0 && next.x + self.width_of(entry) > width {
                *next = vec2(0.0, next.y + self.row_height());
            }
            Some(std::mem::replace(next, *next + vec2(self.width_of(entry) + SPACE, 0.0)))
        })
    }

    pub fn rows(&self, width: f32) -> f32 {
        self.corners(width).last().map_or(0.0, |corner| corner.y / self.row_height()) + 1.0
    }

    pub fn show(&self, ui: &Ui, view: &View<'_>, rect: Rect) {
        for (entry, corner) in self.entries.iter().zip(self.corners(rect.width())) {
            let place = Rect::from_min_size(rect.min + corner, vec2(self.width_of(entry), self.row_height()));
            self.entry(ui, view, entry, place);
        }
    }

    pub fn button(&self, ui: &mut Ui, view: &View<'_>) {
        drop_down(ui, egui::RichText::new("Legend").small().weak(), "Legend", |ui| {
            for entry in &self.entries {
                let (place, _) = ui.allocate_exact_size(vec2(self.width_of(entry), self.row_height()), Sense::hover());
                self.entry(ui, view, entry, place);
            }
        });
    }

    fn entry(&self, ui: &Ui, view: &View<'_>, entry: &LegendEntry, place: Rect) {
        let (painter, radius, ink) = (ui.painter(), self.size * 0.55, colour(view.palette.quiet_ink));
        paint_shapes(
            painter,
            &entry.swatch(from_egui(place.left_center() + vec2(radius + 1.0, 0.0)), radius, self.lead, view.palette),
        );
        let label = painter.layout_job(rich(&entry.label, theme::regular(self.size), ink));
        painter.galley(place.left_center() + vec2(self.size + 8.0, -label.size().y / 2.0), label, ink);
        let response = ui.interact(place, ui.id().with(("legend", &entry.label)), Sense::hover());
        response.widget_info(|| WidgetInfo::labeled(egui::WidgetType::Label, true, &entry.label));
        response.on_hover_text(entry.meaning);
    }
}
