//! Random grammars whose values and log show all that a user can see of a parse.

use crate::rng::Rng;

/// How a grammar starts that has no `!` and no locations, whose imports differ.
pub const IMPORTABLE: &str = "// Importable.\n";

const TERMINALS: [&str; 6] = [r#""a""#, r#""b""#, r#""c""#, r#""d""#, r#""e""#, r#""f""#];

const EXTERN: &str = r#"extern {
    type Location = usize;
    type Error = String;
    enum (char, usize) {
        "f" => ('f', <usize>), "b" => ('b', _), "c" => ('c', ..), "a" => ('a', _), "e" => ('e', <usize>), "d" => ('d', _),
    }
}
"#;

const MACROS: &str = r#"
Sep<T, S>: Vec<T> = <mut v:(<T> S)*> <e:T?> => { v.extend(e); v };
#[inline] Pair<T> = T "f"? T;
Around<T> = "e" <T> "f";
If<K, T>: String = {
    "a" <T> if K == "x" => format!("x{:?}", <>),
    <b:"b"> <t:T> if K != "x" => format!("{:?}", (<>)),
    "c" if K ~~ "^[xy]$" => "c".to_owned(),
    "d" Around<T> if K !~ "x|q" => format!("{:?}-{:?}", <>),
};
"#;

struct Maker<'a> {
    rng: &'a mut Rng,
    rules: usize,
    is_importable: bool,
    actions: usize,
}

pub fn grammar(rng: &mut Rng) -> String {
    let (is_importable, rules) = (rng.one_in(3), 3 + rng.below(3));
    let mut text = if is_importable { IMPORTABLE } else { "" }.to_owned();
    text += "use lalrpop_util::ParseError;\ngrammar<'log>(log: &'log mut Vec<String>);\n";
    text += if rng.one_in(2) { EXTERN } else { "extern { type Error = String; }\n" };
    let mut maker = Maker { rng, rules, is_importable, actions: 0 };
    (0..rules).for_each(|rule| text += &maker.rule(rule));
    text + MACROS
}

impl Maker<'_> {
    /// The first two are `pub`. Names decide the order of inlining, so theirs are mixed.
    fn name(rule: usize) -> &'static str {
        ["First", "Second", "Z", "A", "M"][rule]
    }

    fn rule(&mut self, rule: usize) -> String {
        let (name, count) = (Self::name(rule), 1 + self.rng.below(4));
        let mut alternatives = Vec::from_iter((0..count).map(|_| self.alternative(rule)));
        let start = if rule < 2 {
            "pub "
        } else if self.rng.one_in(2) {
            "#[inline] "
        } else {
            ""
        };
        if start != "#[inline] " && self.rng.one_in(3) {
            alternatives[0].insert_str(0, "#[precedence(level=\"1\")] ");
            for level in 0..1 + self.rng.below(2) {
                let (side, mark) =
                    (self.rng.pick(&["left", "right", "none"]), self.rng.pick(&TERMINALS));
                let attributes = format!(
                    "#[precedence(level=\"{}\")] #[assoc(side=\"{side}\")]",
                    10 - 5 * level
                );
                alternatives.push(format!(
                    "{attributes} <{name}> {mark} <{name}> => format!(\"({{<>}} {{<>}})\")"
                ));
            }
        }
        format!("{start}{name}: String = {{\n    {}\n}};\n", alternatives.join(",\n    "))
    }

    fn alternative(&mut self, rule: usize) -> String {
        if rule + 1 < self.rules && self.rng.one_in(4) {
            return Self::name(rule + 1).to_owned();
        }
        let mut symbols = Vec::from_iter((0..self.rng.below(4)).map(|_| self.symbol(rule, 0)));
        if !self.rng.one_in(4) {
            symbols.insert(0, self.rng.pick(&TERMINALS).to_owned());
        }
        if !self.is_importable {
            let more = [("!", 4), ("@L", 2), ("@R", 2), ("@L", 4), ("@R", 4)];
            for (symbol, times) in more {
                if self.rng.one_in(times) {
                    symbols.insert(self.rng.below(symbols.len() + 1), symbol.to_owned());
                }
            }
        }
        let style = self.rng.below(4);
        for (position, symbol) in symbols.iter_mut().enumerate().filter(|_| style < 2) {
            if !self.rng.one_in(4) {
                *symbol = if style == 0 {
                    format!("<v{position}:{symbol}>")
                } else {
                    format!("<{symbol}>")
                };
            }
        }
        self.actions += 1;
        let (number, symbols) =
            (self.actions, if symbols.is_empty() { "()".to_owned() } else { symbols.join(" ") });
        let start =
            format!("{{ let text = format!(\"{number}{{:?}}\", (<>,)); log.push(text.clone());");
        match self.rng.one_in(5) {
            true => format!(
                "{symbols} =>? {start} if log.len() % 5 == 3 {{ Err(ParseError::User {{ error: text }}) }} else {{ Ok(text) }} }}"
            ),
            false => format!("{symbols} => {start} text }}"),
        }
    }

    fn symbol(&mut self, rule: usize, depth: usize) -> String {
        let inner = |maker: &mut Self| maker.symbol(rule, depth + 1);
        match self.rng.below(if depth < 2 { 18 } else { 11 }) {
            0..=5 => self.rng.pick(&TERMINALS).to_owned(),
            6..=9 if rule + 1 < self.rules => {
                Self::name(rule + 1 + self.rng.below(self.rules - rule - 1)).to_owned()
            }
            6..=9 => self.rng.pick(&TERMINALS).to_owned(),
            10 => Self::name(self.rng.below(self.rules)).to_owned(),
            11 | 12 => inner(self) + "?",
            13 => inner(self) + self.rng.pick(&["*", "+"]),
            14 | 15 => {
                let located = (!self.is_importable && self.rng.one_in(2))
                    .then(|| self.rng.pick(&["@L", "@R"]).to_owned());
                let mut parts = Vec::from_iter([inner(self), inner(self)]);
                parts.splice(1..1, located);
                let parts = parts
                    .into_iter()
                    .map(|it| if self.rng.one_in(2) { format!("<{it}>") } else { it });
                format!("({})", Vec::from_iter(parts).join(" "))
            }
            16 => format!("If<{}, {}>", self.rng.pick(&["\"x\"", "\"y\"", "\"xz\""]), inner(self)),
            _ => {
                self.rng.pick(&["Sep<_, \"f\">", "Pair<_>", "Around<_>"]).replace('_', &inner(self))
            }
        }
    }
}
