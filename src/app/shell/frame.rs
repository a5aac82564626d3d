//! One frame: time passes, the panels run, their commands are applied, and the window rests as long as it can.

use std::time::Duration;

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

#[derive(Default)]
pub struct Memory {
    modifiers: egui::Modifiers,
    probe: Probe,
}

pub fn run_panels(
    mut session: NonSendMut<Session>,
    egui: Single<(&mut EguiContext, &mut EguiInput, &mut EguiFullOutput)>,
    time: Res<Time<Real>>,
    mut pacing: ResMut<WinitSettings>,
    mut memory: Local<Memory>,
) {
    let (Session { app, panels }, (mut context, mut input, mut output)) = (&mut *session, egui.into_inner());
    let mut input = input.take();
    // bevy_egui reports the modifiers in every frame, and egui answers every event with another frame.
    input.events.retain(|event| match event {
        egui::Event::ModifiersChanged(now) => std::mem::replace(&mut memory.modifiers, *now) != *now,
        _ => true,
    });

    app.advance(time.delta_secs());
    let (context, mut commands) = (context.get_mut(), Vec::new());
    memory.probe.prepare(context);
    let drawn = context.run_ui(input, |ui| commands.extend(panels.show(ui, app)));
    memory.probe.report(app, panels, &drawn);
    let has_news = commands.iter().any(|command| !matches!(command, Command::EndGesture));
    commands.into_iter().for_each(|command| app.apply(command));

    let wanted_by_egui = drawn.viewport_output.values().map(|viewport| viewport.repaint_delay).min();
    let rest = if has_news { Duration::ZERO } else { app.rest().min(wanted_by_egui.unwrap_or(Duration::MAX)) };
    let mode = UpdateMode::reactive_low_power(rest.clamp(SHORTEST_FRAME, LONGEST_REST));
    *pacing = WinitSettings { focused_mode: mode, unfocused_mode: mode };
    output.0 = Some(drawn);
}
