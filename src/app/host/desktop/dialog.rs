//! The desktop's own file dialog.

use std::time::{Duration, Instant};

use crate::app::host::terms::{Chosen, FileRequest};

/// Nobody closes a dialog this fast, so an answer of nothing within it means that none appeared.
const TOO_QUICK: Duration = Duration::from_millis(500);

pub async fn choose_file(FileRequest { title, extensions, folder, new_name }: FileRequest) -> Chosen {
    let started = Instant::now();
    let mut dialog = rfd::FileDialog::new().set_title(title).set_directory(folder);
    if !extensions.is_empty() {
        let endings = extensions.iter().flat_map(|&ending| [ending.into(), ending.to_uppercase()]);
        dialog = dialog.add_filter(extensions.join(", "), &endings.collect::<Vec<String>>());
    }
    let file = match new_name {
        Some(name) => dialog.set_file_name(name).save_file(),
        None => dialog.pick_file(),
    };
    if file.is_none() && started.elapsed() < TOO_QUICK { Chosen::NoDialog } else { Chosen::Files(Vec::from_iter(file)) }
}
