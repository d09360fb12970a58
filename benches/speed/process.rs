//! The time and peak memory of whole processes.

use crate::Result;
use std::ffi::OsString;
use std::fs::{self, File};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

/// A command that takes longer than this is timed once.
const LONG_SECONDS: f64 = 5.0;

#[derive(Clone, Copy)]
pub struct Measurement {
    /// The median; for a process that was stopped, the limit.
    pub seconds: f64,
    pub megabytes: f64,
    /// `None` if the process was stopped at the limit.
    pub exit: Option<i32>,
}

pub struct Timer {
    /// The working directory of each process.
    pub scratch: PathBuf,
    runs: usize,
    limit: u32,
}

impl Timer {
    pub fn new(scratch: PathBuf, runs: usize, limit: u32) -> Result<Self> {
        let probe = Command::new("time").args(["-f", "%M", "timeout", "9", "true"]).output();
        if !probe.is_ok_and(|output| output.status.success()) {
            return Err("GNU time and timeout are missing: apt install time coreutils".into());
        }
        Ok(Self { scratch, runs, limit })
    }

    /// A timer that runs each command once, for at most so long.
    pub fn within(&self, limit: u32) -> Self {
        Self { scratch: self.scratch.clone(), runs: 0, limit }
    }

    /// What the last process printed.
    pub fn output(&self) -> Result<String> {
        Ok(fs::read_to_string(self.scratch.join("stdout"))?)
    }

    /// The last process's error message, or else the last line of its standard error.
    pub fn complaint(&self) -> String {
        let text = fs::read_to_string(self.scratch.join("stderr")).unwrap_or_default();
        let error = text.lines().find(|line| line.contains("error") || line.contains("panicked"));
        error.or(text.lines().last()).unwrap_or_default().to_owned()
    }

    /// One run for memory, which also warms the file cache, and then the timed ones.
    pub fn measure(&self, arguments: &[OsString]) -> Result<Measurement> {
        let first = self.once(arguments)?;
        if first.exit.is_none() || first.seconds > LONG_SECONDS {
            return Ok(first);
        }
        let mut times = Vec::new();
        for _ in 0..self.runs {
            let Some(seconds) = self.time(arguments)? else {
                return Ok(Measurement { seconds: self.limit.into(), exit: None, ..first });
            };
            times.push(seconds);
        }
        times.sort_by(f64::total_cmp);
        Ok(Measurement {
            seconds: times.get(times.len() / 2).copied().unwrap_or(first.seconds),
            ..first
        })
    }

    /// Runs under GNU time: a direct child would inherit this process's own peak memory.
    pub fn once(&self, arguments: &[OsString]) -> Result<Measurement> {
        let mut command = self.command("time".into())?;
        command.args(["-f", "%M", "-o", "memory", "timeout", "--foreground", "-s", "KILL"]);
        command.arg(self.limit.to_string()).args(arguments);
        let start = Instant::now();
        let status = command.status()?;
        let (seconds, limit) = (start.elapsed().as_secs_f64(), f64::from(self.limit));
        let memory = fs::read_to_string(self.scratch.join("memory"))?;
        let kilobytes: f64 = memory.lines().last().unwrap_or_default().parse()?;
        let exit = status.code().filter(|_| seconds < limit);
        Ok(Measurement { seconds: seconds.min(limit), megabytes: kilobytes * 1024.0 / 1e6, exit })
    }

    /// Runs with no wrapper, whose own start would show in the shortest times.
    fn time(&self, arguments: &[OsString]) -> Result<Option<f64>> {
        let mut command = self.command(arguments[0].clone())?;
        let start = Instant::now();
        let mut child = command.args(&arguments[1..]).spawn()?;
        while child.try_wait()?.is_none() {
            if start.elapsed().as_secs() >= self.limit.into() {
                child.kill()?;
                child.wait()?;
                return Ok(None);
            }
            sleep((start.elapsed() / 200).max(Duration::from_micros(20)));
        }
        Ok(Some(start.elapsed().as_secs_f64()))
    }

    fn command(&self, program: OsString) -> Result<Command> {
        let file = |name| File::create(self.scratch.join(name));
        let mut command = Command::new(program);
        command.current_dir(&self.scratch).stdin(Stdio::null());
        command.stdout(file("stdout")?).stderr(file("stderr")?);
        Ok(command)
    }
}
