//! The `tablature` command.

fn main() -> std::process::ExitCode {
    tablature_cli::main()
}
