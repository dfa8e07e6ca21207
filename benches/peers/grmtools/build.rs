use cfgrammar::yacc::YaccKind;
use lrlex::CTLexerBuilder;
use lrpar::RecoveryKind;
use std::{env, path::PathBuf};

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    for (name, lexer) in [("json", "json"), ("json_value", "json"), ("statements", "statements")] {
        let module = format!("{name}_l");
        CTLexerBuilder::new()
            .lrpar_config(move |parser| {
                let parser = parser.yacckind(YaccKind::Grmtools).recoverer(RecoveryKind::None);
                parser.grammar_in_src_dir(format!("{name}.y")).unwrap()
            })
            .lexer_path(format!("src/{lexer}.l"))
            .output_path(out.join(format!("{name}.l.rs")))
            .mod_name(&module)
            .build()
            .unwrap();
    }
    println!("cargo::rerun-if-changed=src");
}
