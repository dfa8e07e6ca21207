use cfgrammar::yacc::{YaccKind, YaccOriginalActionKind};
use lrlex::CTLexerBuilder;
use lrpar::RecoveryKind;

fn main() {
    CTLexerBuilder::new()
        .lrpar_config(|parser| {
            let kind = YaccKind::Original(YaccOriginalActionKind::GenericParseTree);
            let parser = parser.yacckind(kind).recoverer(RecoveryKind::CPCTPlus);
            parser.grammar_in_src_dir("lua.y").unwrap()
        })
        .lexer_in_src_dir("lua.l")
        .unwrap()
        .build()
        .unwrap();
}
