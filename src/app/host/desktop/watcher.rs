//! Tells the window when a scene or a trace changes on disk.

use std::path::Path;

use notify::{EventKind, RecommendedWatcher, RecursiveMode, Watcher};

/// The watching ends when this is dropped.
pub type Watch = RecommendedWatcher;

/// Watches the folder, since many editors replace the file rather than write to it.
pub fn watch(file: &Path, changed: impl Fn() + Send + 'static) -> notify::Result<Watch> {
    let file = file.canonicalize().unwrap_or_else(|_| file.to_owned());
    let name = file.file_name().map(ToOwned::to_owned);
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
        // Reading the file is an event too, and would set off another reading.
        let Some(event) = event.ok().filter(|event| !matches!(event.kind, EventKind::Access(_))) else { return };
        if event.paths.iter().any(|path| path.file_name() == name.as_deref()) {
            changed();
        }
    })?;
    watcher.watch(file.parent().unwrap_or(Path::new(".")), RecursiveMode::NonRecursive)?;
    Ok(watcher)
}
