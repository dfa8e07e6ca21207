//! `T05xx`: yacc and Bison files.

codes! {}
