//! Other people's data, which is not ours to copy. It lies in ../shared, or where `SCMSTAR_SHARED` says.

use std::io::Write;
use std::path::{Path, PathBuf};

/// The folder of that name. If it is absent, this says that the calling test is skipped.
pub fn shared(name: &str) -> Option<PathBuf> {
    let beside = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared");
    let folder = std::env::var_os("SCMSTAR_SHARED").map_or_else(beside, PathBuf::from).join(name);
    if folder.is_dir() {
        return Some(folder);
    }
    let notice =
        format!("SKIPPED {}: {} is absent\n", std::thread::current().name().unwrap_or("a test"), folder.display());
    // The harness hides what `eprintln!` prints in a test that passes, but not what goes straight to the stream.
    std::io::stderr().write_all(notice.as_bytes()).unwrap();
    None
}
