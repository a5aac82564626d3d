//! One frame: time passes, the panels run, their commands are applied, and the window rests as long as it can.

use std::time::Duration;

use bevy::a11y::{AccessibilityRequested, ActionRequest};
use bevy::prelude::*;
use bevy::winit::{UpdateMode, WinitSettings};
use bevy_egui::{EguiContext, EguiFullOutput, EguiInput};

use super::Session;
use super::probe::Probe;
use crate::app::state::Command;

/// Where the display does not pace the frames, this does.
const SHORTEST_FRAME: Duration = Duration::from_millis(16);
/// A minimised window draws nothing, but still takes in news now and then.
const LONGEST_REST: Duration = Duration::from_secs(60);
/// A screen reader's requests do not wake the window, so with one attached it looks for them this often.
const LISTENING_REST: Duration = Duration::from_millis(150);

#[derive(Default)]
pub struct Memory {
    modifiers: egui::Modifiers,
    probe: Probe,
}

pub fn run_panels(
    mut session: NonSendMut<Session>,
    egui: Single<(&mut EguiContext, &mut EguiInput, &mut EguiFullOutput)>,
    time: Res<Time<Real>>,
    screen_reader: Res<AccessibilityRequested>,
    mut requests: MessageReader<ActionRequest>,
    mut pacing: ResMut<WinitSettings>,
    mut memory: Local<Memory>,
) {
    let (Session { app, screen }, (mut context, mut input, mut output)) = (&mut *session, egui.into_inner());
    let mut input = input.take();
    // bevy_egui reports the modifiers in every frame, and egui answers every event with another frame.
    input.events.retain(|event| match event {
        egui::Event::ModifiersChanged(now) => std::mem::replace(&mut memory.modifiers, *now) != *now,
        _ => true,
    });
    input.events.extend(requests.read().map(|request| egui::Event::AccessKitActionRequest(request.0.clone())));
    // Trackpads report physical pixels, which bevy_egui passes on as points.
    for event in &mut input.events {
        if let egui::Event::MouseWheel { unit: egui::MouseWheelUnit::Point, delta, .. } = event {
            *delta /= context.get_mut().pixels_per_point();
        }
    }

    app.advance(time.delta_secs());
    let (context, mut commands) = (context.get_mut(), Vec::new());
    memory.probe.prepare(context, &input.events);
    let drawn = context.run_ui(input, |ui| commands.extend(screen.show(ui, app)));
    let has_news = commands.iter().any(|command| !matches!(command, Command::EndGesture));
    let wanted_by_egui = drawn.viewport_output.values().map(|viewport| viewport.repaint_delay).min();
    let rest = if has_news { Duration::ZERO } else { app.rest().min(wanted_by_egui.unwrap_or(Duration::MAX)) };
    memory.probe.report(app, screen, context, &drawn, rest > SHORTEST_FRAME);
    commands.into_iter().for_each(|command| app.apply(command));

    let longest = if screen_reader.get() { LISTENING_REST } else { LONGEST_REST };
    let mode = UpdateMode::reactive_low_power(rest.clamp(SHORTEST_FRAME, longest));
    *pacing = WinitSettings { focused_mode: mode, unfocused_mode: mode };
    output.0 = Some(drawn);
}
