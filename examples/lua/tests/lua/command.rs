//! `example-lua FILE…`

use std::process::Command;

const FOLDER: &str = env!("CARGO_TARGET_TMPDIR");

fn run(files: &[&str]) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-lua"));
    let output = command.current_dir(FOLDER).args(files).output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[test]
fn the_status_says_whether_every_file_parses() {
    std::fs::write(format!("{FOLDER}/good.lua"), b"print '\xFF'").unwrap();
    std::fs::write(format!("{FOLDER}/bad.lua"), "#!/bin/lua\nfor i 1, 9 do end\n").unwrap();
    assert_eq!(run(&["good.lua", "good.lua"]), (Some(0), String::new()));

    let (status, errors) = run(&["bad.lua", "good.lua"]);
    assert_eq!(status, Some(1));
    assert!(errors.contains("found a number\n --> bad.lua:2:7\n"), "{errors}");
    assert!(errors.ends_with("2 | for i 1, 9 do end\n  |       ^\n"), "{errors}");

    let (status, errors) = run(&["missing.lua"]);
    assert_eq!(status, Some(1));
    assert!(errors.starts_with("error: cannot read missing.lua: "), "{errors}");
}

#[test]
fn recovery_prints_a_line_for_each_error() {
    let source = "local t = {1, 2 3}\nwhiel t do\n  print(t[1)\nend\nif t then\n";
    std::fs::write(format!("{FOLDER}/broken.lua"), source).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_example-lua"));
    let output = command.current_dir(FOLDER).args(["--recover", "broken.lua"]).output().unwrap();
    let expected = "\
1:16: missing `,`
2:1: unexpected `whiel`; did you mean `while`?
3:12: missing `]` (opened at 3:10)
5:1: unclosed `if`: missing `end`
";
    assert_eq!(String::from_utf8(output.stdout).unwrap(), expected);
    assert_eq!(output.status.code(), Some(1));
}
