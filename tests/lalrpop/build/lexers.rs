//! Random `match` blocks, under rules that show each token and its index.

use crate::rng::Rng;

const TEXTS: [&str; 16] = [
    r#""a""#,
    r#""ab""#,
    r#""abc""#,
    r#""f""#,
    r#"" ""#,
    r#""é""#,
    r#"r"[a-c]+""#,
    r#"r"[b-e]{2}""#,
    r#"r"a(b|c)*d""#,
    r#"r"\w\w\w""#,
    r#"r"e+f?""#,
    r#"r"(?i)DE""#,
    r#"r"d[^d]*d""#,
    r#"r" +""#,
    r#"r"c?\s*""#,
    r#"r"f*e?""#,
];

pub fn grammar(rng: &mut Rng) -> String {
    let (mut blocks, mut terminals) = (vec![Vec::new(); 1 + rng.below(3)], Vec::new());
    let others = rng.below(blocks.len());
    blocks[others].push("_".to_owned());
    for (number, text) in TEXTS.into_iter().enumerate() {
        let block = rng.below(blocks.len());
        // A list of tokens that can be empty never ends in LALRPOP, so the rules here have none.
        match rng.below(12) {
            0 => terminals.push(text.to_owned()),
            1 => {
                blocks[block].push(text.to_owned());
                terminals.push(text.to_owned());
            }
            kind @ (2 | 3) => {
                terminals.push(if kind == 2 {
                    format!("T{number}")
                } else {
                    format!("\"t\\n{number}\"")
                });
                blocks[block].push(format!("{text} => {}", terminals[terminals.len() - 1]));
            }
            4 if rng.one_in(2) => blocks[block].push(format!("{text} => {{ }}")),
            _ => {}
        }
    }
    let blocks = Vec::from_iter(blocks.iter().map(|block| format!("{{ {} }}", block.join(", "))));
    let alternatives = terminals.iter().enumerate().map(|(number, terminal)| {
        format!(
            "<l:@L> <t:{terminal}> <r:@R> => log.push(format!(\"{number} {{t:?}} {{l}} {{r}}\")),\n"
        )
    });
    format!(
        "grammar<'log>(log: &'log mut Vec<String>);\nextern {{ type Error = String; }}\nmatch {}\n\
         pub First: () = Word Word? => ();\npub Second: () = Word Word Word Word => ();\nWord: () = {{\n{}}};\n",
        blocks.join(" else "),
        String::from_iter(alternatives)
    )
}
