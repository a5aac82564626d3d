//! Reads a whole scene from a word: its file, compressed with zlib, in the base 64 of URLs. zlib's checksum finds damage.

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flate2::read::ZlibDecoder;

use crate::scene::{InputError, Scene, decode};

pub const MOST_UNPACKED_BYTES: usize = 8 << 20;

pub fn unpack(word: &str) -> Result<Scene, InputError> {
    let damaged = || {
        InputError::new("the scene in it is damaged or cut off")
            .mend("Copy the whole link again, since mail and chat programs often break a long one")
    };
    let (packed, mut bytes) = (URL_SAFE_NO_PAD.decode(word).map_err(|_| damaged())?, Vec::new());
    ZlibDecoder::new(&packed[..])
        .take(MOST_UNPACKED_BYTES as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|_| damaged())?;
    match bytes.len() {
        0 => Err(damaged()),
        1..=MOST_UNPACKED_BYTES => Scene::from_ron(&decode(&bytes)?),
        _ => Err(InputError::new(format!("the scene in it unpacks to more than {} MiB", MOST_UNPACKED_BYTES >> 20))
            .mend("Ask for its file instead")),
    }
}
