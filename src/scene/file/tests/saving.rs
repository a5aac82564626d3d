use std::fs;
use std::io::ErrorKind;
use std::path::PathBuf;

use tempfile::TempDir;

use crate::scene::file::draft::{Draft, patiently};
use crate::scene::samples::{GRID, scene};
use crate::scene::*;

fn old_file() -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scène 1.ron");
    fs::write(&path, "old").unwrap();
    (folder, path)
}

#[test]
fn saved_text_is_laid_out_as_a_person_would_write_it() {
    let by_hand = GRID.split_once('\n').unwrap().1;
    let expected = by_hand
        .replace("[(2, 1), (4, 0)]", "[\n        (4, 0), (2, 1),\n    ]")
        .replace("to: (3, 1))", "to: (3, 1), kind: \"pressé\")");
    assert_eq!(scene(GRID).to_ron(), expected);
}

#[test]
fn a_large_grid_that_is_all_walls_reads_back() {
    let mut grid = Grid::new(2048, 2048);
    (0..2048 * 2048).for_each(|stop| grid.set_blocked(StopId(stop), true));
    let (scene, (_folder, path)) = (Scene::new(Network::Grid(grid)), old_file());
    scene.save(&path).unwrap();
    assert!(Scene::from_ron(&read_text(&path).unwrap()).unwrap() == scene);
}

#[test]
fn a_write_that_fails_halfway_leaves_the_old_file_and_no_draft() {
    let (folder, path) = old_file();
    let written = write_streamed::<()>(&path, |file| file.write_all(b"ne").and(Err(ErrorKind::StorageFull.into())));
    assert!(written.unwrap_err().to_string().ends_with("the disk is full. The old file is unchanged."));
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

/// It runs itself again, as the process that ends.
#[test]
fn an_exit_in_the_middle_of_a_write_leaves_the_old_file_and_no_draft() {
    const TARGET: &str = "SCMSTAR_TEST_TARGET";
    if let Some(path) = std::env::var_os(TARGET) {
        return write_streamed(path.as_ref(), |_| exit_without_drafts(130)).unwrap();
    }
    let ((folder, path), mut again) = (old_file(), std::process::Command::new(std::env::current_exe().unwrap()));
    let ended = again.arg("an_exit_in_the_middle_of_a_write").env(TARGET, &path).output().unwrap();
    assert_eq!((ended.status.code(), fs::read_to_string(&path).unwrap().as_str()), (Some(130), "old"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_set_whose_last_file_cannot_take_its_place_is_taken_back() {
    let (folder, old) = old_file();
    let [new, blocked] = ["new", "blocked"].map(|name| folder.path().join(name));
    let drafts = [&old, &new, &blocked].map(|path| Draft::begin(path).unwrap().0);
    fs::create_dir(&blocked).unwrap();
    assert_eq!(Draft::commit(&drafts).unwrap_err().0, 2);
    drop(drafts);
    assert_eq!((fs::read_to_string(&old).unwrap().as_str(), new.exists()), ("old", false));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn only_a_companion_that_nobody_has_written_to_is_stamped() {
    let (folder, named) = old_file();
    let companion = folder.path().join("a.map");
    write_set((&named, b"new"), &[(&companion, b"map")]).unwrap();
    assert!(is_stamped(&companion) && !is_stamped(&named));
    fs::write(&companion, "map").unwrap();
    assert!(!is_stamped(&companion));
}

#[test]
fn a_read_only_file_is_refused_and_kept() {
    let (_folder, path) = old_file();
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    let message = write_atomically(&path, b"new").unwrap_err().to_string();
    assert!(message.ends_with("it is read-only. The old file is unchanged."), "{message}");
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");
}

#[test]
fn a_missing_folder_or_a_folder_as_target_is_explained() {
    let folder = tempfile::tempdir().unwrap();
    let message = |path: PathBuf| write_atomically(&path, b"new").unwrap_err().to_string();
    assert!(message(folder.path().join("nowhere/a.ron")).ends_with("its folder does not exist."));
    assert!(message(folder.path().to_owned()).contains("it is a folder"));
}

#[cfg(unix)]
#[test]
fn links_and_permissions_survive_a_save() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let (folder, path) = old_file();
    let mode = |path: &PathBuf| fs::metadata(path).unwrap().permissions().mode() & 0o777;
    let fresh = folder.path().join("fresh.ron");
    write_atomically(&fresh, b"new").unwrap();
    assert_eq!(mode(&fresh), mode(&path));

    let link = folder.path().join("link.ron");
    symlink(path.file_name().unwrap(), &link).unwrap();
    fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
    write_atomically(&link, b"new").unwrap();
    assert!(link.is_symlink());
    assert_eq!((fs::read_to_string(&path).unwrap().as_str(), mode(&path)), ("new", 0o640));
}

#[test]
fn a_file_that_is_held_for_a_moment_is_saved_at_a_later_try() {
    let mut tries = 0;
    let attempt = || {
        tries += 1;
        if tries < 3 { Err(std::io::ErrorKind::ResourceBusy.into()) } else { Ok(tries) }
    };
    assert_eq!(patiently(|_| true, attempt).unwrap(), 3);
}

/// Linux holds a file only while it runs as a program.
#[test]
#[cfg(target_os = "linux")]
fn a_file_that_another_program_holds_is_not_called_read_only() {
    let error = crate::scene::check_writable(&std::env::current_exe().unwrap()).unwrap_err().to_string();
    assert!(error.contains("another program is using it") && error.ends_with("The old file is unchanged."), "{error}");
}
