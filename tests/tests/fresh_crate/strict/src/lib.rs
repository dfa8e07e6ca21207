//! Parsers from every source, in a library that has `alloc` but no `std`.

#![no_std]
#![forbid(unsafe_code)]
#![deny(warnings, missing_docs)]

extern crate alloc;

use alloc::vec::Vec;

macro_rules! modules {
    ($($name:ident { $($item:item)* })*) => {$(
        /// A parser.
        pub mod $name { $($item)* }
    )*};
}

modules! {
    ll1 { use alloc::vec::Vec; tablature::include_grammar!("ll1"); }
    descent { use alloc::vec::Vec; tablature::include_grammar!("descent"); }
    lalr { use alloc::vec::Vec; tablature::include_grammar!("lalr"); }
    lr1 { use alloc::vec::Vec; tablature::include_grammar!("lr1"); }
    canonical { use alloc::vec::Vec; tablature::include_grammar!("canonical"); }
    file { use alloc::vec::Vec; tablature::grammar!("src/sum.grammar"); }
    inline { use alloc::vec::Vec; tablature::grammar! { algorithm descent; /* sum.grammar */ } }
    committed { use alloc::vec::Vec; include!("committed.rs"); }

    blocks { use alloc::vec::Vec; tablature::include_grammar!("blocks"); }
    blocks_inline { use alloc::vec::Vec; tablature::grammar! { algorithm ll1; /* blocks.grammar */ } }
    typedefs { tablature::include_grammar!("typedefs"); }
    typedefs_inline { tablature::grammar! { algorithm ll1; /* typedefs.grammar */ } }
    textbook { tablature::include_grammar!("textbook"); }
    textbook_file { tablature::grammar!("src/textbook.bnf"); }
}

/// The names of the types that have been declared.
#[derive(Debug, Default)]
pub struct Types(Vec<Vec<u8>>);

impl Types {
    fn has(&self, name: &[u8]) -> bool {
        self.0.iter().any(|known| known == name)
    }
}

fn counted(opening: &str, _: &str) -> Option<usize> {
    opening[..1].parse().ok()
}
