//! The system's fonts, for letters that ours lack, such as Japanese ones. Nothing is read until such a letter turns up.

use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashSet;
use skrifa::{FontRef, MetadataProvider};

use super::faces;

/// A scene full of letters that no font has must not have every font searched for each.
const MOST_MISSES: usize = 24;

#[derive(Clone, Copy)]
pub struct SystemFace {
    /// They are kept until the program ends.
    pub bytes: &'static [u8],
    /// In a collection.
    pub index: u32,
}

static LOADED: Mutex<Vec<SystemFace>> = Mutex::new(Vec::new());

/// In the order in which [`face_for`] found them. It never waits for a search.
pub fn loaded_faces() -> Vec<SystemFace> {
    LOADED.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// Which of the [`loaded_faces`] has `letter`, after loading one if need be. `None` also if our own fonts have it.
pub fn face_for(letter: char) -> Option<usize> {
    static MISSES: LazyLock<Mutex<FxHashSet<char>>> = LazyLock::new(Mutex::default);
    if letter.is_ascii() || letter.is_control() || faces(false).iter().any(|face| has(face, 0, letter)) {
        return None;
    }
    // Held throughout, so that two threads do not load one font twice.
    let mut misses = MISSES.lock().unwrap_or_else(PoisonError::into_inner);
    let known = loaded_faces().iter().position(|face| has(face.bytes, face.index, letter));
    if known.is_some() || misses.len() >= MOST_MISSES || misses.contains(&letter) {
        return known;
    }
    let Some(face) = find(letter) else {
        misses.insert(letter);
        return None;
    };
    let mut loaded = LOADED.lock().unwrap_or_else(PoisonError::into_inner);
    loaded.push(face);
    Some(loaded.len() - 1)
}

fn has(bytes: &[u8], index: u32, letter: char) -> bool {
    FontRef::from_index(bytes, index).is_ok_and(|font| font.charmap().map(letter).is_some())
}

fn find(letter: char) -> Option<SystemFace> {
    static INSTALLED: LazyLock<fontdb::Database> = LazyLock::new(|| {
        let mut database = fontdb::Database::new();
        database.load_system_fonts();
        database
    });
    let mut candidates: Vec<&fontdb::FaceInfo> = INSTALLED.faces().collect();
    // The one most like Inter: upright, of regular weight and without serifs.
    candidates.sort_by_key(|&face| {
        let name = &face.post_script_name;
        let is_sans = ["Sans", "Gothic", "YaHei", "PingFang"].iter().any(|word| name.contains(word));
        (face.style != fontdb::Style::Normal, !is_sans, face.weight.0.abs_diff(400), face.monospaced, face.index, name)
    });
    // These two draw a placeholder for every letter, or only bitmaps.
    candidates.retain(|face| !["LastResort", "ColorEmoji"].iter().any(|word| face.post_script_name.contains(word)));
    let load =
        |bytes: &[u8], index| has(bytes, index, letter).then(|| SystemFace { bytes: bytes.to_vec().leak(), index });
    candidates.into_iter().find_map(|face| INSTALLED.with_face_data(face.id, load)?)
}
