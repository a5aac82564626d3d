//! Runs the real program in a scratch folder that holds a copy of tests/data.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use serde_json::Value;
use tempfile::TempDir;

/// No test comes near this. It turns a program that hangs into a test that fails.
const PATIENCE: Duration = Duration::from_secs(300);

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
    pub fn copy_of(folder: impl AsRef<Path>) -> Self {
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
        Running::start(self.command(arguments).stdin(Stdio::null())).end()
    }
}

/// A program whose output is being collected. It does not outlive its test.
pub struct Running {
    pub child: Child,
    texts: Vec<JoinHandle<String>>,
}

impl Running {
    pub fn start(command: &mut Command) -> Self {
        Self::of(command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap())
    }

    /// Collects the pipes that `child` still has.
    pub fn of(mut child: Child) -> Self {
        fn collect(pipe: Option<impl Read + Send + 'static>) -> JoinHandle<String> {
            thread::spawn(|| pipe.map(|pipe| io::read_to_string(pipe).unwrap()).unwrap_or_default())
        }
        Self { texts: vec![collect(child.stdout.take()), collect(child.stderr.take())], child }
    }

    /// Waits for something that must happen while the program runs.
    #[cfg(target_os = "linux")]
    pub fn until(&mut self, mut has_happened: impl FnMut() -> bool) {
        wait_for(|| {
            assert_eq!(self.child.try_wait().unwrap(), None, "the program has ended too soon");
            has_happened().then_some(())
        });
    }

    #[cfg(unix)]
    pub fn press_ctrl_c(&self) {
        use nix::sys::signal::{SIGINT, kill};
        kill(nix::unistd::Pid::from_raw(self.child.id() as i32), SIGINT).unwrap();
    }

    pub fn end(mut self) -> Ran {
        let status = wait_for(|| self.child.try_wait().unwrap()).code().expect("no signal ends the program");
        let [err, out] = [(); 2].map(|()| self.texts.pop().unwrap().join().unwrap());
        Ran { status, out, err }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.child.kill().and_then(|()| self.child.wait());
    }
}

pub fn wait_for<T>(mut poll: impl FnMut() -> Option<T>) -> T {
    let started = Instant::now();
    loop {
        if let Some(found) = poll() {
            return found;
        }
        assert!(started.elapsed() < PATIENCE, "the program hangs");
        thread::sleep(Duration::from_millis(2));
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
