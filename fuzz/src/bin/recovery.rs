//! Generated parsers that recover.
//!
//! An input is a byte that chooses the language, two that choose the options, and the text.

#![no_main]

#[path = "../parsers.rs"]
mod parsers;

use std::fmt::{Debug, Display};
use std::ops::Range;
use tablature::tree::{Kind, Tree};
use tablature::{Report, Strategy};
use tablature_fuzz::outcome::{Cause, Fault, Input, fails_for};
use tablature_tests::random::Rng;

tablature_fuzz::target!(check);

/// A parser with the options.
macro_rules! parser {
    ($language:ident::$algorithm:ident, $options:expr) => {
        parsers::$language::$algorithm::all_parser()
            .with_strategies(&$options.strategies)
            .with_max_errors($options.max_errors)
            .with_growing_stack($options.depth)
    };
}

/// Checks each algorithm alone, and gives what each of those in brackets recovered.
macro_rules! recover {
    ($language:ident, $input:expr, $options:expr) => {
        recover!($language, $input, $options, [ll1, lalr, lr1], trees [ll1, lalr])
    };
    ($language:ident, $input:expr, $options:expr, [$($all:ident),*], trees [$($trees:ident),*]) => {{
        let (input, options) = ($input, $options);
        let parsed = parsers::$language::descent::parse_all(input, &mut false);
        let parsed = parsed.map_err(|error| Fault::new(&error, input));
        let recovered = [$({
            let (mut failed, mut reports) = (false, Vec::new());
            let value = parser!($language::$all, options)
                .with_state(&mut failed)
                .recover(input, |report| reports.push(Said::new(&report, input)));
            let recovered = Recovered { value, failed, reports };
            recovered.check(&parsed, options);

            let plain = parsers::$language::$all::parse_all(input, &mut false);
            let plain = plain.map_err(|error| Fault::new(&error, input));
            if !fails_for(Cause::Room, &parsed) && !fails_for(Cause::Room, &plain) {
                assert_eq!(plain, parsed, "the algorithms parse alike");
            }
            recovered
        }),*];
        let mut with_actions = recovered.iter();
        $({
            let mut reports = Vec::new();
            let tree = parser!($language::$trees, options)
                .recover_tree(input, |report| reports.push(Said::new(&report, input)));
            with_actions.next().unwrap().check_tree(tree, &reports, input, options);
        })*
        recovered
    }};
}

fn check(bytes: &[u8]) {
    let [language, high, low, bytes @ ..] = bytes else { return };
    let options = &Options::new(u16::from_be_bytes([*high, *low]));
    let text = &*String::from_utf8_lossy(bytes);
    let [ll1, lalr, lr1] = match language % 5 {
        0 => recover!(outline, text, options),
        1 => recover!(packets, bytes, options),
        2 => {
            // Precedence lets the algorithms complete a sentence in different ways.
            for recovered in recover!(script, text, options) {
                recovered.check_edits(text, options);
            }
            return;
        }
        3 => recover!(template, text, options),
        _ => recover!(typed, text, options),
    };
    // Longer input can nest so deeply that they may differ.
    if bytes.len() < 120 && options.depth == usize::MAX {
        assert_eq!(ll1, lalr, "the algorithms repair alike, with {options:?}");
        assert_eq!(lalr, lr1, "the algorithms repair alike, with {options:?}");
    }
}

#[derive(Debug)]
struct Options {
    strategies: Vec<Strategy>,
    max_errors: usize,
    depth: usize,
}

impl Options {
    fn new(seed: u16) -> Self {
        use Strategy::{LeastCost, Panic, Phrase, Productions};
        let mut rng = Rng(seed.into());
        let strategies = if rng.one_in(3) {
            (0..rng.below(4)).map(|_| rng.pick(&[Productions, Phrase, LeastCost, Panic])).collect()
        } else {
            vec![Productions, LeastCost, Panic]
        };
        let max_errors = rng.pick(&[1, 3, 20, 20, 100]);
        Self {
            strategies,
            max_errors,
            depth: if rng.one_in(8) { rng.below(20) } else { usize::MAX },
        }
    }
}

/// A report.
#[derive(Debug, PartialEq)]
struct Said {
    fault: Fault,
    snippet: String,
    edits: Vec<(Range<usize>, &'static str)>,
}

impl Said {
    fn new<E: Debug + Display>(report: &Report<E>, input: &(impl Input + ?Sized)) -> Self {
        let edits: Vec<_> = report.edits().iter().map(|edit| (edit.span(), edit.text())).collect();
        assert!(edits.is_sorted_by(|a, b| a.0.end <= b.0.start), "edits overlap: {report:?}");
        let spans = edits.iter().map(|edit| edit.0.clone()).chain(report.opening());
        spans.chain([report.span()]).for_each(|span| input.assert_has(span));
        let snippet = report.snippet(input).to_string();
        Self { fault: Fault::new(report.error(), input), snippet, edits }
    }
}

/// What `recover` gave.
#[derive(Debug, PartialEq)]
struct Recovered {
    value: Option<String>,
    /// Whether an action failed.
    failed: bool,
    reports: Vec<Said>,
}

impl Recovered {
    fn check(&self, parsed: &Result<String, Fault>, options: &Options) {
        assert!(self.reports.len() <= options.max_errors, "{self:#?} with {options:?}");
        assert!(self.value.is_some() || !self.reports.is_empty(), "it gave up without a word");
        if options.depth < usize::MAX || fails_for(Cause::Room, parsed) {
            return;
        }
        let mut faults = self.reports.iter().map(|said| &said.fault);
        let is_capped = self.reports.len() == options.max_errors;
        match (parsed, faults.clone().find(|fault| fault.cause == Cause::Input)) {
            (Ok(value), _) => assert_eq!((self.value.as_ref(), faults.next()), (Some(value), None)),
            (Err(error), first) if error.cause == Cause::Input => {
                assert!(first.map_or(is_capped, |it| it == error), "{error:?} in {self:#?}");
            }
            (Err(error), None) if !is_capped => assert_eq!(faults.next(), Some(error)),
            // A repair further on can change the alternative at which `parse` stops.
            (Err(_), _) => assert!(faults.next().is_some()),
        }
        if options.strategies.contains(&Strategy::Panic) {
            assert_eq!(self.value.is_none(), self.failed, "panic mode never fails: {self:#?}");
        }
    }

    fn check_tree<K: Kind<Text: Input>>(
        &self,
        tree: Option<Tree<'_, K>>,
        reports: &[Said],
        input: &K::Text,
        options: &Options,
    ) {
        if options.depth == usize::MAX {
            assert!(tree.is_some(), "any input gives a tree");
            assert!(self.failed || reports == self.reports, "{reports:#?}\n{self:#?}");
        }
        let Some(tree) = tree else { return assert!(!reports.is_empty()) };
        let leaves = tree.root().tokens().flat_map(|token| token.text().as_ref());
        assert!(leaves.eq(input.as_ref()), "the tree prints back:\n{tree:?}");
        for node in tree.root().preorder().filter(|node| !node.is_token()) {
            let Range { start, end } = node.span();
            let reached = node.children().try_fold(start, |reached, child| {
                (child.parent() == Some(node) && child.span().start == reached)
                    .then_some(child.span().end)
            });
            assert_eq!(reached, Some(end), "children fill their node:\n{tree:?}");
        }
        let is_flawed = tree.root().preorder().any(|node| node.is_error() || node.is_missing());
        assert!(!is_flawed || !reports.is_empty(), "a repair went unreported:\n{tree:?}");
    }

    /// The quick fixes mend a script, if every report has some.
    fn check_edits(&self, text: &str, options: &Options) {
        let is_whole = self.value.is_some() && self.reports.len() < options.max_errors;
        if !is_whole || self.reports.iter().any(|said| said.edits.is_empty()) {
            return;
        }
        let mut mended = text.to_owned();
        for (span, new) in self.reports.iter().flat_map(|said| &said.edits).rev() {
            mended.replace_range(span.clone(), &format!(" {new} "));
        }
        let parsed = parsers::script::lr1::parse_all(&mended, &mut false);
        let parsed = parsed.map_err(|error| Fault::new(&error, &*mended));
        assert!(!fails_for(Cause::Input, &parsed), "{mended:?} gives {parsed:?}\n{self:#?}");
    }
}
