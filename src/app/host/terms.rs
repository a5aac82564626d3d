//! What the window and either host say to each other.

use std::path::PathBuf;
use std::pin::Pin;

/// The future is made where it runs, so it need not be `Send`.
pub type Job = Box<dyn FnOnce() -> Pin<Box<dyn Future<Output = ()>>> + Send>;

/// What a file dialog asks for.
pub struct FileRequest {
    pub title: &'static str,
    pub extensions: Vec<&'static str>,
    pub folder: PathBuf,
    /// The name to suggest for a file that will be written; `None` to open one.
    pub new_name: Option<String>,
}

pub enum Chosen {
    /// Empty if the user cancelled.
    Files(Vec<PathBuf>),
    /// The host has no dialog to show.
    NoDialog,
}

pub fn fault_message(cause: &str) -> String {
    format!("This is a fault in scmstar: {cause}. Your scene is untouched.")
}
