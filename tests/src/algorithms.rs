//! Running one test under every algorithm.

/// Makes a module for each algorithm, with the parser for the grammar in the first braces and the
/// items in the second. Each sees the names of the module around it.
#[macro_export]
macro_rules! under_each_algorithm {
    ($grammar:tt $items:tt) => {
        $crate::under_each_algorithm!([ll1, descent, lalr, lr1] $grammar $items);
    };
    ([$($algorithm:ident),*] $grammar:tt $items:tt) => {
        $($crate::under_each_algorithm!(@one $algorithm $grammar $items);)*
    };
    (@one $algorithm:ident { $($grammar:tt)* } { $($item:item)* }) => {
        mod $algorithm {
            #[allow(unused_imports)]
            use super::*;
            ::tablature::grammar! { algorithm $algorithm; $($grammar)* }
            $($item)*
        }
    };
}
