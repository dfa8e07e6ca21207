//! `T04xx`: textbook notation, and the classroom methods.

codes! {}
