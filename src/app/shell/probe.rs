//! For tests and benchmarks of the real window: where the host has a probe, each frame tells it what the window
//! shows, as JSON.

use serde_json::{Value, json};

use crate::app::host;
use crate::app::screen::Screen;
use crate::app::state::App;
use crate::scene::Point;

pub struct Probe {
    listener: Option<host::Probe>,
    frames: u64,
}

impl Default for Probe {
    fn default() -> Self {
        Self { listener: host::Probe::wanted(), frames: 0 }
    }
}

impl Probe {
    /// The widgets' labels and places come from the tree that egui makes for screen readers.
    pub fn prepare(&self, context: &egui::Context) {
        if self.listener.is_some() {
            context.enable_accesskit();
        }
    }

    pub fn report(&mut self, app: &App, screen: &Screen, drawn: &egui::FullOutput) {
        let Some(listener) = &self.listener else { return };
        self.frames += 1;
        let scale = f64::from(drawn.pixels_per_point);
        let widget = |(_, node): &(_, egui::accesskit::Node)| {
            let bounds = node.bounds()?;
            let rect = [bounds.x0, bounds.y0, bounds.x1, bounds.y1].map(|side| side * scale);
            let role = format!("{:?}", node.role());
            Some(json!({ "role": role, "label": node.label().or(node.value()).unwrap_or_default(), "rect": rect }))
        };
        let nodes = drawn.platform_output.accesskit_update.iter().flat_map(|update| &update.nodes);
        let map = screen.maps.viewport.map(|viewport| {
            let origin = viewport.to_pixels(Point::default());
            let rect = [viewport.area.min, viewport.area.max].map(|at| [at.x, at.y].map(|side| f64::from(side) * scale));
            json!({ "rect": rect.as_flattened(), "origin": [f64::from(origin.x) * scale, f64::from(origin.y) * scale], "scale": viewport.scale * scale })
        });
        let report = json!({
            "frame": self.frames,
            "is_playing": app.player.is_playing,
            "workspace": format!("{:?}", app.workspace),
            "step": app.player.step.0,
            "outcome": app.searches.latest.outcome().map(|outcome| json!({
                "status": outcome.status_name(),
                "cost": outcome.solution().map(|solution| solution.cost.as_f64()),
                "generated": outcome.stats.generated,
                "seconds": outcome.stats.seconds,
            })),
            "map": map,
            "widgets": nodes.filter_map(widget).collect::<Vec<Value>>(),
        });
        listener.tell(&report.to_string());
    }
}
