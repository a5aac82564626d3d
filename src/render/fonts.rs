//! The two embedded faces of DejaVu Sans, and how wide text is in them.

use dejavu::sans;
use resvg::usvg::{Font, FontData, FontKey, FontResolver};
use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};

use crate::picture::{Colour, runs};

/// The size of a superscript against that of its line.
pub const RAISED_SIZE: f32 = 0.72;

#[derive(Clone, Copy, Debug)]
pub struct TextStyle {
    pub size: f32,
    pub is_bold: bool,
    pub colour: Colour,
}

impl TextStyle {
    pub fn regular(size: f32, colour: Colour) -> Self {
        Self { size, is_bold: false, colour }
    }

    pub fn bold(size: f32, colour: Colour) -> Self {
        Self { size, is_bold: true, colour }
    }

    pub fn line_height(self) -> f32 {
        self.size * 1.4
    }

    pub fn width(self, text: &str) -> f32 {
        let Ok(font) = FontRef::new(face(self.is_bold)) else { return 0.0 };
        let (glyphs, metrics) = (font.charmap(), font.glyph_metrics(Size::new(self.size), LocationRef::default()));
        // A letter that DejaVu lacks is most likely East Asian, and as wide as it is high in the reader's own font.
        let advance = |letter| glyphs.map(letter).and_then(|glyph| metrics.advance_width(glyph)).unwrap_or(self.size);
        let run_width = |(run, is_raised): (&str, bool)| {
            run.chars().map(advance).sum::<f32>() * if is_raised { RAISED_SIZE } else { 1.0 }
        };
        runs(text).into_iter().map(run_width).sum()
    }

    /// Breaks `text` into at most `most_lines` lines within `width`, and ends in "…" if some is left over.
    pub fn wrap(self, text: &str, width: f32, most_lines: usize) -> Vec<String> {
        let text = text.split_whitespace().collect::<Vec<_>>().join(" ");
        let (mut rest, mut lines) = (text.as_str(), Vec::new());
        while !rest.is_empty() && lines.len() < most_lines {
            let is_cut = lines.len() + 1 == most_lines && self.fitting(rest, width) < rest.len();
            let ending = if is_cut { "…" } else { "" };
            let fitting = self.fitting(rest, width - self.width(ending));
            let spaces = rest.match_indices(' ').map(|(at, _)| at);
            let spaces = spaces.filter(|&at| !belong_together(&rest[..at], &rest[at + 1..])).chain([rest.len()]);
            let end = spaces.take_while(|&at| at <= fitting).last().unwrap_or(fitting);
            lines.push(format!("{}{ending}", &rest[..end]));
            rest = rest[end..].trim_start();
        }
        lines
    }

    /// The length in bytes of the longest start of `text` within `width`; one letter at least.
    fn fitting(self, text: &str, width: f32) -> usize {
        const MOST_LETTERS: usize = 400;
        let ends: Vec<usize> = text.char_indices().take(MOST_LETTERS).map(|(at, c)| at + c.len_utf8()).collect();
        let count = ends.partition_point(|&end| self.width(&text[..end]) <= width);
        ends.get(count.saturating_sub(1)).copied().unwrap_or(0)
    }
}

/// A stop such as "(13, 9)" and an equation such as "f = 12" each stay on one line.
fn belong_together(before: &str, after: &str) -> bool {
    let opens_a_pair = before.rsplit(' ').next().is_some_and(|word| word.starts_with('(') && word.ends_with(','));
    opens_a_pair || before.ends_with('=') || after.starts_with('=')
}

fn face(is_bold: bool) -> &'static [u8] {
    if is_bold { sans::bold() } else { sans::regular() }
}

/// Gives the rasteriser our faces whatever family is asked for, so that it never looks at the system's.
pub struct EmbeddedFonts;

const REGULAR: FontKey = FontKey(0);
const BOLD: FontKey = FontKey(1);

impl FontResolver for EmbeddedFonts {
    fn select_font(&self, font: &Font) -> Option<FontKey> {
        Some(if font.weight() > 500 { BOLD } else { REGULAR })
    }

    fn select_fallback(&self, _: char, _: &Font, used: &[FontKey]) -> Option<FontKey> {
        (!used.contains(&REGULAR)).then_some(REGULAR)
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        Some(FontData::new(face(key == BOLD), 0))
    }
}
