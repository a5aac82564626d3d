//! Numbers as people type them.

use std::ops::RangeInclusive;

use crate::scene::quoted;

/// Fields hold their values as `f64`, which would change the last digits of a larger whole number.
const LARGEST_EXACT: f64 = (1_u64 << 53) as f64 - 1.0;

/// A comma is a decimal mark, or else stands between the thousands of a whole number. The error is a sentence.
pub fn typed_number(text: &str, is_whole: bool, range: &RangeInclusive<f64>) -> Result<f64, String> {
    let plain = text.replace(char::is_whitespace, "").replace('−', "-");
    let refusal = |why: String| format!("{} {why}, so the value stays as it was.", quoted(text.trim()));
    let plain = match has_thousands(&plain) {
        true if is_whole || plain.contains('.') || plain.matches(',').count() > 1 => plain.replace(',', ""),
        true => return Err(refusal(format!("may mean {} or {}", plain.replace(',', "."), plain.replace(',', "")))),
        false => plain.replace(',', "."),
    };
    let (least, most) = (*range.start(), range.end().min(LARGEST_EXACT));
    match plain.parse::<f64>().ok().filter(|number| number.is_finite()) {
        None => Err(refusal("is not a number".into())),
        Some(number) if is_whole && number.fract() != 0.0 => Err(refusal("is not a whole number".into())),
        Some(number) if number < least => Err(refusal(format!("is less than {least}"))),
        Some(number) if number > most => Err(refusal(format!("is more than {most}"))),
        // The sum turns −0 into 0.
        Some(number) => Ok(number + 0.0),
    }
}

fn has_thousands(plain: &str) -> bool {
    let whole_part = plain.split('.').next().unwrap_or_default();
    whole_part.split_once(',').is_some_and(|(first, rest)| {
        (1..=3).contains(&first.len()) && !first.starts_with('0') && rest.split(',').all(|group| group.len() == 3)
    })
}

#[cfg(test)]
mod tests {
    use super::typed_number;

    #[test]
    fn a_number_means_what_it_says_or_is_refused_with_the_reason() {
        let read = |text, is_whole| typed_number(text, is_whole, &(0.0..=f64::MAX));
        for (text, number) in
            [("0,5", 0.5), (" .25 ", 0.25), ("0,125", 0.125), ("1 200,5", 1200.5), ("1,200.5", 1200.5)]
        {
            assert_eq!(read(text, false), Ok(number), "{text}");
        }
        assert_eq!(read("1,000", true), Ok(1000.0));
        for (text, is_whole, reason) in [
            ("NaN", false, "is not a number"),
            ("inf", false, "is not a number"),
            ("", false, "is not a number"),
            ("1,500", false, "may mean 1.500 or 1500"),
            ("2,5", true, "is not a whole number"),
            ("−1", false, "is less than 0"),
            ("9007199254740993", true, "is more than 9007199254740991"),
        ] {
            assert!(read(text, is_whole).is_err_and(|why| why.contains(reason)), "{text}");
        }
    }
}
