//! Proof that we wrote a file which the user did not name, and that nobody has changed it since.
//!
//! A MovingAI map has no room for a signature, and ours are byte for byte like many of the benchmark's. So the proof
//! lies in the file's time: its microseconds are a checksum of its seconds and the file's length. Any other write sets
//! another time. Where a disk keeps no such fractions, no file counts as ours.

use std::fs::{self, File};
use std::io;
use std::path::Path;
use std::time::{Duration, SystemTime, UNIX_EPOCH};

/// For a file that has been written to its end.
pub fn stamp(file: &File) -> io::Result<()> {
    let metadata = file.metadata()?;
    // A second back, so that the time does not lie in the future.
    file.set_modified(stamped(metadata.modified()? - Duration::from_secs(1), metadata.len()))
}

pub fn is_stamped(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|file| file.modified().is_ok_and(|time| time == stamped(time, file.len())))
}

fn stamped(time: SystemTime, length: u64) -> SystemTime {
    let (seconds, mut checksum) = (time.duration_since(UNIX_EPOCH).unwrap_or_default().as_secs(), flate2::Crc::new());
    checksum.update([seconds, length].map(u64::to_le_bytes).as_flattened());
    UNIX_EPOCH + Duration::new(seconds, 1000 * (1 + checksum.sum() % 999_999))
}
