use std::path::Path;

use skrifa::{FontRef, MetadataProvider};

use crate::app::panels::{paint, theme};

fn letters_in(path: &Path, letters: &mut Vec<char>) {
    if path.is_dir() && !path.ends_with("tests") {
        path.read_dir().unwrap().for_each(|entry| letters_in(&entry.unwrap().path(), letters));
    } else if path.is_file() && !path.ends_with("tests.rs") {
        let text = std::fs::read_to_string(path).unwrap();
        let lines = text.lines().filter(|line| !line.trim_start().starts_with("//"));
        letters.extend(lines.flat_map(str::chars).filter(|letter| !letter.is_ascii()));
    }
}

#[test]
fn the_fonts_have_every_letter_that_the_window_can_show() {
    let mut letters = Vec::new();
    for folder in ["src/app", "src/trace", "src/picture", "src/lesson", "src/experiment", "assets/lessons", "scenes"] {
        letters_in(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &mut letters);
    }
    assert!(letters.contains(&'φ'));
    let fonts = theme::fonts();
    for family in [egui::FontFamily::Proportional, paint::bold_family()] {
        let faces =
            fonts.families[&family].iter().map(|name| FontRef::new(&fonts.font_data[name].font).unwrap().charmap());
        let faces: Vec<_> = faces.collect();
        let missing: String =
            letters.iter().filter(|&&letter| faces.iter().all(|face| face.map(letter).is_none())).collect();
        assert_eq!(missing, "", "{family}");
    }
}
