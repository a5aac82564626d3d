//! The window itself: its title, size and closing.

use bevy::prelude::*;
use bevy::window::{MonitorSelection, PresentMode, PrimaryWindow, WindowCloseRequested, WindowMode, WindowResized};
use bevy::winit::WINIT_WINDOWS;

use super::Session;
use crate::app::host;
use crate::app::state::{self, Departure, FileCommand, Settings};
use crate::formats::link::Link;
use crate::scene::printable;

/// What a title bar, borders and a task bar may take of a monitor, in logical pixels.
const DESKTOP_FRAME: Vec2 = Vec2::new(32.0, 112.0);

pub fn plugin(settings: &Settings) -> WindowPlugin {
    let window = Window {
        title: "scmstar".into(),
        name: Some("scmstar".into()),
        resolution: (settings.window_size[0] as u32, settings.window_size[1] as u32).into(),
        canvas: Some("#scmstar".into()),
        fit_canvas_to_parent: true,
        present_mode: PresentMode::AutoVsync,
        ..default()
    };
    WindowPlugin { primary_window: Some(window), close_when_requested: false, ..default() }
}

/// Shrinks the first window until all of it is on its monitor. Sizes are logical, so 1280 × 720 would fill a screen of
/// 1920 × 1080 at 150 %.
pub fn fit_monitor(
    window: Single<(Entity, &mut Window), With<PrimaryWindow>>,
    _: NonSend<Session>,
    mut is_done: Local<bool>,
) {
    let (entity, mut window) = window.into_inner();
    WINIT_WINDOWS.with_borrow(|windows| {
        let Some(shown) = windows.get_window(entity).filter(|_| !*is_done) else { return };
        *is_done = true;
        let Some(monitor) = shown.current_monitor().or_else(|| shown.available_monitors().next()) else { return };
        let screen = monitor.size().to_logical::<f32>(monitor.scale_factor());
        let fitted =
            window.size().min((Vec2::new(screen.width, screen.height) - DESKTOP_FRAME).max(Vec2::splat(320.0)));
        if fitted != window.size() {
            window.resolution.set(fitted.x, fitted.y);
            let corner = monitor.position();
            let inset = (f64::from(DESKTOP_FRAME.x) / 2.0 * monitor.scale_factor()) as i32;
            window.position.set(IVec2::new(corner.x, corner.y) + inset);
        }
    });
}

pub fn take_events(
    mut session: NonSendMut<Session>,
    mut closes: MessageReader<WindowCloseRequested>,
    mut resizes: MessageReader<WindowResized>,
) {
    let app = &mut session.app;
    if closes.read().count() > 0 {
        app.apply(FileCommand::Leave(Departure::Quit).into());
    }
    // A minimised window has no size worth remembering, and a full screen is not the window's.
    if let Some(resized) =
        resizes.read().last().filter(|size| size.width.min(size.height) >= 200.0 && !app.is_full_screen)
    {
        app.apply(Settings { window_size: [resized.width, resized.height], ..app.settings.clone() }.into());
    }
}

pub fn follow_state(
    session: NonSend<Session>,
    window: Single<(Entity, &mut Window), With<PrimaryWindow>>,
    mut background: ResMut<ClearColor>,
    mut exit: MessageWriter<AppExit>,
    mut is_dressed: Local<bool>,
    mut kept_card: Local<Option<Link>>,
) {
    let (app, (entity, mut window)) = (&session.app, window.into_inner());
    if app.has_closed {
        exit.write(AppExit::Success);
    }
    let mode = if app.is_full_screen {
        WindowMode::BorderlessFullscreen(MonitorSelection::Current)
    } else {
        WindowMode::Windowed
    };
    let title = title(app);
    if window.mode != mode || window.title != title {
        window.mode = mode;
        host::set_title(&mut window, title);
    }
    // Without a link, an embedded page would reload with its bars.
    let card = app.link_to_card().or_else(|| kept_card.clone().filter(|_| app.is_embedded));
    if *kept_card != card {
        host::keep_card(card.as_ref().and_then(|card| card.fragment().ok()).as_deref());
        *kept_card = card;
    }
    let [red, green, blue, _] = app.settings.palette().background.0;
    background.0 = Color::srgb_u8(red, green, blue);
    *is_dressed = *is_dressed || host::dress_window(entity);
}

fn title(app: &state::App) -> String {
    match &app.lesson {
        Some(open) => format!("{} – scmstar", printable(&open.lesson.title)),
        None => format!("{}{} – scmstar", if app.document.has_unsaved_edits { "• " } else { "" }, app.document.name()),
    }
}
