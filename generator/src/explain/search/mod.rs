//! Finding inputs that show a conflict. Nothing here knows how they are put into words.

mod derivations;
mod moves;
mod parse;
mod prediction;
mod routes;
mod twins;

pub use derivations::Derivations;
pub use moves::Moves;
pub use parse::{Move, Node, Parse};
pub use routes::Routes;
pub use twins::{Choice, Fork, Witness};
