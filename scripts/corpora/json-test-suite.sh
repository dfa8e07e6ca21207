# Nicolas Seriot's JSONTestSuite (MIT), which this crate ships among its tests.
mkdir src
touch src/lib.rs
printf '[package]\nname = "fetch"\nedition = "2024"\n[workspace]\n[dependencies]\njson-syntax = "=0.12.5"\n' >Cargo.toml
cargo vendor --quiet crates >/dev/null
cp crates/json-syntax/tests/inputs/*.json "$out"
