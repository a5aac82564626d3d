//! A whole scene as a word: its file, compressed with zlib, in the base 64 of URLs. zlib's checksum finds damage.

use std::io::Read;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
#[cfg(any(feature = "gui", test))]
use flate2::Compression;
use flate2::read::ZlibDecoder;
#[cfg(any(feature = "gui", test))]
use flate2::read::ZlibEncoder;

use crate::scene::{InputError, Scene, decode};

pub const MOST_UNPACKED_BYTES: usize = 8 << 20;
/// Browsers take links of about twice this length.
#[cfg(any(feature = "gui", test))]
const MOST_LETTERS: usize = 1_000_000;

#[cfg(any(feature = "gui", test))]
pub fn pack(scene: &Scene) -> Result<String, InputError> {
    let too_large = || InputError::new("this scene is too large for a link").mend("Send its file instead");
    let text = Some(scene.to_ron()).filter(|text| text.len() <= MOST_UNPACKED_BYTES).ok_or_else(too_large)?;
    Some(pack_bytes(text.as_bytes())).filter(|word| word.len() <= MOST_LETTERS).ok_or_else(too_large)
}

#[cfg(any(feature = "gui", test))]
pub fn pack_bytes(bytes: &[u8]) -> String {
    let mut packed = Vec::new();
    ZlibEncoder::new(bytes, Compression::default()).read_to_end(&mut packed).expect("memory can be read");
    URL_SAFE_NO_PAD.encode(packed)
}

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
