//! Gives the rasteriser our faces whatever family is asked for, and the system's only for letters that ours lack.

use resvg::usvg::{Font, FontData, FontKey, FontResolver};

use crate::picture::{face_for, faces, loaded_faces};

/// A key counts our regular faces, then our bold ones, and then the system's.
pub struct Fonts;

const EMBEDDED: usize = 4;

fn first_key(font: &Font) -> FontKey {
    FontKey(if font.weight() > 500 { 2 } else { 0 })
}

impl FontResolver for Fonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        Some(first_key(font))
    }

    fn select_fallback(&self, letter: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        let is_untried = |key: &FontKey| !used.contains(key);
        let of_system = || face_for(letter).map(|nth| FontKey((EMBEDDED + nth) as _)).filter(is_untried);
        Some(FontKey(first_key(font).0 + 1)).filter(is_untried).or_else(of_system)
    }

    fn load(&self, FontKey(key): FontKey) -> Option<FontData> {
        match (key as usize).checked_sub(EMBEDDED) {
            None => Some(FontData::new(faces(key >= 2)[key as usize % 2], 0)),
            Some(nth) => loaded_faces().get(nth).map(|face| FontData::new(face.bytes, face.index)),
        }
    }
}
