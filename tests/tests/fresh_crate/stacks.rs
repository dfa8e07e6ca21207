//! A stack that could overflow the thread's is refused.
//!
//! These are not among the `ui` tests, because what rustc shows of a constant's panic depends on
//! whether the standard library's source is installed.

use crate::origin::Origin;
use crate::project::Project;

#[test]
#[ignore = "builds a crate"]
fn too_large_a_stack_is_a_compile_error() {
    let (project, Origin { keys, patches }) = (Project::new("stacks"), Origin::packages());
    let manifest = format!(
        "[package]\nname = 'stacks'\nedition = '2021'\n[workspace]\n\
         [dependencies]\ntablature = {{ {keys} }}\n{patches}"
    );
    project.write("Cargo.toml", &manifest);
    for (grammar, reason) in [
        (
            r#"stack 1_000_000; pub rule a { "a" }"#,
            "this `stack` would take over 1 MiB of the thread's stack: lower it, and use \
             `Parser::with_stack` or `with_growing_stack`",
        ),
        (
            r#"pub rule a: [u8; 100_000] { "a" => [0; 100_000] }"#,
            "a rule's type is larger than 64 KiB: put it in a `Box`",
        ),
    ] {
        project.write("src/lib.rs", &format!("tablature::grammar! {{ {grammar} }}"));
        let run = project.try_cargo("check");
        let is_placed = run.messages.contains("src/lib.rs:1:1");
        assert!(!run.succeeded && is_placed && run.messages.contains(reason), "{}", run.messages);
    }
}
