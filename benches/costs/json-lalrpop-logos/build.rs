fn main() {
    let out = std::env::var("OUT_DIR").unwrap();
    std::fs::copy("../../peers/lalrpop/src/json.lalrpop", format!("{out}/json.lalrpop")).unwrap();
    lalrpop::Configuration::new().set_out_dir(&out).process_dir(&out).unwrap();
}
