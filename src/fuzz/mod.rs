//! A seeded mutation fuzzer for every reader. The tests make a short pass, and `scripts/fuzz` a long one.
//!
//! Whatever the input, a reader must end, must not panic, and must give a sound result or an error that is fit to show.

mod mutate;
mod targets;

use std::panic::{RefUnwindSafe, catch_unwind};
use std::path::Path;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;
use std::{env, fs, thread};

use crate::scene::InputError;
use crate::scene::random::seeded;

/// A reader takes milliseconds for such inputs, so one that takes this long will never end.
const HANG: Duration = Duration::from_secs(120);

/// Panics if what it has read is not sound.
trait Reader: Fn(&[u8]) -> Result<(), InputError> + RefUnwindSafe + Send + 'static {}
impl<F: Fn(&[u8]) -> Result<(), InputError> + RefUnwindSafe + Send + 'static> Reader for F {}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| value.parse().unwrap_or_else(|_| panic!("{name} is no whole number")))
}

/// Feeds `read` with mutations of the `samples`, each of which it must accept as it is.
fn fuzz<Sample: AsRef<[u8]>>(name: &str, samples: &[Sample], read: impl Reader) {
    let (seed, cases) = (setting("SCMSTAR_FUZZ_SEED", 1), setting("SCMSTAR_FUZZ_CASES", 1000));
    let samples: Vec<Vec<u8>> = samples.iter().map(|sample| sample.as_ref().into()).collect();
    samples.iter().for_each(|sample| read(sample).unwrap_or_else(|error| panic!("a sample is refused: {error}")));
    let folder = tempfile::Builder::new().prefix(&format!("scmstar-fuzz-{name}-seed-{seed}-")).tempdir().unwrap();
    let file = folder.path().join("input");
    if let Err(Failure { case, input, trouble }) = first_failure(samples, read, seed, cases, &file) {
        fs::write(folder.keep().join("input"), &input).unwrap();
        let (file, input) = (file.display(), input.escape_ascii());
        panic!("the reader of {name} {trouble} in case {case} of seed {seed}. The input is in {file}:\n{input}");
    }
}

#[derive(Debug)]
struct Failure {
    case: u64,
    input: Vec<u8>,
    trouble: &'static str,
}

/// Each input is put in `file` first, where it outlives a stack overflow or a want of memory.
fn first_failure(samples: Vec<Vec<u8>>, read: impl Reader, seed: u64, cases: u64, file: &Path) -> Result<(), Failure> {
    let (file, (sender, begun)) = (file.to_owned(), channel());
    let worker = thread::spawn(move || {
        let fails =
            |input: &[u8]| catch_unwind(|| read(input).unwrap_or_else(|error| check_error(&error, input))).is_err();
        let mut random = seeded(seed);
        (0..cases).try_for_each(|case| {
            let input = mutate::mutated(&samples, &mut random);
            fs::write(&file, &input).unwrap();
            _ = sender.send((case, input.clone()));
            if fails(&input) {
                Err(Failure { case, input: mutate::shrunk(input, fails), trouble: "fails" })
            } else {
                Ok(())
            }
        })
    });
    let mut latest = (0, Vec::new());
    loop {
        match begun.recv_timeout(HANG) {
            Ok(next) => latest = next,
            Err(RecvTimeoutError::Timeout) => {
                return Err(Failure { case: latest.0, input: latest.1, trouble: "hangs" });
            }
            Err(RecvTimeoutError::Disconnected) => return worker.join().unwrap(),
        }
    }
}

/// Panics unless the error is short, cannot steer a terminal, and gives a page no advice on flags.
fn check_error(error: &InputError, input: &[u8]) {
    let message = error.for_window().to_string();
    assert!(message.chars().count() < 4000 && !message.contains(char::is_control), "{message}");
    assert!(!message.contains(" --") || input.windows(2).any(|pair| pair == b"--"), "{message}");
    assert!(error.place.is_none_or(|place| place.line > 0 && place.column > 0), "{message}");
}

#[test]
fn a_panic_is_found_and_its_input_is_shrunk() {
    let read = |input: &[u8]| {
        assert!(!input.contains(&b'{'));
        Ok(())
    };
    let folder = tempfile::tempdir().unwrap();
    let failure = first_failure(vec![b"some words".into()], read, 1, 1000, &folder.path().join("input")).unwrap_err();
    assert_eq!((failure.trouble, &failure.input[..]), ("fails", &b"{"[..]));
}
