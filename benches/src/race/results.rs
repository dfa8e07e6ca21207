//! A race's times, and the usual table of them.

use super::Race;
use crate::table;

pub struct Results {
    pub race: Race,
    pub rounds: usize,
    /// The size of each input.
    pub bytes: Vec<u64>,
    /// For each contestant, its best time on each input.
    pub seconds: Vec<Vec<f64>>,
}

impl Results {
    /// Each contestant's name, and its times.
    pub fn times(&self) -> impl Iterator<Item = (&str, &[f64])> {
        let names = self.race.contestants.iter().map(|contestant| &*contestant.name);
        names.zip(self.seconds.iter().map(Vec::as_slice))
    }

    /// MB/s on each input, then the geometric mean of the ratios to each baseline that took part.
    /// With several inputs, a table for each baseline follows.
    pub fn print_throughput(&self) {
        let find = |baseline: &&str| self.times().find(|(name, _)| name == baseline);
        let baselines: Vec<_> = self.race.baselines.iter().filter_map(find).collect();
        let mut head = self.head("MB/s");
        head.extend(baselines.iter().map(|(name, _)| format!("× {name}")));
        let mut rows = vec![head];
        for (name, seconds) in self.times() {
            let speed = |(&bytes, seconds)| format!("{:.1}", bytes as f64 / seconds / 1e6);
            let mut row = vec![name.to_owned()];
            row.extend(self.bytes.iter().zip(seconds).map(speed));
            row.extend(baselines.iter().map(|(_, base)| format!("{:.2}", ratio(base, seconds))));
            rows.push(row);
        }
        table::print(&format!("{}: best of {}", self.race.title, self.rounds), &rows);
        if self.race.inputs.len() > 1 {
            baselines.iter().for_each(|(name, base)| self.print_ratios(name, base));
        }
    }

    /// Each contestant's speed on each input, as a multiple of the baseline's, whose times are `base`.
    fn print_ratios(&self, baseline: &str, base: &[f64]) {
        let mut rows = vec![self.head(&format!("× {baseline}"))];
        for (name, seconds) in self.times().filter(|&(name, _)| name != baseline) {
            let ratios = base.iter().zip(seconds).map(|(base, it)| format!("{:.2}", base / it));
            rows.push([name.to_owned()].into_iter().chain(ratios).collect());
        }
        if rows.len() > 1 {
            table::print(&format!("{}: each input beside {baseline}", self.race.title), &rows);
        }
    }

    /// The head of a table that has a column for each input.
    fn head(&self, corner: &str) -> Vec<String> {
        let inputs = self.race.inputs.iter().map(|input| input.name.clone());
        [corner.to_owned()].into_iter().chain(inputs).collect()
    }
}

fn ratio(base: &[f64], seconds: &[f64]) -> f64 {
    let product: f64 = base.iter().zip(seconds).map(|(base, seconds)| base / seconds).product();
    product.powf(1.0 / base.len() as f64)
}
