//! The three usual JSON files.

use super::general_peers;
use crate::options::Options;
use crate::race::{Contestant, Input, Race};
use crate::{Result, workspace};

const BASELINES: &[&str] = &["lalrpop", "logos-hand", "serde-json"];

pub fn inputs() -> Result<Vec<Input>> {
    let folder = workspace::corpus("json")?;
    let input = |name| Input::new(name, [folder.join(name).with_extension("json")]);
    Ok(["twitter", "canada", "citm_catalog"].map(input).into())
}

pub fn count(options: &Options) -> Result {
    let mut contestants = contestants("json");
    contestants.push(super::over_logos("json"));
    contestants.push(Contestant::new("bison", "peer-bison", "json"));
    let title = "JSON, counting values";
    Race { title, contestants, inputs: inputs()?, baselines: BASELINES }.run(options)
}

pub fn value(options: &Options) -> Result {
    let (title, contestants) = ("JSON, building a value", contestants("json-value"));
    Race { title, contestants, inputs: inputs()?, baselines: BASELINES }.run(options)
}

pub fn validate(options: &Options) -> Result {
    let mut contestants = Vec::from(Contestant::ours("ours-json-validate", ""));
    contestants.extend([
        Contestant::new("lr1/counting", "ours-json", "lr1"),
        Contestant::new("serde-json", "peer-serde-json", "json"),
        Contestant::new("sonic-rs", "peer-sonic-rs", "json"),
        Contestant::new("sonic-rs/native", "peer-sonic-rs", "json").native(),
    ]);
    let baselines = &["serde-json", "sonic-rs", "sonic-rs/native"];
    Race { title: "JSON, validating", contestants, inputs: inputs()?, baselines }.run(options)
}

fn contestants(task: &str) -> Vec<Contestant> {
    let mut contestants = Vec::from(Contestant::ours(&format!("ours-{task}"), ""));
    contestants.extend(general_peers(task));
    contestants.push(Contestant::new("serde-json", "peer-serde-json", task));
    contestants
}
