//! `T02xx`: conflicts, and what an algorithm cannot take.

codes! {}
