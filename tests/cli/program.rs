//! Runs the real program in a scratch folder that holds a copy of tests/data.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

pub struct Sandbox(TempDir);

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Sandbox {
    pub fn new() -> Self {
        Self::copy_of("tests/data")
    }

    /// `folder` is given from the package's root.
    pub fn copy_of(folder: &str) -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        let data = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap().flatten();
        for file in data.filter(|entry| entry.path().is_file()) {
            fs::copy(file.path(), sandbox.0.path().join(file.file_name())).unwrap();
        }
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) -> &Self {
        fs::write(self.path(name), text).unwrap();
        self
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `arguments` are split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_scmstar"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    pub fn run(&self, arguments: &str) -> Ran {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Ran { status: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
    }
}

pub fn run(arguments: &str) -> Ran {
    Sandbox::new().run(arguments)
}

impl Ran {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }

    /// It ended with `status` and has `words` on standard output.
    #[track_caller]
    pub fn prints(&self, status: i32, words: &str) {
        assert!(self.status == status && self.out.contains(words), "{self:?}");
    }

    /// It ended as bad input, with `words` on standard error and no result.
    #[track_caller]
    pub fn refuses(&self, words: &str) {
        assert!(self.status == 2 && self.err.contains(words) && self.out.is_empty(), "{self:?}");
    }
}

/// Twenty agents who must all pass one gap in a wall: no joint search of them ends.
pub fn hard_scene() -> String {
    let walls: String = (1..20).map(|y| format!("(5, {y}),")).collect();
    let trip = |y| format!("(from: (0, {y}), to: (10, {y})), (from: (10, {}), to: (0, {0})),", y + 10);
    let agents: String = (0..10).map(trip).collect();
    format!(
        "(network: Grid(width: 11, height: 20, blocked: [{walls}]), threshold: 0, solver: \"sc-astar\", agents: [{agents}])"
    )
}
