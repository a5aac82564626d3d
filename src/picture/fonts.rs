//! The embedded fonts, and how wide text is in them.

use std::sync::LazyLock;

use skrifa::instance::{LocationRef, Size};
use skrifa::{FontRef, MetadataProvider};

use super::{Colour, Pos, runs};

/// No text is smaller, in any picture or panel.
pub const SMALLEST_TEXT: f32 = 12.0;
/// Between a tag's text and the border of its box.
const TAG_PADDING: Pos = Pos::new(7.0, 3.0);
/// The size of a superscript against that of its line.
pub const RAISED_SIZE: f32 = 0.72;

/// Inter, and then DejaVu Sans for the letters that it lacks.
pub fn faces(is_bold: bool) -> [&'static [u8]; 2] {
    match is_bold {
        false => [include_bytes!("../../assets/fonts/Inter-Regular.otf"), dejavu::sans::regular()],
        true => [include_bytes!("../../assets/fonts/Inter-SemiBold.otf"), dejavu::sans::bold()],
    }
}

/// How wide a letter is, as a share of the text's size.
fn advance(letter: char, is_bold: bool) -> f32 {
    static ASCII: LazyLock<[[f32; 128]; 2]> = LazyLock::new(|| {
        [false, true].map(|is_bold| std::array::from_fn(|code| look_up(char::from(code as u8), is_bold)))
    });
    fn look_up(letter: char, is_bold: bool) -> f32 {
        let in_face = |face| {
            let font = FontRef::new(face).ok()?;
            let width = font
                .glyph_metrics(Size::new(1000.0), LocationRef::default())
                .advance_width(font.charmap().map(letter)?)?;
            Some(width / 1000.0)
        };
        // A letter that both lack is most likely East Asian, and as wide as it is high in the reader's own font.
        faces(is_bold).into_iter().find_map(in_face).unwrap_or(1.0)
    }
    ASCII[usize::from(is_bold)].get(letter as usize).copied().unwrap_or_else(|| look_up(letter, is_bold))
}

#[derive(Clone, Copy, Debug, PartialEq)]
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
        let run_width = |(run, is_raised): (&str, bool)| {
            run.chars().map(|letter| advance(letter, self.is_bold)).sum::<f32>()
                * if is_raised { RAISED_SIZE } else { 1.0 }
        };
        self.size * runs(text).into_iter().map(run_width).sum::<f32>()
    }

    /// Half the width and height of one line, or of the box behind it if it is a tag.
    pub fn half_extent(self, text: &str, is_tag: bool) -> Pos {
        Pos::new(self.width(text) / 2.0, self.size * 0.52) + if is_tag { TAG_PADDING } else { Pos::default() }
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
