//! The table in docs/combinations.md.

use crate::features::{FEATURES, Feature};

/// The page.
pub const PAGE: &str = include_str!("../../../docs/combinations.md");

/// The algorithms that the table holds under.
pub const ALGORITHMS: [&str; 5] = ["ll1", "descent", "lalr", "lr1", "canonical"];

/// A row: a feature, and the methods that it does not work with.
pub struct Row {
    /// The feature.
    pub feature: &'static Feature,
    /// The methods under which it says no.
    pub refused: Vec<&'static str>,
}

fn lines() -> impl Iterator<Item = Vec<&'static str>> {
    let table = PAGE.lines().skip_while(|line| !line.starts_with('|'));
    let table = table.take_while(|line| line.starts_with('|'));
    table.map(|line| line.trim_matches('|').split('|').map(str::trim).collect())
}

fn columns() -> Vec<Vec<&'static str>> {
    let methods = |heading: &&'static str| heading.split('`').skip(1).step_by(2).collect();
    lines().next().unwrap()[1..].iter().map(methods).collect()
}

/// The methods of all columns.
pub fn methods() -> Vec<&'static str> {
    columns().concat()
}

/// Whether `method` needs `tree NAME;`.
pub fn needs_tree(method: &str) -> bool {
    method.contains("tree") || method.contains("event")
}

/// The rows.
pub fn rows() -> Vec<Row> {
    let row = |cells: Vec<&'static str>| {
        let feature = FEATURES.iter().find(|feature| feature.row == cells[0]);
        let feature = feature.unwrap_or_else(|| panic!("no feature is called {}", cells[0]));
        assert_eq!(cells.len(), columns().len() + 1, "{}", cells[0]);
        assert!(cells[1..].iter().all(|cell| ["yes", "no"].contains(cell)), "{}", cells[0]);
        let refused = columns().into_iter().zip(&cells[1..]).filter(|(_, cell)| **cell == "no");
        Row { feature, refused: refused.flat_map(|(methods, _)| methods).collect() }
    };
    let rows: Vec<Row> = lines().skip(2).map(row).collect();
    assert_eq!(rows.len(), FEATURES.len(), "a feature has no row");
    rows
}
