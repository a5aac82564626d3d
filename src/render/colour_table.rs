//! The one table of colours that all frames of a GIF share.
//!
//! A quantiser for photographs would shift flat colours or dither them. This one keeps only colours that really occur,
//! so flat areas stay exact and compress well, and only the soft edges are approximated.

use rustc_hash::FxHashMap;

pub type Rgba = [u8; 4];

/// The index that lets the previous frame show through.
pub const UNCHANGED: u8 = u8::MAX;

/// How many pixels have each colour.
#[derive(Default)]
pub struct Census(FxHashMap<Rgba, u64>);

impl Census {
    pub fn count(&mut self, pixels: &[Rgba]) {
        for run in pixels.chunk_by(|first, next| first == next) {
            *self.0.entry(run[0]).or_default() += run.len() as u64;
        }
    }
}

pub struct ColourTable {
    colours: Vec<Rgba>,
    nearest: FxHashMap<Rgba, u8>,
}

impl ColourTable {
    /// Takes `required`, and then each time the colour whose pixels are worst served by those taken so far.
    pub fn new(census: Census, required: impl IntoIterator<Item = Rgba>) -> Self {
        let mut candidates: Vec<_> = census.0.into_iter().map(|(colour, count)| (colour, count, u32::MAX)).collect();
        let (mut required, mut colours) = (required.into_iter(), Vec::new());
        while colours.len() < UNCHANGED.into() {
            let worst_served = || {
                let losses = candidates.iter().map(|&(colour, count, error)| (count * u64::from(error), colour));
                losses.max().filter(|&(loss, _)| loss > 0).map(|(_, colour)| colour)
            };
            let Some(taken) = required.next().or_else(worst_served) else { break };
            candidates.iter_mut().for_each(|(colour, _, error)| *error = distance(*colour, taken).min(*error));
            colours.push(taken);
        }
        Self { colours, nearest: FxHashMap::default() }
    }

    /// Red, green and blue for each of the 256 indices.
    pub fn bytes(&self) -> Vec<u8> {
        let mut bytes: Vec<u8> = self.colours.iter().flat_map(|&[red, green, blue, _]| [red, green, blue]).collect();
        bytes.resize(3 * 256, 0);
        bytes
    }

    pub fn index(&mut self, colour: Rgba) -> u8 {
        let search = || (0..UNCHANGED).zip(&self.colours).min_by_key(|&(_, &known)| distance(known, colour));
        *self.nearest.entry(colour).or_insert_with(|| search().map_or(0, |(index, _)| index))
    }
}

fn distance(first: Rgba, second: Rgba) -> u32 {
    first.into_iter().zip(second).map(|(first, second)| u32::from(first.abs_diff(second)).pow(2)).sum()
}
