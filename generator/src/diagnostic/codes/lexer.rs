//! `T03xx`: tokens and their patterns.

codes! {}
