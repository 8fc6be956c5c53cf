//! A child process that a test waits for, but never for ever.

use std::io::Read;
use std::process::{Child, Command};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::Ran;

/// Far longer than any test takes, even on a busy machine.
const PATIENCE: Duration = Duration::from_secs(300);
const POLL: Duration = Duration::from_millis(2);

/// It is killed when dropped, so a test that fails leaves nothing running.
pub struct Running {
    pub child: Child,
    deadline: Instant,
}

impl Running {
    pub fn start(command: &mut Command) -> Running {
        Running::with_patience(command, PATIENCE)
    }

    pub fn with_patience(command: &mut Command, patience: Duration) -> Running {
        Running { child: command.spawn().unwrap(), deadline: Instant::now() + patience }
    }

    /// Waits until `done` holds, and fails the test if that takes too long.
    pub fn wait_until(&mut self, mut done: impl FnMut(&mut Child) -> bool) {
        while !done(&mut self.child) {
            assert!(Instant::now() < self.deadline, "gave up waiting for the process");
            thread::sleep(POLL);
        }
    }

    /// Waits for its end, and collects what it wrote to the pipes that are still open.
    pub fn finish(mut self) -> Ran {
        let out = read_in_background(self.child.stdout.take());
        let err = read_in_background(self.child.stderr.take());
        self.wait_until(|child| child.try_wait().unwrap().is_some());
        Ran { code: self.child.wait().unwrap().code(), out: out.join().unwrap(), err: err.join().unwrap() }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}

fn read_in_background(pipe: Option<impl Read + Send + 'static>) -> JoinHandle<String> {
    thread::spawn(|| pipe.map_or_else(String::new, |pipe| std::io::read_to_string(pipe).unwrap()))
}
