//! Gives the rules that run over logos LALRPOP's own lexer instead.

const RULES: &str = include_str!("../../peers/lalrpop/src/json.lalrpop");
const LEXER: &str = r##"
    STRING = r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#;
    NUMBER = r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?";
"##;

fn main() {
    let rules = &RULES[RULES.find("grammar;").unwrap()..RULES.find("extern {").unwrap()];
    let out = std::env::var("OUT_DIR").unwrap();
    std::fs::write(format!("{out}/json.lalrpop"), [rules, LEXER].concat()).unwrap();
    lalrpop::Configuration::new().set_out_dir(&out).process_dir(&out).unwrap();
}
