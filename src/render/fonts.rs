//! Gives the rasteriser our faces whatever family is asked for, so that it never looks at the system's.

use resvg::usvg::{Font, FontData, FontKey, FontResolver};

use crate::picture::faces;

/// A key counts the regular faces, and then the bold ones.
pub struct EmbeddedFonts;

fn first_key(font: &Font) -> FontKey {
    FontKey(if font.weight() > 500 { 2 } else { 0 })
}

impl FontResolver for EmbeddedFonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        Some(first_key(font))
    }

    fn select_fallback(&self, _: char, font: &Font, used: &[FontKey]) -> Option<FontKey> {
        Some(FontKey(first_key(font).0 + 1)).filter(|fallback| !used.contains(fallback))
    }

    fn load(&self, FontKey(key): FontKey) -> Option<FontData> {
        Some(FontData::new(faces(key >= 2)[key as usize % 2], 0))
    }
}
