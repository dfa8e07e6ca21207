//! Grammar files, through the macro and through build.rs, with the dependency renamed.

use crate::origin::Origin;
use crate::project::Project;

const MAIN: &str = r#"
mod by_macro { parsing::grammar!("src/one.grammar"); }
mod by_script { parsing::include_grammar!("two"); }
fn main() { print!("{:?}", (by_macro::parse_n("x").ok(), by_script::parse_n("x").ok())); }
"#;

fn grammar(value: u8) -> String {
    format!("pub rule n: u8 {{ \"x\" => {value} }}\n")
}

#[test]
#[ignore = "builds a crate"]
fn only_a_change_rebuilds_and_errors_name_the_file() {
    let (project, Origin { keys, patches }) = (Project::new("rebuilds"), Origin::packages());
    let manifest = format!(
        "[package]\nname = 'rebuilds'\nedition = '2024'\n[workspace]\n\
         [dependencies]\nparsing = {{ package = 'tablature', {keys} }}\n\
         [build-dependencies]\ntablature-generator = {{ {keys} }}\n{patches}"
    );
    project.write("Cargo.toml", &manifest);
    project.write("build.rs", r#"fn main() { tablature_generator::build("src/two.grammar"); }"#);
    project.write("src/main.rs", MAIN);
    project.write("src/one.grammar", &grammar(1));
    project.write("src/two.grammar", &grammar(2));
    assert_eq!(project.cargo("run").output, "(Some(1), Some(2))");

    project.write("notes.txt", "no part of the build");
    assert!(!project.cargo("run").messages.contains("Compiling"));
    project.write("src/one.grammar", &grammar(3));
    assert_eq!(project.cargo("run").output, "(Some(3), Some(2))");
    project.write("src/two.grammar", &(grammar(4) + "rule spare { \"y\" }\n"));
    let run = project.cargo("run");
    assert_eq!(run.output, "(Some(3), Some(4))");
    assert!(
        run.messages.contains("`spare` is never used")
            && run.messages.contains("src/two.grammar:2:6"),
        "{}",
        run.messages
    );

    // LR(1) accepts this and LALR(1) does not, so the option shows.
    project.write("src/two.grammar", r#"pub rule n: u8 { ("a" p "d" | "b" q "d" | "a" q "e" | "b" p "e" | "x") => 5 } rule p { "c" } rule q { "c" }"#);
    assert_eq!(project.cargo("run").output, "(Some(3), Some(5))");
    project.write("build.rs", r#"use tablature_generator::*; fn main() { Builder::new("src/two.grammar").algorithm(Algorithm::Lalr).build(); }"#);
    assert!(!project.try_cargo("run").succeeded);

    project.write("src/two.grammar", "pub rule n: u8 {\n    \"x\" => 1 +,\n}\n");
    let messages = project.try_cargo("run").messages;
    assert!(
        messages.contains("not a Rust expression") && messages.contains("src/two.grammar:2:12"),
        "{messages}"
    );

    project.write("src/two.grammar", &grammar(2));
    project.write("src/one.grammar", "pub rule n: u8 {\n    missing,\n}\n");
    let messages = project.try_cargo("run").messages;
    assert!(
        messages.contains("src/one.grammar:2:5") && messages.contains("2 |     missing,"),
        "{messages}"
    );
    assert!(messages.contains("due to 1 previous error"), "{messages}");
}
