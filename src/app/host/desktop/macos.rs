//! Cmd+Q on macOS.

use objc2::{MainThreadMarker, sel};
use objc2_app_kit::NSApplication;

/// winit's Quit item ends the process at once (bevy #20316). Closing the window asks about unsaved edits first.
pub fn let_quit_close_the_window() {
    let application = MainThreadMarker::new().map(NSApplication::sharedApplication);
    let Some(menu) = application.and_then(|application| application.mainMenu()?.itemAtIndex(0)?.submenu()) else {
        return;
    };
    let items = (0..menu.numberOfItems()).filter_map(|index| menu.itemAtIndex(index));
    for item in items.filter(|item| item.action() == Some(sel!(terminate:))) {
        // SAFETY: `performClose:` is an action of `NSWindow`, which the responder chain reaches.
        unsafe { item.setAction(Some(sel!(performClose:))) };
    }
}
