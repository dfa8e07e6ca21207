//! The words of a yacc file.

use super::{File, Parsed, code, literal, syntax_error};
use crate::diagnostic::Place;
use crate::syntax::Placed;
use crate::syntax::limits::check_words;

/// A way to mention a symbol.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Spelling<'a> {
    Name(&'a str),
    Character(char),
    String(Quoted<'a>),
}

/// A string. Bison tells two apart by how they are written, so `"\x41"` is not `"A"`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Quoted<'a> {
    /// What it stands for.
    pub text: String,
    /// With its quotes and escapes.
    pub written: &'a str,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind<'a> {
    Symbol(Spelling<'a>),
    /// A name and the `:` after it. yacc needs no `;` between rules, so this is what starts one.
    Head(&'a str),
    Number(u32),
    /// Without its `%`, and with `-` for `_`.
    Directive(String),
    /// `{ … }`
    Code,
    /// `%?{ … }`
    Predicate,
    /// `%{ … %}`
    Prologue,
    /// `<type>`
    Tag,
    /// The first `%%`.
    Rules,
    /// `;`, `|`, `=`, or a `:` with no name before it.
    Mark(u8),
}

pub type Word<'a> = Placed<Kind<'a>>;

/// The words before the second `%%`. What is no word is noted in `file`.
pub fn words<'a>(text: &'a str, file: &mut File) -> Parsed<Vec<Word<'a>>> {
    let mut scanner = Scanner { text, at: 0, file };
    let (mut words, mut in_rules) = (Vec::<Word>::new(), false);
    while scanner.skip_blanks(code::comment)? {
        let start = scanner.at;
        let Some(value) = scanner.word()? else { continue };
        match (&value, words.last_mut()) {
            (Kind::Rules, _) if std::mem::replace(&mut in_rules, true) => {
                if !text[scanner.at..].trim().is_empty() {
                    scanner.file.code.push(Place::new(start..text.len()));
                }
                break;
            }
            (Kind::Mark(b':'), Some(last)) => {
                if let Kind::Symbol(Spelling::Name(name)) = last.value {
                    last.value = Kind::Head(name);
                    continue;
                }
            }
            _ => {}
        }
        let place = Place::new(start..scanner.at);
        check_words(words.len(), place)?;
        words.push(Word { value, place });
    }
    Ok(words)
}

struct Scanner<'a, 'f> {
    text: &'a str,
    at: usize,
    file: &'f mut File,
}

impl<'a> Scanner<'a, '_> {
    /// Skips white space and comments, which `comment` ends, and says whether anything is left.
    fn skip_blanks(&mut self, comment: fn(&[u8], usize) -> Option<usize>) -> Parsed<bool> {
        loop {
            self.take_while(char::is_whitespace);
            let (start, rest) = (self.at, &self.text[self.at..]);
            if !rest.starts_with("/*") && !rest.starts_with("//") {
                return Ok(!rest.is_empty());
            }
            self.close(comment(self.text.as_bytes(), start), 2, "comment")?;
            self.file.comments.push(Place::new(start..self.at));
        }
    }

    /// The next word, or `None` after something that means nothing to a grammar.
    fn word(&mut self) -> Parsed<Option<Kind<'a>>> {
        let (bytes, start) = (self.text.as_bytes(), self.at);
        Ok(Some(match &bytes[start..] {
            [b'%', b'%', ..] => self.advance(2, Kind::Rules),
            [b'%', b'{', ..] => self.prologue()?,
            [b'%', b'?', ..] => {
                self.at += 2;
                self.take_while(char::is_whitespace);
                let is_open = bytes.get(self.at) == Some(&b'{');
                let end = is_open.then(|| code::braces(bytes, self.at)).flatten();
                self.at = start;
                self.close(end, 2, "predicate").map(|()| Kind::Predicate)?
            }
            [b'%', ..] => {
                self.at += 1;
                Kind::Directive(self.take_while(is_in_name).replace('_', "-"))
            }
            [b'{', ..] => self.close(code::braces(bytes, start), 1, "`{`").map(|()| Kind::Code)?,
            [b'<', ..] => self.close(tag(bytes, start), 1, "`<`").map(|()| Kind::Tag)?,
            [b'\'', ..] => Kind::Symbol(Spelling::Character(self.character()?)),
            [b'"', ..] => Kind::Symbol(Spelling::String(self.quoted()?)),
            [b'_', b'(', b'"', ..] => {
                self.at += 2;
                let text = self.quoted()?;
                self.expect(b')', start)?;
                Kind::Symbol(Spelling::String(text))
            }
            [b'0'..=b'9', ..] => Kind::Number(self.number()?),
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => {
                Kind::Symbol(Spelling::Name(self.take_while(is_in_name)))
            }
            [mark @ (b':' | b';' | b'|' | b'='), ..] => self.advance(1, Kind::Mark(*mark)),
            _ => return self.skip_meaningless().map(|()| None),
        }))
    }

    /// Skips a comma, a `#line`, or the `[name]` by which an action refers to a symbol.
    fn skip_meaningless(&mut self) -> Parsed<()> {
        let (start, rest) = (self.at, &self.text[self.at..]);
        if rest.starts_with(',') {
            self.at += 1;
        } else if rest.starts_with("#line") {
            self.take_while(|c| c != '\n');
        } else if rest.starts_with('[') {
            self.at += 1;
            self.take_while(|c| is_in_name(c) || c.is_whitespace());
            self.expect(b']', start)?;
        } else {
            let found = rest.chars().next().unwrap_or_default();
            let place = Place::new(start..start + found.len_utf8());
            return Err(syntax_error(
                format!("{found:?} means nothing here in a yacc file"),
                place,
            ));
        }
        Ok(())
    }

    fn prologue(&mut self) -> Parsed<Kind<'a>> {
        let start = self.at;
        // This is where a file's title and licence often are.
        self.at += 2;
        self.skip_blanks(code::spliced_comment)?;
        self.at = start;
        self.close(code::prologue(self.text.as_bytes(), start), 2, "`%{`")?;
        self.file.code.push(Place::new(start..self.at));
        Ok(Kind::Prologue)
    }

    fn quoted(&mut self) -> Parsed<Quoted<'a>> {
        let start = self.at;
        self.close(code::quoted(self.text.as_bytes(), start), 1, "quote")?;
        let text = literal::unescape(&self.text[start + 1..self.at - 1]).ok_or_else(|| {
            syntax_error("this has an escape that is unknown or zero", Place::new(start..self.at))
        })?;
        Ok(Quoted { text, written: &self.text[start..self.at] })
    }

    fn character(&mut self) -> Parsed<char> {
        let start = self.at;
        self.quoted()?.text.parse().map_err(|_| {
            syntax_error("single quotes hold exactly one character", Place::new(start..self.at))
                .help("a longer token is written in double quotes")
                .into()
        })
    }

    fn number(&mut self) -> Parsed<u32> {
        let start = self.at;
        let digits = self.take_while(|c| c.is_ascii_alphanumeric());
        let number = match digits.strip_prefix("0x").or(digits.strip_prefix("0X")) {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => digits.parse(),
        };
        let place = Place::new(start..self.at);
        number.map_err(|_| syntax_error(format!("`{digits}` is no 32-bit number"), place))
    }

    fn advance(&mut self, length: usize, kind: Kind<'a>) -> Kind<'a> {
        self.at += length;
        kind
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = &self.text[self.at..];
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    fn expect(&mut self, bracket: u8, start: usize) -> Parsed<()> {
        if self.text.as_bytes().get(self.at) != Some(&bracket) {
            let message = format!("expected `{}` after this", bracket as char);
            return Err(syntax_error(message, Place::new(start..self.at)));
        }
        self.at += 1;
        Ok(())
    }

    /// Moves to the `end` of what the next `opening` bytes start.
    fn close(&mut self, end: Option<usize>, opening: usize, what: &str) -> Parsed<()> {
        let place = Place::new(self.at..self.at + opening);
        self.at = end.ok_or_else(|| syntax_error(format!("this {what} is never closed"), place))?;
        Ok(())
    }
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '_' | '.' | '-')
}

/// The end of the type whose `<` is at `start`. A C++ type can have more of them, and `->`.
fn tag(text: &[u8], start: usize) -> Option<usize> {
    let mut depth = 0;
    let last = (start..text.len()).find(|&at| {
        depth += isize::from(text[at] == b'<');
        depth -= isize::from(text[at] == b'>' && text[at - 1] != b'-');
        depth == 0
    })?;
    Some(last + 1)
}
