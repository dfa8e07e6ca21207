//! A token-dense language with 11 binary levels.

use super::general_peers;
use crate::options::Options;
use crate::race::{Contestant, Input, Race};
use crate::{Result, program, workspace};

pub fn inputs() -> Result<Vec<Input>> {
    let file = workspace::scratch_file("statements.txt", &program::generate(3_000_000))?;
    Ok(vec![Input::new("statements", [file])])
}

/// Tablature under each algorithm, with each spelling of the grammar.
pub fn ours() -> Vec<Contestant> {
    ["/precedence", "/layered"]
        .map(|spelling| Contestant::ours("ours-statements", spelling))
        .concat()
}

pub fn run(options: &Options) -> Result {
    let mut contestants = ours();
    contestants.push(super::over_logos("statements"));
    contestants.extend(general_peers("statements"));
    contestants.push(Contestant::new("bison", "peer-bison", "statements"));
    let baselines = &["lalrpop", "lalrpop-ascent", "logos-hand"];
    Race { title: "Statements, counting nodes", contestants, inputs: inputs()?, baselines }
        .run(options)
}
