//! The real window on a virtual display, driven with xdotool and read through its probe file and its pixels.

use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use serde_json::Value;

/// Generous, since it only decides how soon a failure is reported.
const PATIENCE: Duration = Duration::from_secs(45);

/// Drawing in software takes every core, so windows take turns.
static TURN: Mutex<()> = Mutex::new(());

pub struct Desktop {
    pub folder: tempfile::TempDir,
    display: String,
    server: Child,
    pub app: Option<Child>,
    _turn: MutexGuard<'static, ()>,
}

impl Desktop {
    /// With room for a window of 1280 × 720 and the frame that a desktop would give it.
    pub fn start() -> Self {
        Self::with_screen("1440x900x24")
    }

    pub fn with_screen(screen: &str) -> Self {
        let (turn, folder) = (TURN.lock().unwrap_or_else(PoisonError::into_inner), tempfile::tempdir().unwrap());
        let mut server = Command::new("Xvfb");
        server
            .args(["-displayfd", "1", "-screen", "0", screen, "-nolisten", "tcp", "-noreset", "-fbdir"])
            .arg(folder.path());
        let mut server =
            server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().expect("Xvfb runs; scripts/test installs it");
        let mut number = String::new();
        BufReader::new(server.stdout.take().unwrap()).read_line(&mut number).unwrap();
        Self { folder, display: format!(":{}", number.trim()), server, app: None, _turn: turn }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// The program, with this display, its own settings, and no desktop behind it.
    pub fn command(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_scmstar"));
        command.args(args).current_dir(self.folder.path()).env_clear().env("DISPLAY", &self.display);
        command.envs(["HOME", "XDG_RUNTIME_DIR", "SCMSTAR_HOME", "PATH"].map(|name| (name, self.folder.path())));
        command.env("SCMSTAR_PROBE", self.path("probe.json"));
        command
    }

    pub fn open(&mut self, args: &[&str]) {
        self.launch(self.command(args));
    }

    pub fn launch(&mut self, mut command: Command) {
        self.kill();
        _ = std::fs::remove_file(self.path("probe.json"));
        let errors = std::fs::File::create(self.path("errors.txt")).unwrap();
        self.app = Some(command.stderr(errors).spawn().unwrap());
        self.wait_for("Map");
        self.on_window(&["windowmove", "%1", "0", "0", "windowfocus", "%1"]);
    }

    pub fn kill(&mut self) {
        if let Some(mut app) = self.app.take() {
            _ = app.kill();
            _ = app.wait();
        }
    }

    pub fn errors(&self) -> String {
        std::fs::read_to_string(self.path("errors.txt")).unwrap_or_default()
    }

    pub fn probe(&self) -> Value {
        std::fs::read(self.path("probe.json"))
            .ok()
            .and_then(|text| serde_json::from_slice(&text).ok())
            .unwrap_or_default()
    }

    /// Each widget's label and rectangle.
    pub fn widgets(&self) -> Vec<(String, [f64; 4])> {
        let widget = |widget: &Value| (widget["label"].as_str().unwrap().to_owned(), rectangle(widget));
        self.probe()["widgets"].as_array().map(|widgets| widgets.iter().map(widget).collect()).unwrap_or_default()
    }

    pub fn until<T>(&self, what: &str, mut found: impl FnMut() -> Option<T>) -> T {
        let started = Instant::now();
        loop {
            if let Some(found) = found() {
                return found;
            }
            let labels = || self.widgets().into_iter().map(|(label, _)| label).collect::<Vec<_>>();
            assert!(!self.errors().contains("panicked"), "{}", self.errors());
            assert!(started.elapsed() < PATIENCE, "never saw {what} among {:?}\n{}", labels(), self.errors());
            std::thread::sleep(Duration::from_millis(3));
        }
    }

    /// The rectangle of the widget with that label or, failing that, of one whose label starts so. A number at the
    /// label's end has to be whole: "Cost 1" is not "Cost 15".
    pub fn wait_for(&self, label: &str) -> [f64; 4] {
        self.until(label, || {
            let widgets = self.widgets();
            let exact = widgets.iter().find(|(other, _)| other == label);
            let goes_on = |rest: &str| !rest.starts_with(|next: char| next.is_ascii_digit());
            let begun = || widgets.iter().find(|(other, _)| other.strip_prefix(label).is_some_and(goes_on));
            exact.or_else(begun).map(|(_, rect)| *rect)
        })
    }

    pub fn wait_for_role(&self, role: &str, label: &str) -> [f64; 4] {
        self.until(label, || {
            let is_wanted = |widget: &&Value| widget["role"] == role && widget["label"] == label;
            self.probe()["widgets"].as_array()?.iter().find(is_wanted).map(rectangle)
        })
    }

    pub fn xdotool(&self, args: &[&str]) {
        let status = Command::new("xdotool").args(args).env("DISPLAY", &self.display).status();
        assert!(status.expect("xdotool runs; scripts/test installs it").success(), "xdotool {args:?}");
    }

    pub fn on_window(&self, args: &[&str]) {
        self.xdotool(&[&["search", "--sync", "--onlyvisible", "--class", "scmstar"], args].concat());
    }

    /// Sends so many `inputs`, and waits until the window has heard them all and drawn what came of them.
    fn act(&self, inputs: usize, args: &[&str]) {
        let heard = |probe: &Value| probe["inputs"].as_u64().unwrap_or(0) as usize;
        let due = heard(&self.probe()) + inputs;
        self.xdotool(args);
        self.until_settled(&args.join(" "), |probe| heard(probe) >= due);
    }

    fn until_settled(&self, what: &str, has_come: impl Fn(&Value) -> bool) {
        self.until(what, || Some(self.probe()).filter(|probe| has_come(probe) && probe["is_settled"] == true));
    }

    pub fn key(&self, key: &str) {
        // With no delay a whole chord arrives within one frame, which is the harder case.
        self.act(1, &["key", "--delay", "0", key]);
    }

    pub fn type_text(&self, text: &str) {
        self.act(text.len(), &["type", "--delay", "5", text]);
    }

    pub fn point_at(&self, at: [f64; 2]) {
        let [x, y] = at.map(f64::round);
        // By way of a neighbouring pixel, so that the pointer moves even if it is there already.
        for to in [[x + 1.0, y], [x, y]] {
            self.xdotool(&["mousemove", &to[0].to_string(), &to[1].to_string()]);
            let is_at = |probe: &Value, axis: usize| probe["pointer"][axis].as_f64().map(f64::round) == Some(to[axis]);
            self.until_settled("the pointer", |probe| is_at(probe, 0) && is_at(probe, 1));
        }
    }

    fn press_and_release(&self) {
        self.act(2, &["click", "1"]);
    }

    pub fn click_at(&self, at: [f64; 2]) {
        self.point_at(at);
        self.press_and_release();
    }

    pub fn click(&self, label: &str) {
        // A dialog or menu takes some frames to find its place, and pointing draws two.
        self.until(label, || {
            let [left, top, right, bottom] = self.wait_for(label);
            self.point_at([(left + right) / 2.0, (top + bottom) / 2.0]);
            (self.wait_for(label) == [left, top, right, bottom]).then_some(())
        });
        self.press_and_release();
    }

    pub fn drag(&self, [from_x, from_y]: [f64; 2], [to_x, to_y]: [f64; 2]) {
        self.point_at([from_x, from_y]);
        self.act(1, &["mousedown", "1"]);
        self.point_at([(from_x + to_x) / 2.0, (from_y + to_y) / 2.0]);
        self.point_at([to_x, to_y]);
        self.act(1, &["mouseup", "1"]);
    }

    /// Where a point of the map is on the screen.
    pub fn on_map(&self, x: f64, y: f64) -> [f64; 2] {
        let map = &self.probe()["map"];
        let scale = map["scale"].as_f64().unwrap();
        [map["origin"][0].as_f64().unwrap() + x * scale, map["origin"][1].as_f64().unwrap() + y * scale]
    }

    /// Red, green and blue, from the display's own memory.
    pub fn pixel(&self, at: [f64; 2]) -> [u8; 3] {
        pixel_in_xwd(&self.path("Xvfb_screen0"), at.map(|side| side as usize))
    }
}

fn rectangle(widget: &Value) -> [f64; 4] {
    serde_json::from_value(widget["rect"].clone()).unwrap()
}

fn pixel_in_xwd(file: &Path, [x, y]: [usize; 2]) -> [u8; 3] {
    let bytes = std::fs::read(file).unwrap();
    let field = |index: usize| u32::from_be_bytes(bytes[4 * index..][..4].try_into().unwrap()) as usize;
    let (header, bytes_per_row, colour_table) = (field(0), field(12), 12 * field(19));
    let pixel = &bytes[header + colour_table + y * bytes_per_row + 4 * x..];
    [pixel[2], pixel[1], pixel[0]]
}

impl Drop for Desktop {
    fn drop(&mut self) {
        self.kill();
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
