//! The parts of the `tablature` command. Not a stable interface.

pub mod load;
