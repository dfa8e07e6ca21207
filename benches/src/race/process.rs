//! A running contestant: the other end of `worker::serve`.

use super::{Contestant, Input};
use crate::Result;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

pub struct Process {
    pub name: String,
    /// What it makes of the input, if its work has a result.
    pub result: Option<u64>,
    /// Its best time so far, in seconds.
    pub best: f64,
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Process {
    pub fn start(contestant: &Contestant, input: &Input) -> Result<Self> {
        let mut command = Command::new(&contestant.program);
        command.arg(&contestant.task).args(&input.files);
        let spawned = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child =
            spawned.map_err(|error| format!("{}: {error}", contestant.program.display()))?;
        let answers = BufReader::new(child.stdout.take().expect("it is piped"));
        let name = contestant.name.clone();
        let mut process = Self { name, result: None, best: f64::INFINITY, child, answers };
        process.result = match &*process.answer()? {
            "-" => None,
            result => Some(result.parse()?),
        };
        Ok(process)
    }

    pub fn take_turn(&mut self) -> Result {
        self.child.stdin.as_mut().expect("it is piped").write_all(b"\n")?;
        self.best = self.best.min(self.answer()?.parse::<f64>()? / 1e9);
        Ok(())
    }

    fn answer(&mut self) -> Result<String> {
        let line = self.answers.by_ref().lines().next();
        Ok(line.ok_or_else(|| format!("{} failed", self.name))??)
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Waiting closes its input, at which it ends.
        _ = self.child.wait();
    }
}
