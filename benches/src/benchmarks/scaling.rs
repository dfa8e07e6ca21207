//! Ten times the input. Both sizes get the default stack, which is fixed.

use crate::options::Options;
use crate::race::{Contestant, Input, Race};
use crate::{Result, table, workspace};

pub fn run(options: &Options) -> Result {
    // All three files at once, so that the smaller size too is past the processor's own caches.
    let values = texts(super::json::inputs()?)?.join(",");
    let array = |copies| format!("[{}]", vec![&*values; copies].join(","));
    compare("Scaling on JSON", Contestant::ours("ours-json", "").into(), array, options)?;
    let program = texts(super::statements::inputs()?)?.concat();
    let repeated = |copies| program.repeat(copies);
    compare("Scaling on statements", super::statements::ours(), repeated, options)
}

fn texts(inputs: Vec<Input>) -> Result<Vec<String>> {
    let files = inputs.into_iter().flat_map(|input| input.files);
    files.map(|file| Ok(std::fs::read_to_string(file)?)).collect()
}

fn compare(
    title: &'static str,
    contestants: Vec<Contestant>,
    text: impl Fn(usize) -> String,
    options: &Options,
) -> Result {
    let mut inputs = Vec::new();
    for copies in [1, 10] {
        let name = format!("{}-{copies}x", title.replace(' ', "-"));
        inputs.push(Input::new(&name, [workspace::scratch_file(&name, &text(copies))?]));
    }
    let race = Race { title, contestants, inputs, baselines: &[] };
    let Some(results) = race.measure(options)? else { return Ok(()) };
    let mut rows = vec![["ms", "once", "ten times", "ratio"].map(str::to_owned).into()];
    for (name, seconds) in results.times() {
        let figures = [seconds[0] * 1e3, seconds[1] * 1e3, seconds[1] / seconds[0]];
        let cells = figures.map(|figure| format!("{figure:.2}"));
        rows.push([name.to_owned()].into_iter().chain(cells).collect());
    }
    table::print(&format!("{title}: best of {}", results.rounds), &rows);
    Ok(())
}
