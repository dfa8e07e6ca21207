//! Finding inputs that show a conflict. Nothing here knows how they are put into words.

mod derivations;
mod evidence;
mod moves;
mod parse;
mod prediction;
mod product;
mod routes;
mod twins;

pub use derivations::Derivations;
pub use evidence::{Choice, Evidence, Fork, Witness};
pub use moves::Moves;
pub use parse::{Move, Node, Parse};
pub use routes::Routes;
