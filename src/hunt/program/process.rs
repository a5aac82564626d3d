//! Runs a program that may loop, print without end, start others or wait for input, and leaves none of it running.

use std::collections::VecDeque;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use process_wrap::std::{ChildWrapper, CommandWrap};

use crate::search::MIB;

/// Between two looks at a program that prints nothing.
const LONGEST_PAUSE: Duration = Duration::from_millis(10);
/// A program that has closed its output is about to end.
const SHORTEST_PAUSE: Duration = Duration::from_micros(100);
/// How long its pipes are read after its end, in case something that we could not end still holds them.
const LAST_WORDS: Duration = Duration::from_secs(2);
/// Of a longer output, so much of its start and so much of its end are kept.
const KEPT_BYTES: usize = 4 * MIB;

pub struct Ran {
    /// `None` if it had to be ended.
    pub status: Option<ExitStatus>,
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
    pub time: Duration,
}

/// The `folder` is this run's alone, and so marks what it starts.
pub fn run(command: Command, folder: &Path, timeout: Duration, give_up: &dyn Fn() -> bool) -> io::Result<Ran> {
    let started = Instant::now();
    let mut family = Family::start(command, folder)?;
    let mut pipes = Pipes::of(&mut *family.leader)?;
    let mut pause = SHORTEST_PAUSE;
    let status = loop {
        if !pipes.read(LONGEST_PAUSE) {
            thread::sleep(pause);
            pause = LONGEST_PAUSE.min(2 * pause);
        }
        // The wrapper would wait for its children too.
        let status = family.leader.inner_mut().try_wait()?;
        if status.is_some() || started.elapsed() > timeout || give_up() {
            break status;
        }
    };
    let time = started.elapsed();
    drop(family);
    let ended = Instant::now();
    while ended.elapsed() < LAST_WORDS && pipes.read(LONGEST_PAUSE) {}
    let [output, errors] = pipes.kept.map(Kept::into_bytes);
    Ok(Ran { status, output, errors, time })
}

/// A process with all that it starts: a process group on Unix, and a job on Windows. Dropping it ends them.
struct Family {
    leader: Box<dyn ChildWrapper>,
    #[cfg(target_os = "linux")]
    mark: super::strays::Mark,
}

impl Family {
    #[cfg_attr(not(target_os = "linux"), expect(unused_variables, reason = "only Linux shows others' environments"))]
    fn start(mut command: Command, folder: &Path) -> io::Result<Self> {
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        #[cfg(target_os = "linux")]
        let mark = super::strays::Mark::put_on(&mut command, folder);
        let mut command = CommandWrap::from(command);
        #[cfg(unix)]
        command.wrap(process_wrap::std::ProcessGroup::leader());
        #[cfg(windows)]
        command.wrap(process_wrap::std::JobObject);
        Ok(Self {
            leader: command.spawn()?,
            #[cfg(target_os = "linux")]
            mark,
        })
    }
}

impl Drop for Family {
    fn drop(&mut self) {
        // These fail only if there is nobody left to end. The leader may have left its own group.
        let _ = self.leader.start_kill();
        let _ = self.leader.inner_mut().kill();
        #[cfg(target_os = "linux")]
        self.mark.end_bearers(self.leader.id());
    }
}

/// Standard output and standard error, each read by a thread of its own so that neither can fill up and block.
struct Pipes {
    chunks: Receiver<(usize, Vec<u8>)>,
    kept: [Kept; 2],
}

impl Pipes {
    fn of(child: &mut dyn ChildWrapper) -> io::Result<Self> {
        let (sender, chunks) = mpsc::sync_channel(16);
        child.stdout().take().map(|pipe| forward(pipe, 0, sender.clone())).transpose()?;
        child.stderr().take().map(|pipe| forward(pipe, 1, sender)).transpose()?;
        Ok(Self { chunks, kept: Default::default() })
    }

    /// Waits so long for more, and tells whether more may come.
    fn read(&mut self, wait: Duration) -> bool {
        let received = self.chunks.recv_timeout(wait).map(|(stream, chunk)| self.kept[stream].add(&chunk));
        received != Err(RecvTimeoutError::Disconnected)
    }
}

fn forward(mut pipe: impl Read + Send + 'static, stream: usize, to: SyncSender<(usize, Vec<u8>)>) -> io::Result<()> {
    let work = move || {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(count @ 1..) = pipe.read(&mut buffer)
            && to.send((stream, buffer[..count].to_vec())).is_ok()
        {}
    };
    thread::Builder::new().name("hunt-pipe".into()).spawn(work).map(drop)
}

#[derive(Default)]
struct Kept {
    start: Vec<u8>,
    end: VecDeque<u8>,
    has_gap: bool,
}

impl Kept {
    fn add(&mut self, chunk: &[u8]) {
        let (start, end) = chunk.split_at(chunk.len().min(KEPT_BYTES - self.start.len()));
        self.start.extend_from_slice(start);
        let excess = (self.end.len() + end.len()).saturating_sub(KEPT_BYTES);
        self.end.drain(..excess);
        self.end.extend(end);
        self.has_gap |= excess > 0;
    }

    fn into_bytes(mut self) -> Vec<u8> {
        let gap = if self.has_gap { "\n[…]\n" } else { "" };
        [&self.start, gap.as_bytes(), self.end.make_contiguous()].concat()
    }
}
