//! `example-minic [-O] FILE` compiles a C program and runs it.

use example_minic::{Compiled, Emit, compile};
use std::io::{BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// The phases recurse over the tree, whose depth the parser limits to what fits in this.
const STACK_BYTES: usize = 256 << 20;

#[derive(Default)]
struct Options {
    file: PathBuf,
    optimise: bool,
    count: bool,
    emit: Option<Emit>,
}

fn options() -> Option<Options> {
    let phase = |name: &str| Emit::NAMED.iter().find(|phase| phase.0 == name).map(|phase| phase.1);
    let (mut options, mut file) = (Options::default(), None);
    let mut arguments = std::env::args_os().skip(1);
    while let Some(argument) = arguments.next() {
        match argument.to_str().unwrap_or_default() {
            "-O" => options.optimise = true,
            "--count" => options.count = true,
            "--emit" => options.emit = Some(phase(arguments.next()?.to_str()?)?),
            flag if flag.starts_with('-') => {
                options.emit = Some(phase(flag.strip_prefix("--emit=")?)?)
            }
            _ if file.is_none() => file = Some(argument.into()),
            _ => return None,
        }
    }
    Some(Options { file: file?, ..options })
}

fn run(options: &Options) -> Result<u8, String> {
    let mut output = BufWriter::new(std::io::stdout().lock());
    match compile(&options.file, options.optimise, options.emit)? {
        Compiled::Text(text) => match output.write_all(text.as_bytes()) {
            Err(cause) if cause.kind() != std::io::ErrorKind::BrokenPipe => {
                Err(format!("error: cannot print: {cause}"))
            }
            _ => Ok(0),
        },
        Compiled::Program(program) => {
            let outcome = program.run(&mut output)?;
            drop(output);
            if options.count {
                eprintln!("{} instructions executed", outcome.instructions);
            }
            Ok(outcome.status as u8)
        }
    }
}

fn main() -> ExitCode {
    let Some(options) = options() else {
        let phases = Emit::NAMED.map(|phase| phase.0).join(", ");
        eprintln!("usage: example-minic [-O] [--count] [--emit PHASE] FILE\n\n  -O       optimise");
        eprintln!(
            "  --count  say how many instructions were executed\n  --emit   print, and do not run: {phases}"
        );
        return ExitCode::from(2);
    };
    let compiler = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(move || run(&options));
    let result = compiler.map_err(|cause| format!("error: cannot start: {cause}"));
    match result.and_then(|compiler| compiler.join().expect("the compiler does not panic")) {
        Ok(status) => ExitCode::from(status),
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
