//! Our spelling of what users of LALRPOP, pest, yacc and ANTLR are used to writing.
//!
//! This is asked only once something has failed to read, so it never changes what a grammar means.

use super::cursor::Cursor;
use super::words::{Kind, Word};
use proc_macro2::Delimiter;

/// Help for LALRPOP's `=>?`.
pub const FALLIBLE_ACTION: &str =
    "write `=>`; once the grammar declares `error Type;`, any action can use `?`";

const IMPORT: &str = "`tablature import` converts a whole yacc file";

/// Help for what is next, which is no declaration.
pub fn at_declaration(mut cursor: Cursor<'_>, is_public: bool) -> Option<String> {
    if cursor.eat("%") {
        let ours = match cursor.keyword().unwrap_or_default() {
            "token" => "a token is declared as `token NAME = r\"…\";`",
            "left" | "right" | "nonassoc" | "precedence" => {
                "levels are listed as `precedence { left \"+\" \"-\"; left \"*\"; }`"
            }
            "start" => "a start rule is marked `pub`: `pub rule name { … }`",
            "type" | "union" | "nterm" => "a rule has its own type: `rule name: Type { … }`",
            _ => "a grammar has no sections, and each rule is `rule name { … }`",
        };
        return Some(format!("{ours}; {IMPORT}"));
    }
    let name = cursor.keyword()?;
    cursor.skip();
    let rule = if is_public { "pub rule" } else { "rule" };
    cursor = nearby(cursor);
    let start = cursor;
    if cursor.sees("<") {
        cursor.skip();
        cursor = closing_angle(cursor);
        cursor.skip();
    }
    let parameters = start.until(cursor).spelled();
    let mut equals = cursor.find(&["=", ";"]);
    let ty = cursor.until(equals).spelled();
    // ANTLR's `a=b` has an `=` too, but soon after the colon and with no braces.
    let has_body = equals.eat("=")
        && (is_public || equals.sees_block() || equals.sees("<") || equals.sees_string().is_some());
    Some(if cursor.sees("::=") || cursor.sees("->") {
        "a grammar in textbook notation is a file with the ending `.bnf`".to_owned()
    } else if cursor.sees("=") && matches!(name, "WHITESPACE" | "COMMENT") {
        "what may stand between tokens is declared as `skip r\"…\";`".to_owned()
    } else if cursor.sees("=") && (equals.sees("@") || equals.sees("$")) {
        format!("a token is a pattern: `token {name} = r\"…\";`")
    } else if cursor.sees("=") && equals.sees_string().is_some() {
        format!("write `token {name} = …;` for a token, or `{rule} {name} {{ … }}`")
    } else if is_public && (cursor.sees_block() || cursor.sees(":") && !has_body) {
        format!("write `pub rule {name}`")
    } else if cursor.sees("=") || cursor.sees(":") && has_body {
        let ty = if has_body { &*ty } else { "" };
        format!("write `{rule} {name}{parameters}{ty} {{ … }}`, with no `=` and no `;`")
    } else if cursor.sees(":") && name.len() > 1 && !name.contains(char::is_lowercase) {
        format!("write `token {name} = r\"…\";`, or `skip r\"…\";` in place of `-> skip`")
    } else if cursor.sees(":") {
        format!("write `{rule} {name} {{ a b, c }}` for `{name} : a b | c ;`")
    } else {
        keyword(name)?.to_owned()
    })
}

/// The next few trees, so that a file of nothing but errors is not read again for each.
fn nearby(cursor: Cursor<'_>) -> Cursor<'_> {
    let mut limit = cursor;
    (0..64).for_each(|_| limit.skip_tree());
    cursor.until(limit)
}

/// Where the `<` that has just been read is closed.
fn closing_angle(cursor: Cursor<'_>) -> Cursor<'_> {
    let (mut ahead, mut depth) = (nearby(cursor), 0);
    while !ahead.is_done() && (depth > 0 || !ahead.sees(">")) {
        depth += i32::from(ahead.sees("<")) - i32::from(ahead.sees(">"));
        ahead.skip_tree();
    }
    cursor.at(ahead)
}

fn keyword(name: &str) -> Option<&'static str> {
    Some(match name {
        "grammar" | "lexer" | "parser" => {
            "a grammar has no heading; what its actions share is declared as `arguments(name: Type);`"
        }
        "use" => "actions see the imports of the module around the grammar, so put `use` there",
        "match" => "tokens are declared one by one: `token NAME = r\"…\";` and `skip r\"…\";`",
        "extern" => "a lexer of your own is declared as `input tokens { type Token = MyToken; }`",
        "options" => "each setting is a declaration, such as `algorithm lalr;` or `ignore_case;`",
        _ => return None,
    })
}

/// Whether LALRPOP's `<name:` or `<mut name:` is next, which would pass for the start of arguments.
pub fn sees_binding(mut cursor: Cursor<'_>) -> bool {
    cursor.eat("<") && {
        cursor.eat_keyword("mut");
        cursor.skip();
        cursor.sees(":")
    }
}

/// Help for what is next in an alternative, which is no symbol.
pub fn at_symbol(mut cursor: Cursor<'_>) -> Option<String> {
    let start = cursor;
    if cursor.eat("<") {
        let inside = cursor.until(closing_angle(cursor));
        if inside.keyword() == Some("assoc") {
            return for_attribute("assoc").map(str::to_owned);
        }
        if !inside.find(&["@"]).is_done() {
            return at_symbol(inside.find(&["@"]));
        }
        let written = inside.spelled().replace(": ", ":");
        return Some(match inside.find(&[":"]).is_done() {
            true => format!("bind a value by name, as in `value:{written} => value`"),
            false => format!("a binding has no angle brackets: write `{written}`"),
        });
    }
    cursor.skip();
    let help = match (start.peek()?, cursor.keyword()) {
        (Kind::Mark('~', _), _) => "symbols follow each other with nothing between: `a b`",
        (Kind::Mark('=', _), _) if !start.sees("=>") => {
            "a value is bound with a colon: `name:symbol`, or `names:symbol+` for a list"
        }
        (Kind::Mark('@', _), _) => {
            "a location is `name:@start` or `name:@end`, and an action has its own in `span`"
        }
        (Kind::Mark('%', _), Some("prec")) => "write `#[prec(LEVEL)]` before the alternative",
        (Kind::Mark('%', _), Some("empty")) => "the empty alternative is written `()`",
        (Kind::Mark('#', _), Some(label)) => {
            return Some(format!("write `#[name({label})]` before the alternative"));
        }
        (Kind::Mark('!' | '&', _), _) => {
            "there are no predicates; for LALRPOP's `!`, write the symbol `error`"
        }
        (Kind::Mark('^', _), _) => "declare the literal as a token with `#[ignore_case]`",
        (Kind::Mark('\'', _), _) => "a literal stands in double quotes",
        (Kind::Mark(';', _), _) => "alternatives end with `,`, as match arms do",
        (Kind::Mark('-', _), _) if start.sees("->") => "an action follows `=>`",
        (Kind::Mark('.', _) | Kind::Open(Delimiter::Bracket, _), _) => {
            "characters are matched by a pattern, such as `r\"[a-z]\"`; an optional part is `(…)?`"
        }
        (Kind::Open(Delimiter::Brace, _), _) => {
            "an action follows `=>`; a repeated part is `(…)*`, and has no count"
        }
        _ => return None,
    };
    Some(help.to_owned())
}

/// Help for an attribute that we do not have.
pub fn for_attribute(name: &str) -> Option<&'static str> {
    matches!(name, "precedence" | "assoc")
        .then_some("levels are listed as `precedence { left \"+\" \"-\"; left \"*\"; }`")
}

/// Help for an action that is not Rust.
pub fn in_action(words: &[Word]) -> Option<&'static str> {
    let kinds: Vec<&Kind> = words.iter().map(|word| &word.kind).collect();
    kinds.windows(2).find_map(|pair| match pair {
        [Kind::Mark('<', true), Kind::Mark('>', _)] => {
            Some("there is no `<>`: bind each value, as in `a:expr`, and use its name")
        }
        [Kind::Mark('$', _), _] => {
            Some("there is no `$1` or `$$`: an action is an expression, as in `a:expr => -a`")
        }
        [Kind::Mark('@', _), Kind::Name(side)] if side == "L" || side == "R" => {
            Some("an action has its place in `span`")
        }
        _ => None,
    })
}
