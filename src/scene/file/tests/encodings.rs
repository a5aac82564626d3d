use encoding_rs::WINDOWS_1252;
use proptest::prelude::*;

use crate::scene::file::text::decode;
use crate::scene::samples::{GRID, assert_says, seeded};
use crate::scene::{limits, read_text};

#[test]
fn common_encodings_and_line_ends_give_the_same_text() {
    let marked = format!("\u{feff}{GRID}");
    let little = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let big = |text: &str| text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<u8>>();
    let saved = [
        little(&marked),
        little(GRID),
        big(&marked),
        big(&GRID.replace('\n', "\r\n")),
        marked.into_bytes(),
        WINDOWS_1252.encode(GRID).0.into_owned(),
        GRID.replace('\n', "\r").into_bytes(),
        format!("{GRID}\u{1a}").into_bytes(),
    ];
    for bytes in saved {
        assert_eq!(decode(&bytes).unwrap(), GRID);
    }
}

#[test]
fn a_stray_byte_in_utf8_is_refused_rather_than_garbling_the_accents() {
    let bytes = ["Zürich\nB".as_bytes(), b"\xffsel"].concat();
    assert_says(&decode(&bytes).unwrap_err(), (2, 2), "not valid UTF-8");
}

#[test]
fn binary_files_are_not_text() {
    assert!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR").unwrap_err().cause.contains("not text"));
}

#[test]
fn folders_devices_and_huge_files_are_refused_unread() {
    let folder = tempfile::tempdir().unwrap();
    assert_eq!(read_text(folder.path()).unwrap_err().cause, "this is a folder");
    let huge = folder.path().join("huge.ron");
    std::fs::File::create(&huge).unwrap().set_len(limits::FILE_BYTES as u64 + 1).unwrap();
    assert!(read_text(&huge).unwrap_err().to_string().ends_with("too large. The limit is 64 MiB."));
    #[cfg(unix)]
    assert_eq!(read_text("/dev/zero".as_ref()).unwrap_err().cause, "this is a device or a pipe");
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_bytes_give_plain_lines_or_an_error(bytes in prop::collection::vec(any::<u8>(), 0..24)) {
        prop_assert!(!decode(&bytes).is_ok_and(|text| text.contains(['\r', '\0'])));
    }
}
