//! The benchmark `build` sets `LUA_GRAMMAR` to a copy, which it edits.

fn main() {
    let path = std::env::var("LUA_GRAMMAR").unwrap_or("src/lua.lalrpop".to_owned());
    println!("cargo::rerun-if-env-changed=LUA_GRAMMAR\ncargo::rerun-if-changed={path}");
    let out = std::env::var("OUT_DIR").unwrap();
    let copy = format!("{out}/lua.lalrpop");
    std::fs::copy(path, copy).unwrap();
    lalrpop::Configuration::new().set_out_dir(&out).process_dir(&out).unwrap();
}
