//! Bevy: the window, its event loop and the map's meshes.

mod frame;
mod keyboard;
mod map;
mod material;
mod probe;
mod tessellate;
mod window;

use bevy::asset::AssetEventSystems;
use bevy::camera::CameraOutputMode;
use bevy::core_pipeline::tonemapping::{DebandDither, Tonemapping};
use bevy::log::{Level, LogPlugin};
use bevy::prelude::*;
use bevy::render::RenderPlugin;
use bevy::sprite_render::Material2dPlugin;
use bevy::winit::{EventLoopProxyWrapper, WinitUserEvent};
use bevy_egui::{EguiContextSettings, EguiGlobalSettings, EguiPlugin, EguiPostUpdateSet, PrimaryEguiContext};
#[cfg(feature = "bench")]
pub use tessellate::tessellate;

use super::screen::Screen;
use super::state::{self, Launch, Mailbox, Settings};

/// The application, on the main thread.
struct Session {
    app: state::App,
    screen: Screen,
}

/// Opens the window and returns when it has closed; a page's window outlives the call. `begun` gets the way to reach it.
pub fn run(launch: Launch, begun: impl FnOnce(&Mailbox)) -> Result<(), String> {
    let settings = launch.home.as_deref().map(Settings::load).unwrap_or_default();
    let mut bevy = App::new();
    bevy.add_plugins(
        DefaultPlugins
            .set(window::plugin(&settings))
            // A desktop without a portal for file dialogs and themes is no error.
            .set(LogPlugin { level: Level::ERROR, filter: "rfd=off,sctk_adwaita=off".into(), ..default() })
            .disable::<RenderPlugin>()
            .add_before::<RenderPlugin>(start_renderer),
    );
    // The font's is the only texture, so there are none to choose among.
    let egui = EguiPlugin { bindless_mode_array_size: None };
    bevy.add_plugins((egui, Material2dPlugin::<material::VertexColours>::default()));
    let mut egui = EguiGlobalSettings { auto_create_primary_context: false, ..default() };
    egui.input_system_settings.run_write_keyboard_input_messages_system = false;
    bevy.insert_resource(egui);
    // Left unordered, a new letter may reach the texture a frame late, and stay missing while the window rests.
    bevy.configure_sets(PostUpdate, EguiPostUpdateSet::PostProcessOutput.before(AssetEventSystems));

    let event_loop = (**bevy.world().resource::<EventLoopProxyWrapper>()).clone();
    let waker = std::sync::Arc::new(move || _ = event_loop.send_event(WinitUserEvent::WakeUp));
    let app = state::App::new(launch, waker);
    begun(&app.mailbox);
    bevy.insert_non_send(Session { app, screen: Screen::default() });
    bevy.add_systems(Startup, (spawn_camera, replace_panel_shader));
    bevy.add_systems(
        Update,
        (
            window::fit_monitor.run_if(|| super::host::OWNS_WINDOW),
            window::take_events,
            keyboard::pass_keys,
            frame::run_panels,
            map::update_meshes,
            window::follow_state,
        )
            .chain(),
    );
    if bevy.run().is_success() { Ok(()) } else { Err("the graphics driver failed, as it says above".into()) }
}

/// A plugin of its own, since the host may need the display, which an earlier plugin opens.
fn start_renderer(bevy: &mut App) {
    let render_creation = super::host::renderer(bevy.world());
    // The window rests between changes, so a shader that came later would leave the map blank.
    bevy.add_plugins(RenderPlugin { render_creation, synchronous_pipeline_compilation: true, ..default() });
}

fn replace_panel_shader(mut shaders: ResMut<Assets<Shader>>) {
    // A handle with a fixed id is never stale, which is the only way for this to fail.
    _ = shaders
        .insert(&bevy_egui::render::EGUI_SHADER_HANDLE, Shader::from_wgsl(include_str!("panels.wgsl"), "panels.wgsl"));
}

/// One camera under the panels, without multisampling: either would halve the frame rate without a GPU.
fn spawn_camera(mut commands: Commands) {
    let egui = (PrimaryEguiContext, EguiContextSettings { run_manually: true, ..default() });
    let output_mode = CameraOutputMode::Write { blend_state: None, clear_color: ClearColorConfig::None };
    commands.spawn((
        Camera2d,
        Camera { output_mode, ..default() },
        Msaa::Off,
        Tonemapping::None,
        DebandDither::Disabled,
        egui,
    ));
}
