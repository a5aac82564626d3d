//! Damages a sample in the ways that tend to trip readers, and trims an input that did.

use std::ops::Range;

use rand::RngExt;
use rand::rngs::ChaCha8Rng;

/// Single spaces separate them.
const WORDS: &str = "( ) [ ] { } , : ; = \" ' \\ # & * - . @ | % ! < > << -> // /* --- \"\" é → \u{feff} \u{202e} \u{1b} \
                     \0 \n \r \t None null true Some( r#\" #![ np.int64( &a *a";
const NUMBERS: &str = "0 1 2 3 7 -1 -0 0.5 1,5 1e-9 1e9 1e999 NaN inf 255 4097 10001 65536 2147483648 4294967295 \
                       4294967296 9223372036854775807 -9223372036854775808 18446744073709551615 99999999999999999999";

pub fn mutated(samples: &[Vec<u8>], random: &mut ChaCha8Rng) -> Vec<u8> {
    let mut bytes = one_of(samples, random).clone();
    // Most inputs have one change, and so get far into their reader.
    let changes = *one_of(&[1, 1, 1, 2, 2, 3, 5, 9], random);
    for _ in 0..changes {
        let other = one_of(samples, random);
        let (part, replacement) = change(&bytes, other, random);
        bytes.splice(part, replacement);
    }
    bytes
}

/// A part of `bytes`, and what takes its place.
fn change(bytes: &[u8], other: &[u8], random: &mut ChaCha8Rng) -> (Range<usize>, Vec<u8>) {
    let (at, other_at) = (random.random_range(0..=bytes.len()), random.random_range(0..=other.len()));
    let few = at..bytes.len().min(at + random.random_range(0..4));
    let word_of = |list: &str, random: &mut _| one_of(&list.split(' ').collect::<Vec<_>>(), random).as_bytes().to_vec();
    let is_in_line = |byte: &u8| *byte != b'\n';
    let line = around(bytes, at, is_in_line);
    match random.random_range(0..13) {
        0 => (few, vec![random.random()]),
        1 => (few, Vec::new()),
        2 => (few, vec![b' ']),
        3 | 4 => (few, word_of(WORDS, random)),
        5 => (few, word_of(WORDS, random).repeat(*one_of(&[2, 3, 40, 3000], random))),
        6..=8 => (next_run(bytes, at, u8::is_ascii_digit), word_of(NUMBERS, random)),
        9 => {
            let word = next_run(other, other_at, u8::is_ascii_alphanumeric);
            (next_run(bytes, at, u8::is_ascii_alphanumeric), other[word].into())
        }
        10 => (line.start..line.start, [&other[around(other, other_at, is_in_line)], b"\n"].concat()),
        11 => (line.clone(), [b"\n", &bytes[line]].concat().repeat(*one_of(&[0, 0, 2], random))),
        _ => (at..bytes.len(), if random.random() { other[other_at..].into() } else { Vec::new() }),
    }
}

fn one_of<'a, T>(items: &'a [T], random: &mut ChaCha8Rng) -> &'a T {
    &items[random.random_range(0..items.len())]
}

/// The run of bytes on both sides of `at` that `fit`.
fn around(bytes: &[u8], at: usize, fit: impl Fn(&u8) -> bool) -> Range<usize> {
    let before = bytes[..at].iter().rev().take_while(|byte| fit(byte)).count();
    at - before..at + bytes[at..].iter().take_while(|byte| fit(byte)).count()
}

fn next_run(bytes: &[u8], from: usize, fit: fn(&u8) -> bool) -> Range<usize> {
    around(bytes, bytes[from..].iter().position(fit).map_or(from, |ahead| from + ahead), fit)
}

/// Cuts ever smaller parts out of `input`, as long as it still `fails`.
pub fn shrunk(mut input: Vec<u8>, fails: impl Fn(&[u8]) -> bool) -> Vec<u8> {
    let mut size = input.len() / 2;
    while size > 0 {
        let mut start = 0;
        while start < input.len() {
            let shorter = [&input[..start], input.get(start + size..).unwrap_or_default()].concat();
            if fails(&shorter) { input = shorter } else { start += size }
        }
        size /= 2;
    }
    input
}
