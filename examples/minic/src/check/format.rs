//! `printf`'s first argument: a third small grammar.

use crate::value::{Scalar, Word};

/// A format, as written and as parts.
#[derive(Clone, Debug, PartialEq)]
pub struct Format {
    pub quoted: String,
    parts: Vec<Part>,
}

#[derive(Clone, Debug, PartialEq)]
enum Part {
    Text(String),
    Number { ty: Scalar, flag: Option<char>, width: usize, precision: usize },
}

tablature::grammar! {
    token TEXT = r"[^%\\]+";
    token INT = r"%[-0]?([1-9][0-9]?)?d";
    token DOUBLE = r"%[-0]?([1-9][0-9]?)?(\.[0-9]{1,2})?l?f";

    pub(self) rule parts: Vec<Part> { part* }

    rule part: Part {
        text:TEXT => Part::Text(text.into()),
        "%%" => Part::Text("%".into()),
        "\\n" => Part::Text("\n".into()),
        "\\t" => Part::Text("\t".into()),
        escape:r#"\\["'\\]"# => Part::Text(escape[1..].into()),
        written:INT => number(Scalar::Int, written),
        written:DOUBLE => number(Scalar::Double, written),
    }
}

fn number(ty: Scalar, written: &str) -> Part {
    let options = written.trim_matches(['%', 'd', 'l', 'f']);
    let (width, precision) = options.split_once('.').unwrap_or((options, "6"));
    let flag = width.chars().next().filter(|first| "-0".contains(*first));
    let [width, precision] =
        [width, precision].map(|digits| digits.trim_start_matches('-').parse().unwrap_or(0));
    Part::Number { ty, flag, width, precision }
}

impl Format {
    /// Reads a string literal, or says what is wrong with it.
    pub fn new(quoted: &str) -> Result<Self, String> {
        let text = &quoted[1..quoted.len() - 1];
        let parts = parse_parts(text).map_err(|error| {
            let found: String = text[error.span().start..].chars().take(2).collect();
            format!("`printf` here has `%d`, `%f`, `%%`, `\\n` and `\\t`, but no `{found}`")
        })?;
        Ok(Self { quoted: quoted.to_owned(), parts })
    }

    /// The type of each argument that it takes.
    pub fn types(&self) -> impl Iterator<Item = Scalar> {
        self.parts.iter().filter_map(|part| match part {
            Part::Number { ty, .. } => Some(*ty),
            Part::Text(_) => None,
        })
    }

    /// What `printf` prints for `arguments`.
    pub fn apply(&self, arguments: &[Word]) -> String {
        let mut arguments = arguments.iter().copied();
        let print = |part: &Part| match *part {
            Part::Text(ref text) => text.clone(),
            Part::Number { ty, flag, width, precision } => {
                let word = arguments.next().unwrap_or_default();
                let plain = match (ty, word.double()) {
                    (Scalar::Int, _) => word.int().to_string(),
                    (_, nan) if nan.is_nan() => {
                        if nan.is_sign_negative() { "-nan" } else { "nan" }.to_owned()
                    }
                    (_, double) => format!("{double:.precision$}"),
                };
                let (sign, digits) = plain.split_at(usize::from(plain.starts_with('-')));
                match flag {
                    Some('-') => format!("{plain:<width$}"),
                    Some(_) if !digits.starts_with(['i', 'n']) => {
                        format!("{sign}{digits:0>0$}", width.saturating_sub(sign.len()))
                    }
                    _ => format!("{plain:>width$}"),
                }
            }
        };
        self.parts.iter().map(print).collect()
    }
}
