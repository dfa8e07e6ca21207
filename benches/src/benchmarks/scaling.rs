//! Ten times the input. Both sizes get the default stack, which is fixed.

use crate::options::Options;
use crate::race::{Contestant, Input, Race};
use crate::{Result, table, workspace};

pub fn run(options: &Options) -> Result {
    let in_array = |text: &str, copies| format!("[{}]", vec![text; copies].join(","));
    let ours = Contestant::ours("ours-json", "").into();
    compare("Scaling on JSON", ours, &super::json::inputs()?[0], in_array, options)?;
    let (ours, inputs) = (super::statements::ours(), super::statements::inputs()?);
    compare("Scaling on statements", ours, &inputs[0], str::repeat, options)
}

fn compare(
    title: &'static str,
    contestants: Vec<Contestant>,
    input: &Input,
    repeat: fn(&str, usize) -> String,
    options: &Options,
) -> Result {
    let text = std::fs::read_to_string(&input.files[0])?;
    let mut inputs = Vec::new();
    for copies in [1, 10] {
        let name = format!("{}-{copies}x", input.name);
        inputs.push(Input::new(&name, [workspace::scratch_file(&name, &repeat(&text, copies))?]));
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
