//! Gives each grammar to LALRPOP and to `tablature-lalrpop`, and lists the pairs of parsers.

mod lexers;
#[path = "../../src/random/rng.rs"]
mod rng;
mod rules;

use rng::Rng;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use tablature_generator::diagnostic::Diagnostics;
use tablature_generator::diagnostic::codes::grammar::UNUSED_RULE;
use tablature_generator::{Algorithm, pipeline, syntax};

fn main() {
    println!("cargo::rerun-if-changed=build");
    println!("cargo::rerun-if-changed=grammars");
    println!("cargo::rerun-if-env-changed=SEED");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets it"));
    let mut rng = Rng(std::env::var("SEED").map_or(1, |seed| seed.parse().expect("a number")));
    let mut cases = Cases { out, modules: String::new(), list: String::new(), count: 0 };
    for entry in Path::new("grammars").read_dir().expect("the folder is there") {
        let path = entry.expect("it can be read").path();
        let name = path.file_stem().expect("it has a name").to_string_lossy();
        let text = std::fs::read_to_string(&path).expect("it is text");
        assert!(cases.generate(&name, &text), "LALRPOP refuses {name}");
    }
    for (wanted, make) in [(100, rules::grammar as fn(&mut Rng) -> String), (130, lexers::grammar)]
    {
        while cases.count < wanted {
            cases.add(&make(&mut rng));
        }
    }
    let all = format!("{}\nconst CASES: &[Case] = &[{}];", cases.modules, cases.list);
    std::fs::write(cases.out.join("all.rs"), all).expect("it can be written");
}

struct Cases {
    out: PathBuf,
    modules: String,
    list: String,
    count: usize,
}

impl Cases {
    /// Adds the random grammar `text`, unless it has conflicts or unused rules.
    fn add(&mut self, text: &str) {
        let (name, mut diagnostics) = (format!("random_{}", self.count), Diagnostics::default());
        let (_, document) = syntax::read_text("g.lalrpop", text.to_owned(), &mut diagnostics);
        let method = pipeline::Method::Lr(tablature_generator::lr::Method::Minimal);
        let is_fit =
            pipeline::expand(&document, method, &mut diagnostics).is_ok_and(|(grammar, _)| {
                let built = pipeline::build(&grammar, method, &mut diagnostics);
                grammar.alternatives.len() < 150
                    && matches!(built, Ok(pipeline::Analysis::Lr(it)) if it.conflicts.is_empty())
                    && tablature_generator::lexer::build(&grammar, &mut diagnostics).is_ok()
            });
        let has_unused = diagnostics.iter().any(|found| found.code == UNUSED_RULE);
        if !is_fit || has_unused || !self.generate(&name, text) {
            return;
        }
        let call = if text.contains("enum ") { "tokens" } else { "text" };
        let imported =
            if self.import(&name, text) { format!("imported_{name}") } else { String::new() };
        _ = writeln!(self.list, "case!({call}, {name}, {text:?}, {imported}),");
        self.count += 1;
    }

    /// Makes the module `name`, with both parsers in it. LALRPOP's lane tables refuse some LR(1) grammars.
    fn generate(&mut self, name: &str, text: &str) -> bool {
        let path = self.out.join(format!("{name}.lalrpop"));
        std::fs::write(&path, text).expect("it can be written");
        let [theirs, ours] = ["theirs", "ours"].map(|folder| self.out.join(folder));
        if lalrpop::Configuration::new()
            .log_quiet()
            .set_out_dir(&theirs)
            .process_file(&path)
            .is_err()
        {
            return false;
        }
        tablature_lalrpop::Configuration::new().set_out_dir(&ours).process_file(&path).expect(text);
        let [theirs, ours] = [theirs, ours].map(|folder| folder.join(format!("{name}.rs")));
        _ = writeln!(
            self.modules,
            "#[allow(warnings, clippy::all)] mod {name} {{ pub mod theirs {{ include!({theirs:?}); }} pub mod ours {{ include!({ours:?}); }} }}"
        );
        true
    }

    /// Makes a parser of the import of `text`, if that needs no work by hand and has the same values.
    fn import(&mut self, name: &str, text: &str) -> bool {
        if !text.starts_with(rules::IMPORTABLE) {
            return false;
        }
        let (configuration, mut diagnostics) =
            (syntax::Configuration::default(), Diagnostics::default());
        let imported = tablature_cli::import::import_lalrpop(
            name,
            text,
            Algorithm::Lr1,
            &configuration,
            &mut diagnostics,
        );
        let (path, code) =
            (self.out.join(format!("{name}.grammar")), self.out.join(format!("{name}.rs")));
        let imported = imported.expect(text);
        if imported.to_do.iter().any(|task| task.contains("no input can match")) {
            return false;
        }
        std::fs::write(&path, imported.grammar).expect("it can be written");
        let generated = tablature_generator::Builder::new(&path).generate().expect(text);
        std::fs::write(&code, generated.code).expect("it can be written");
        _ = writeln!(
            self.modules,
            "#[allow(warnings, clippy::all)] mod imported_{name} {{ use lalrpop_util::ParseError; include!({code:?}); }}"
        );
        true
    }
}
