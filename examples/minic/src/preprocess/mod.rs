//! Preprocessing: comments go, `#include` brings files in, and `#define`d names are replaced.

use crate::source::{File, Origin, Source};
use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The most pieces, macros and files that are gone through. Each can double what the last made.
const MAX_STEPS: usize = 2_000_000;
/// The deepest nesting of files, or of macros.
const MAX_DEPTH: usize = 200;

/// The bytes of one token.
type Piece = std::ops::Range<usize>;

enum Line {
    Directive(Piece, Vec<Piece>),
    Text(Vec<Piece>),
}

tablature::grammar!("src/preprocess/lines.grammar");

/// The text of the program in `path`, or an error with its snippet.
pub fn file(path: &Path) -> Result<Source, String> {
    let mut preprocessor = Preprocessor::default();
    let file = read(path).map_err(|message| format!("error: {message}"))?;
    preprocessor.file(path, &file)?;
    // An error at the end of the input needs a place too.
    let end = file.text.trim_end().len();
    preprocessor.source.push("", Origin { file, bytes: end..end });
    Ok(preprocessor.source)
}

fn read(path: &Path) -> Result<Rc<File>, String> {
    let name = path.display().to_string();
    let bytes = std::fs::read(path).map_err(|cause| format!("cannot read `{name}`: {cause}"))?;
    if bytes.contains(&0) {
        return Err(format!("`{name}` has zero bytes, as UTF-16 does: save it as UTF-8"));
    }
    Ok(Rc::new(File { name, text: String::from_utf8_lossy(&bytes).into_owned() }))
}

#[derive(Default)]
struct Preprocessor {
    source: Source,
    macros: HashMap<String, Rc<[String]>>,
    /// The files and the macros that are being gone through, outermost first.
    including: Vec<PathBuf>,
    expanding: Vec<String>,
    steps: usize,
}

impl Preprocessor {
    fn file(&mut self, path: &Path, file: &Rc<File>) -> Result<(), String> {
        let lines =
            parse_lines(&file.text).map_err(|error| file.snippet(error.span(), error.message()))?;
        self.including.push(path.canonicalize().unwrap_or_else(|_| path.to_owned()));
        for line in lines {
            match line {
                Line::Directive(whole, pieces) => self.directive(path, file, whole, &pieces)?,
                Line::Text(pieces) => self.text(file, &pieces)?,
            }
        }
        self.including.pop();
        Ok(())
    }

    fn directive(
        &mut self,
        path: &Path,
        file: &File,
        whole: Piece,
        pieces: &[Piece],
    ) -> Result<(), String> {
        let error = |message: &str| file.snippet(whole.clone(), message);
        let words: Vec<&str> = pieces.iter().map(|piece| &file.text[piece.clone()]).collect();
        match words[..] {
            [] | ["include", "<", "stdio", ".", "h", ">"] => {}
            ["include", quoted] if quoted.starts_with('"') => {
                let path = path.with_file_name(quoted.trim_matches('"'));
                let included = read(&path).map_err(|message| error(&message))?;
                if path.canonicalize().is_ok_and(|path| self.including.contains(&path)) {
                    return Err(error(&format!(
                        "include cycle: {quoted} is already being included"
                    )));
                }
                self.step(self.including.len(), included.text.len()).map_err(error)?;
                self.file(&path, &included)?;
            }
            ["include", ..] => {
                return Err(error("only `\"file\"` and `<stdio.h>` can be included"));
            }
            ["define", _, "(", ..] if pieces[1].end == pieces[2].start => {
                return Err(error("a macro cannot have parameters"));
            }
            ["define", name, ref body @ ..]
                if name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_') =>
            {
                self.macros
                    .insert(name.to_owned(), body.iter().map(|word| word.to_string()).collect());
            }
            ["define", ..] => return Err(error("`#define` needs a name")),
            _ => return Err(error("the only directives are `#define` and `#include`")),
        }
        Ok(())
    }

    /// Copies a line, with its indentation, and a space wherever it had anything between two pieces.
    fn text(&mut self, file: &Rc<File>, pieces: &[Piece]) -> Result<(), String> {
        let Some(first) = pieces.first() else { return Ok(()) };
        let origin = |bytes| Origin { file: file.clone(), bytes };
        let before = &file.text[..first.start];
        self.source.push(
            &before[before.trim_end_matches([' ', '\t']).len()..],
            origin(first.start..first.start),
        );
        let mut end = first.start;
        for piece in pieces {
            if piece.start > end {
                self.source.push(" ", origin(end..end));
            }
            self.word(&file.text[piece.clone()], &origin(piece.clone()))
                .map_err(|message| file.snippet(piece.clone(), message))?;
            end = piece.end;
        }
        self.source.push("\n", origin(end..end));
        Ok(())
    }

    fn word(&mut self, word: &str, origin: &Origin) -> Result<(), &'static str> {
        self.step(self.expanding.len(), word.len())?;
        // A macro is not expanded inside itself.
        let body =
            self.macros.get(word).filter(|_| self.expanding.iter().all(|outer| outer != word));
        let Some(body) = body.cloned() else {
            // With `#define N -1`, `-N` must not become `--1`.
            let is_mark = |character: char| "+-*/%<>=!&|".contains(character);
            if self.source.text.ends_with(is_mark) && word.starts_with(is_mark) {
                self.source.push(" ", origin.clone());
            }
            self.source.push(word, origin.clone());
            return Ok(());
        };
        self.expanding.push(word.to_owned());
        for (position, inner) in body.iter().enumerate() {
            if position > 0 {
                self.source.push(" ", origin.clone());
            }
            self.word(inner, origin)?;
        }
        self.expanding.pop();
        Ok(())
    }

    fn step(&mut self, depth: usize, bytes: usize) -> Result<(), &'static str> {
        self.steps += 1 + bytes / 16;
        match depth {
            MAX_DEPTH => Err("this is nested too deeply"),
            _ if self.steps > MAX_STEPS => Err("the program grows too large here"),
            _ => Ok(()),
        }
    }
}
