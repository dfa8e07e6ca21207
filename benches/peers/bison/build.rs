use std::{env, process::Command};

fn run(program: &str, arguments: &[&str]) {
    let status = Command::new(program).args(arguments).status();
    assert!(status.is_ok_and(|status| status.success()), "{program} is missing, or failed");
}

fn main() {
    let out = env::var("OUT_DIR").unwrap();
    for name in ["json", "statements"] {
        let (parser, lexer) = (format!("{out}/{name}.tab.c"), format!("{out}/{name}.lex.c"));
        let prefix = format!("{name}_");
        run("bison", &["-d", "-p", &prefix, "-o", &parser, &format!("src/{name}.y")]);
        run("flex", &["-P", &prefix, "-o", &lexer, &format!("src/{name}.l")]);
        cc::Build::new().opt_level(2).warnings(false).files([parser, lexer]).compile(name);
    }
    println!("cargo::rerun-if-changed=src");
}
