//! For tests and benchmarks of the real window: where the host has a probe, each frame tells it what the window
//! shows, as JSON.

use egui::{Context, Event, FullOutput, Key};
use serde_json::{Value, json};

use crate::app::host;
use crate::app::screen::Screen;
use crate::app::state::App;
use crate::scene::Point;

/// One shows what the input asked for, and in the next a new dialog or menu has found its place.
const SETTLING_FRAMES: u64 = 2;

pub struct Probe {
    listener: Option<host::Probe>,
    frames: u64,
    /// Keys pressed, buttons pressed or released, and touches.
    inputs: usize,
    last_frame_with_input: u64,
}

impl Default for Probe {
    fn default() -> Self {
        Self { listener: host::Probe::wanted(), frames: 0, inputs: 0, last_frame_with_input: 0 }
    }
}

impl Probe {
    /// The widgets' labels and places come from the tree that egui makes for screen readers.
    pub fn prepare(&mut self, context: &Context, events: &[Event]) {
        if self.listener.is_some() {
            context.enable_accesskit();
            self.frames += 1;
            self.inputs += events.iter().filter(|event| is_counted(event)).count();
            self.last_frame_with_input = if events.is_empty() { self.last_frame_with_input } else { self.frames };
        }
    }

    /// With `will_rest`, no frame follows at once.
    pub fn report(&self, app: &App, screen: &Screen, context: &Context, drawn: &FullOutput, will_rest: bool) {
        let Some(listener) = &self.listener else { return };
        let pointer = context.pointer_latest_pos();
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
            "inputs": self.inputs,
            "pointer": pointer.map(|at| [at.x, at.y].map(|side| f64::from(side) * scale)),
            "is_settled": will_rest || self.frames >= self.last_frame_with_input + SETTLING_FRAMES,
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

fn is_counted(event: &Event) -> bool {
    let modifiers = Key::ShiftLeft..=Key::SuperRight;
    match event {
        Event::Key { key, pressed, .. } => *pressed && !modifiers.contains(key),
        event => matches!(event, Event::PointerButton { .. } | Event::Touch { .. }),
    }
}
