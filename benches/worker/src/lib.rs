//! The contestant's side of a race. Each contestant is a process that times itself on request.
//!
//! `WORKER TASK FILE…` prints the task's result, summed over the files, and then answers each line of
//! standard input with a time in nanoseconds. `WORKER --repeat N TASK FILE…` only does the work, for
//! a profiler.

pub mod recovery;

use std::hint::black_box;
use std::path::PathBuf;
use std::time::{Duration, Instant};

/// A turn repeats the work for this long, so that its best run finds the caches warm.
const TURN: Duration = Duration::from_millis(10);

/// An input, read before the clock starts.
pub struct File {
    pub path: PathBuf,
    pub text: String,
}

type Work<'a, T> = Box<dyn Fn(&File) -> T + 'a>;

/// One way to do one workload.
pub struct Task<'a> {
    name: String,
    run: Work<'a, ()>,
    result: Option<Work<'a, u64>>,
}

impl<'a> Task<'a> {
    /// Work whose result is a count.
    pub fn counting(name: &str, count: impl Fn(&str) -> usize + Copy + 'a) -> Self {
        Self::new(name, move |file| _ = black_box(count(&file.text)))
            .with_result(move |text| count(text) as u64)
    }

    /// Work that gives nothing to compare. It panics if it refuses its input.
    pub fn new(name: &str, run: impl Fn(&File) + 'a) -> Self {
        Self { name: name.to_owned(), run: Box::new(run), result: None }
    }

    /// Adds the number that all contestants must agree on. It is worked out once, off the clock.
    pub fn with_result(self, result: impl Fn(&str) -> u64 + 'a) -> Self {
        Self { result: Some(Box::new(move |file| result(&file.text))), ..self }
    }

    fn time(&self, files: &[File]) -> Duration {
        let start = Instant::now();
        files.iter().for_each(|file| (self.run)(black_box(file)));
        start.elapsed()
    }

    fn take_turn(&self, files: &[File]) -> Duration {
        let start = Instant::now();
        let mut best = self.time(files);
        while start.elapsed() < TURN {
            best = best.min(self.time(files));
        }
        best
    }

    fn answer(&self, files: &[File]) {
        match &self.result {
            Some(result) => println!("{}", files.iter().map(result).fold(0, u64::wrapping_add)),
            None => println!("-"),
        }
        for _ in std::io::stdin().lines().map_while(Result::ok) {
            println!("{}", self.take_turn(files).as_nanos());
        }
    }
}

/// Runs the task that the command line names.
pub fn serve<'a>(tasks: impl IntoIterator<Item = Task<'a>>) {
    let tasks: Vec<_> = tasks.into_iter().collect();
    let mut arguments = std::env::args().skip(1).peekable();
    let repeats = arguments.next_if_eq("--repeat").map(|_| {
        arguments.next().and_then(|count| count.parse::<u32>().ok()).expect("a count follows")
    });
    let name = arguments.next().unwrap_or_default();
    let Some(task) = tasks.iter().find(|task| task.name == name) else {
        let names: Vec<_> = tasks.iter().map(|task| &*task.name).collect();
        eprintln!("arguments: [--repeat N] TASK FILE…, where TASK is one of: {}", names.join(" "));
        std::process::exit(2);
    };
    let files: Vec<_> = arguments.map(read).collect();
    match repeats {
        Some(repeats) => (0..repeats).for_each(|_| _ = task.time(&files)),
        None => task.answer(&files),
    }
}

fn read(path: String) -> File {
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    File { path: path.into(), text }
}

/// Folds a lexer's tokens, each a kind and a span, into one number that needs all of both.
#[inline]
pub fn sum_tokens<Kind>(tokens: impl Iterator<Item = (Kind, std::ops::Range<usize>)>) -> usize {
    tokens.fold(0, |sum, (kind, span)| {
        black_box(kind);
        sum.wrapping_add(span.start + span.end)
    })
}

/// Gives a task for each of Tablature's algorithms, from a module that `ours/build.rs` wrote.
///
/// `make` is a function such as [`Task::counting`]. A task's name is its algorithm's, then `variant`.
#[macro_export]
macro_rules! each_algorithm {
    ($make:path, $variant:literal, $module:ident::$parse:ident) => {
        [
            $make(concat!("ll1", $variant), |text| $module::ll1::$parse(text.as_ref()).unwrap()),
            $make(concat!("descent", $variant), |text| {
                $module::descent::$parse(text.as_ref()).unwrap()
            }),
            $make(concat!("lalr", $variant), |text| $module::lalr::$parse(text.as_ref()).unwrap()),
            $make(concat!("lr1", $variant), |text| $module::lr1::$parse(text.as_ref()).unwrap()),
        ]
    };
}
