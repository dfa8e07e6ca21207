//! A piece of grammar for each row of docs/combinations.md. Any of them can be put together.

/// What a row adds to a grammar, and an input that needs it.
pub struct Feature {
    /// The row's heading.
    pub row: &'static str,
    declarations: &'static str,
    /// Alternatives of `item`. Each gives a `String`.
    items: &'static str,
    /// Whole items, with their last `;` left out.
    pub sample: &'static str,
    /// Their values, with a space between.
    pub value: &'static str,
    /// Words from the error where the row says no.
    pub reason: &'static str,
}

const PLAIN: Feature =
    Feature { row: "", declarations: "", items: "", sample: "", value: "", reason: "" };

/// Every row.
pub const FEATURES: &[Feature] = &[
    Feature {
        row: "`precedence`",
        declarations: r#"
            precedence { left "-"; right "^"; }
            rule sum: String {
                a:sum "-" b:sum => format!("({a}-{b})"),
                a:sum "^" b:sum => format!("({a}^{b})"),
                name,
            }"#,
        items: r#""calc" sum:sum end => sum,"#,
        sample: "calc a - b - c ^ d ^ e",
        value: "((a-b)-(c^(d^e)))",
        ..PLAIN
    },
    Feature {
        row: "`#[greedy]`",
        declarations: r#"
            rule choice: String {
                "when" a:choice => format!("[{a}]"),
                #[greedy] "when" a:choice "else" b:choice => format!("[{a}|{b}]"),
                name,
            }"#,
        items: r#""pick" choice:choice end => choice,"#,
        sample: "pick when when a else b",
        value: "[[a|b]]",
        ..PLAIN
    },
    Feature {
        row: "parameters and `#[inline]`",
        declarations: r#"
            rule parens<T>: Vec<T> { "(" all:T ** "," ")" => all }
            #[inline] rule sign: usize { "+" => 1, () => 0 }"#,
        items: r#""list" sign:sign all:parens<name> end => format!("{sign}{}", all.concat()),"#,
        sample: "list + (a, b)",
        value: "1ab",
        ..PLAIN
    },
    Feature {
        row: "`state` and failing actions",
        declarations: "error core::num::TryFromIntError;",
        items: r#""count" name:name end => { state.push(name); u8::try_from(state.len())?.to_string() }"#,
        sample: "count z",
        value: "1",
        ..PLAIN
    },
    Feature {
        row: "`error` and `#[message]`",
        items: r#"
            "try" name:name end => name,
            "try" error end => "?".to_owned(),
            #[message("write `try`")] "attempt" name:name end => name,"#,
        sample: "try a",
        value: "a",
        ..PLAIN
    },
    Feature {
        row: "delimited tokens",
        declarations: r#"
            #[nested] skip COMMENT = "/*" .. "*/";
            token LONG = "[" "="* "[" .. "]" "="* "]";"#,
        items: "long:LONG end => text(long),",
        sample: "/* a /* é */ b */ [=[]]é]=]",
        value: "[=[]]é]=]",
        ..PLAIN
    },
    Feature {
        row: "modes",
        declarations: r#"
            #[push(string)] token QUOTE = "'";
            #[pop] token END_OF_HOLE = "}";
            mode string {
                token TEXT = r"[^'{]+";
                #[push(main)] token HOLE = "{";
                #[pop] token UNQUOTE = "'";
            }
            rule string: String { QUOTE parts:part* UNQUOTE => parts.concat() }
            rule part: String { part:TEXT => text(part), "{" inside:(string | name) "}" => inside }"#,
        items: "string:string end => string,",
        sample: "'a;{ 'é{c}' }d'",
        value: "a;écd",
        ..PLAIN
    },
    Feature {
        row: "`indentation`",
        declarations: "indentation { newline NEWLINE; indent INDENT; dedent DEDENT; }",
        items: r#"
            "block" ":" NEWLINE INDENT inside:item+ DEDENT => format!("<{}>", inside.concat()),"#,
        sample: "block:\n  block:\n    say a;\n  say b",
        value: "<<a>b>",
        ..PLAIN
    },
    Feature {
        row: "`input bytes`",
        declarations: r#"input bytes; token TWO_BYTES = r"%[\x80-\xFF]{2}";"#,
        items: "bytes:TWO_BYTES end => bytes.len().to_string(),",
        sample: "%é",
        value: "3",
        ..PLAIN
    },
    Feature {
        row: "types that borrow `'input`",
        items: r#""names" all:NAME+ end => all.into_iter().map(text).collect(),"#,
        sample: "names a b",
        value: "ab",
        reason: "a stream reuses its buffer",
        ..PLAIN
    },
    Feature {
        row: "a `with` function",
        declarations: r#"token COUNTED = r"[0-9]H" with counted;"#,
        items: "counted:COUNTED end => text(counted),",
        sample: "3H;@;",
        value: "3H;@;",
        ..PLAIN
    },
    Feature {
        row: "`soft`",
        declarations: r#"soft "match";"#,
        items: r#""match" name:name end => name, name:name "!" end => name + "!","#,
        sample: "match match;\nmatch!",
        value: "match match!",
        ..PLAIN
    },
    Feature {
        row: "`contextual`",
        declarations: r#"
            contextual ">>";
            rule ty: String { name:name inside:("<" ty ">")? => name + &inside.unwrap_or_default() }"#,
        items: r#""shift" ">>" ty:ty end => ty,"#,
        sample: "shift >> a<b<c>>",
        value: "abc",
        ..PLAIN
    },
    Feature {
        row: "a token with an `if`",
        declarations: "token TYPE = NAME if is_declared;",
        items: r#"
            "typedef" name:name end => { state.push(name); "def".to_owned() }
            ty:TYPE name:name end => text(ty) + &name,"#,
        sample: "typedef t;\nt x",
        value: "def tx",
        ..PLAIN
    },
];

/// What the pieces need around the grammar.
pub const SUPPORT: &str = "
    fn text(token: &(impl AsRef<[u8]> + ?Sized)) -> String {
        String::from_utf8_lossy(token.as_ref()).into_owned()
    }

    #[allow(dead_code)]
    fn counted<Text: AsRef<[u8]> + ?Sized>(opening: &Text, rest: &Text) -> Option<usize> {
        Some(usize::from(opening.as_ref()[0] - b'0')).filter(|&count| count <= rest.as_ref().len())
    }

    #[allow(dead_code)]
    fn is_declared(state: &[String], name: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        state.contains(&text(name))
    }
";

/// The grammar that has all of `features`.
pub fn grammar(features: &[&Feature], algorithm: &str, has_tree: bool) -> String {
    let join = |part: fn(&Feature) -> &str| features.iter().map(|it| part(it)).collect::<String>();
    let (declarations, items) = (join(|it| it.declarations), join(|it| it.items));
    let tree = if has_tree { "tree ast;" } else { "" };
    let newline = if declarations.contains("NEWLINE") { "NEWLINE" } else { "" };
    format!(
        r#"algorithm {algorithm}; {tree} state Vec<String>;
        skip r"[ \n]+";
        token NAME = r"[a-z]+";
        pub rule file: String {{ items:item* => items.join(" ") }}
        rule item: String {{ "say" name:name end => name, {items} }}
        rule name: String {{ name:NAME => text(name) }}
        rule end {{ ";" {newline} }}
        {declarations}"#
    )
}
