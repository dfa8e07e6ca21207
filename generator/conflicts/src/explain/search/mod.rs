//! Finding inputs that show a conflict. Nothing here knows how they are put into words.

mod configuration;
mod derivations;
mod evidence;
mod graph;
mod moves;
mod parse;
mod prediction;
mod product;

pub use derivations::Derivations;
pub use evidence::{Choice, ChoicePoint, Evidence, Witness};
pub use graph::SearchGraph;
pub use moves::Moves;
pub use parse::{Action, Node, Parse};
