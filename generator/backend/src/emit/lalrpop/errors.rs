//! Making the `ParseError` of whichever version of lalrpop-util the user has.

use crate::syntax::LalrpopModule;
use proc_macro2::TokenStream;
use quote::quote;

/// `__at_end`, which makes the error for the end of the input.
///
/// Until 0.19 its variant was `UnrecognizedEOF`, and since then it is `UnrecognizedEof`. Both are
/// written. A glob import hides the stand-in for the one that exists, and the other gives `None`.
pub fn at_end() -> TokenStream {
    let error = quote! { __lalrpop_util::ParseError<L, T, E> };
    let expected = quote! { __alloc::vec::Vec<__alloc::string::String> };
    quote! {
        struct __Missing<L> { location: L, expected: #expected }
        trait __Variant<Error> {
            fn error(self) -> ::core::option::Option<Error>;
        }
        impl<L, T, E> __Variant<#error> for __Missing<L> {
            fn error(self) -> ::core::option::Option<#error> { None }
        }
        impl<L, T, E> __Variant<Self> for #error {
            fn error(self) -> ::core::option::Option<Self> { Some(self) }
        }
        fn __at_end<L, T, E>(is_old: bool, location: L, expected: #expected) -> ::core::option::Option<#error> {
            use {__Missing as UnrecognizedEOF, __Missing as UnrecognizedEof};
            {
                use __lalrpop_util::ParseError::*;
                if is_old {
                    __Variant::error(UnrecognizedEOF { location, expected })
                } else {
                    __Variant::error(UnrecognizedEof { location, expected })
                }
            }
        }
        fn __is_old() -> bool {
            __at_end::<(), (), ()>(true, (), __alloc::vec::Vec::new()).is_some()
        }
    }
}

/// The methods of the runtime's `Lalrpop` that are about errors. Expected tokens became exact in
/// the version that renamed the variant, but not under `#[recursive_ascent]`.
pub fn methods(module: &LalrpopModule) -> TokenStream {
    let is_exact = if module.is_ascent { quote!(false) } else { quote!(!__is_old()) };
    quote! {
        fn expects_exactly() -> bool {
            #is_exact
        }

        fn error(found: __rt::Unexpected<Self>, expected: __alloc::vec::Vec<__alloc::string::String>) -> Self::Error {
            match found {
                __rt::Unexpected::Token(token) => __lalrpop_util::ParseError::UnrecognizedToken { token, expected },
                __rt::Unexpected::End(location) => __at_end(__is_old(), location, expected).unwrap_or_else(|| __rt::inconsistent()),
            }
        }
    }
}
