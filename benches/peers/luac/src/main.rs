//! Lua's own compiler. It makes bytecode, not a tree.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};
use worker::Task;

/// Compiles each file that a line of standard input names, and answers with an empty line.
const LOADER: &str = "for path in io.lines() do assert(loadfile(path)) print() end";

fn main() {
    let mut lua = Command::new("lua5.4");
    let lua = lua.args(["-e", LOADER]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut lua = lua.spawn().expect("lua5.4 is installed");
    let pipes =
        RefCell::new((lua.stdin.take().unwrap(), BufReader::new(lua.stdout.take().unwrap())));
    worker::serve([
        // A process for each file: luac 5.4.4 crashes when it is given many.
        Task::new("lua", |file| {
            assert!(Command::new("luac5.4").arg("-p").arg(&file.path).status().unwrap().success());
        }),
        Task::new("lua/loadfile", move |file| {
            let (requests, answers) = &mut *pipes.borrow_mut();
            requests.write_all(format!("{}\n", file.path.display()).as_bytes()).unwrap();
            assert_eq!(answers.skip_until(b'\n').unwrap(), 1);
        }),
    ]);
    lua.wait().unwrap();
}
