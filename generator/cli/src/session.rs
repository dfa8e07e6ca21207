//! One run of a command on one grammar: reading it, and reporting what was found.

use crate::analysis::{Analysis, Method};
use crate::args::{Format, GrammarOptions};
use crate::console::Console;
use crate::files::{is_same_file, replace_file};
use crate::run::{Input, InputError, spell_out};
use crate::show::json;
use crate::stop::Stop;
use crate::text::grid::Grid;
use crate::text::names::Names;
use serde_json::Value;
use std::io::{self, Write};
use std::path::Path;
use tablature_generator::diagnostic::codes::{grammar::UNUSED_RULE, syntax::UNREADABLE};
use tablature_generator::diagnostic::{Diagnostic, Diagnostics, Source};
use tablature_generator::explain::Subject;
use tablature_generator::grammar::Grammar;
use tablature_generator::lexer::{self, Lexer};
use tablature_generator::ll::Rewriting;
use tablature_generator::syntax::bnf::{self, Spacing};
use tablature_generator::syntax::{self, Dialect, Document};
use tablature_generator::{lr, pipeline};

/// A grammar file, what has been found in it so far, and where results go.
pub struct Session<'a> {
    pub options: &'a GrammarOptions,
    pub format: Format,
    pub out: &'a mut Console,
    /// What is printed at the end under `--format json`.
    pub json: json::Object,
    pub source: Source,
    pub document: Document,
    pub diagnostics: Diagnostics,
    /// How many of the diagnostics have been printed.
    shown: usize,
}

impl<'a> Session<'a> {
    /// Reads the grammar, runs `command`, and prints the diagnostics or the JSON object.
    pub fn run(
        options: &'a GrammarOptions,
        format: Format,
        out: &'a mut Console,
        command: impl FnOnce(&mut Self) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let (source, document, diagnostics) = read(options)?;
        let json = json::Object::default();
        let mut session =
            Self { options, format, out, json, source, document, diagnostics, shown: 0 };
        let result = command(&mut session);
        if let Err(Stop::Usage(_) | Stop::Io(_)) = result {
            return result;
        }
        session.show_diagnostics();
        if session.is_json() {
            let found = session.diagnostics.iter().filter(|it| options.wants(it));
            let found = found.map(|it| json::diagnostic(it, &session.source));
            session.json.set("diagnostics", found.collect::<Value>());
            session.json.write(session.out)?;
        }
        result.and(Ok(session.diagnostics.checkpoint()?))
    }

    pub fn is_json(&self) -> bool {
        self.format == Format::Json
    }

    /// Prints the diagnostics that are new, unless they go into the JSON object.
    pub fn show_diagnostics(&mut self) {
        for diagnostic in self.diagnostics.iter().skip(self.shown) {
            if self.options.wants(diagnostic) && self.format != Format::Json {
                self.out.complain(&(diagnostic.render(&self.source, self.out.error_style) + "\n"));
            }
            self.shown += 1;
        }
    }

    /// The method asked for, or else the grammar's own.
    pub fn method(&self) -> Method {
        let own = Method::from(pipeline::algorithm_for(&self.document, None));
        let implied = if self.options.no_rewrite && !own.is_ll() { Method::Ll1 } else { own };
        self.options.algorithm.unwrap_or(implied)
    }

    pub fn rewriting(&self) -> Rewriting {
        if self.options.no_rewrite { Rewriting::Off } else { Rewriting::On }
    }

    /// The grammar, if it is fit for a parser.
    pub fn grammar(&mut self) -> Result<Grammar, Stop> {
        let judge = self.method().lr().unwrap_or(lr::Method::Minimal);
        let top_down = self.method().is_ll().then(|| pipeline::Method::Ll(self.rewriting()));
        let method = top_down.unwrap_or(pipeline::Method::Lr(judge));
        Ok(pipeline::expand(&self.document, method, &mut self.diagnostics)?.0)
    }

    /// The grammar and its lexer, where each token that has no pattern matches its own name.
    pub fn grammar_for_input(&mut self) -> Result<(Grammar, Lexer), Stop> {
        let mut grammar = self.grammar()?;
        spell_out(&mut grammar);
        let lexer = self.lexer(&grammar)?;
        // These are the names that an input's tokens and errors are reported with.
        let names = grammar.distinct_token_names();
        grammar.tokens.iter_mut().zip(&names).for_each(|(token, name)| token.name.clone_from(name));
        Ok((grammar, lexer))
    }

    /// The names that suit the format.
    pub fn names<'g>(&self, grammar: &'g Grammar) -> Names<'g> {
        if self.is_json() { Names::bare(grammar) } else { Names::written(grammar) }
    }

    pub fn lexer(&mut self, grammar: &Grammar) -> Result<Lexer, Stop> {
        let diagnostics = &mut self.diagnostics;
        Ok(self.out.during("building the lexer", || lexer::build(grammar, diagnostics))?)
    }

    /// What the method makes of the grammar. Conflicts are reported, but do not stop the command.
    pub fn analyse(&mut self, grammar: &Grammar, lexer: &Lexer) -> Result<Analysis, Stop> {
        let (method, rewriting) = (self.method(), self.rewriting());
        let subject = Subject { document: &self.document, grammar, lexer };
        let work = || Analysis::explained(subject, method, rewriting, &mut self.diagnostics);
        Ok(self.out.during(&format!("analysing the grammar as {}", method.title()), work)?)
    }

    /// Prints the `errors` of `input`, or puts them in the JSON object. Fails if there are any.
    pub fn report(&mut self, input: &Input, errors: &[InputError]) -> Result<(), Stop> {
        if self.is_json() {
            self.json.set_array("errors", input.errors_as_json(errors));
        } else {
            input.complain(self.out, errors);
        }
        if errors.is_empty() { Ok(()) } else { Err(Stop::Fault) }
    }

    /// Prints a table in the format asked for.
    pub fn print(&mut self, grid: &Grid) -> io::Result<()> {
        match self.format {
            Format::Markdown => grid.write_markdown(self.out),
            Format::Csv => grid.write_csv(self.out),
            _ => grid.write_text(self.out),
        }
    }

    /// Sends `text` to a file if there is one, else into the JSON object as `key` or to the output.
    pub fn deliver(
        &mut self,
        key: &'static str,
        text: String,
        path: Option<&Path>,
    ) -> Result<(), Stop> {
        if is_same_file(path, Some(&self.options.file)) {
            return Err(Stop::Usage("the output would overwrite the grammar".to_owned()));
        }
        match path.filter(|&path| path != Path::new("-")) {
            None if self.is_json() => self.json.set(key, text),
            None => self.out.write_all(text.as_bytes())?,
            Some(path) => replace_file(path, &text)?,
        }
        Ok(())
    }
}

impl GrammarOptions {
    /// What decides the meaning of the grammar, beyond its text.
    pub fn configuration(&self) -> syntax::Configuration {
        let mut configuration = syntax::Configuration::default().with_features(&self.features);
        if syntax::dialect_of(&self.file.to_string_lossy()) == Dialect::Lalrpop {
            configuration.lalrpop = tablature_generator::build::lalrpop_release(&self.file);
        }
        configuration
    }

    /// Whether to report `diagnostic`. What `--start` leaves out is unused on purpose.
    fn wants(&self, diagnostic: &Diagnostic) -> bool {
        self.start.is_none() || diagnostic.code != UNUSED_RULE
    }
}

fn read(options: &GrammarOptions) -> Result<(Source, Document, Diagnostics), Stop> {
    let mut diagnostics = Diagnostics::default();
    let name = options.file.display().to_string();
    let configuration = options.configuration();
    let (source, mut document) =
        syntax::read_file(&options.file, &name, Some(&configuration), &mut diagnostics);
    if let Some(error) = diagnostics.iter().find(|found| found.code == UNREADABLE) {
        return Err(Stop::Usage(error.message.clone()));
    }
    if let (true, Dialect::Bnf, Some(file)) =
        (options.compact, document.settings.dialect, source.main())
    {
        diagnostics = Diagnostics::default();
        document = bnf::read_text(&file.text, Spacing::Compact, &mut diagnostics);
    }
    if let (Some(start), Ok(())) = (&options.start, diagnostics.checkpoint()) {
        let names = document.rules.iter().map(|rule| rule.name.value.as_str());
        if !names.clone().any(|name| name == start) {
            return Err(Stop::unknown("rule", start, names));
        }
        for rule in &mut document.rules {
            rule.visibility =
                (rule.name.value == *start).then(|| "pub".parse().unwrap_or_default());
        }
    }
    if let Some(value) = options.max_states {
        document.settings.max_states = Some(syntax::Placed { value, place: Default::default() });
    }
    Ok((source, document, diagnostics))
}
