//! Each compile error and warning, as rustc shows it. `TRYBUILD=overwrite` takes the new output.

#[test]
fn messages() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
