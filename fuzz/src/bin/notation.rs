//! `.grammar` files, and the same text as the input of `grammar!`.

#![no_main]

use tablature_fuzz::grammars;
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::grammar;
use tablature_generator::syntax::notation;

tablature_fuzz::target!(check);

fn check(bytes: &[u8]) -> Option<()> {
    let text = grammars::check("g.grammar", bytes);
    let [mut in_file, mut inline] = [(); 2].map(|()| Diagnostics::default());
    let (_, document) = notation::read_tokens(text.parse().ok()?, &mut inline);
    let from_tokens = grammar::resolve(&document, &mut inline);
    let from_text = grammar::resolve(&notation::read_text(&text, &mut in_file), &mut in_file);
    assert_eq!(
        from_text.as_ref().map(rules),
        from_tokens.as_ref().map(rules),
        "a file and a macro read alike\n{in_file:?}\n{inline:?}"
    );
    Some(())
}

fn rules(grammar: &grammar::Grammar) -> Vec<(&str, String)> {
    let alternatives = grammar.alternatives.iter();
    alternatives.map(|it| (&*grammar[it.rule].name, grammar.spell(&it.symbols))).collect()
}
