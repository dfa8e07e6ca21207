//! The views: a struct for each kind of node, and an enum for each rule with labels.

use super::names::{Names, identifier};
use crate::emit::Packing;
use crate::emit::names::snake_case;
use crate::emit::tables::number;
use crate::grammar::{Children, Field, Grammar, Naming, Shape, Symbol};
use crate::index::SortedMap;
use proc_macro2::{Ident, TokenStream};
use quote::quote;
use std::collections::HashSet;

pub fn emit(grammar: &Grammar, names: &Names, packing: Packing) -> TokenStream {
    let mut code = TokenStream::new();
    let mut labels: SortedMap<_, Vec<&Ident>> = SortedMap::new();
    for (shape, name) in grammar.shapes.iter().zip(&names.shapes) {
        code.extend(packing.pack(structure(grammar, names, shape, name)));
        if shape.label.is_some() {
            labels.entry(shape.rule).or_default().push(name);
        }
    }
    for (rule, variants) in labels {
        code.extend(enumeration(&grammar[rule].name, &names.rules[&rule], &variants));
    }
    code
}

fn structure(grammar: &Grammar, names: &Names, shape: &Shape, name: &Ident) -> TokenStream {
    let doc = format!(" A node of the rule `{}`.", grammar[shape.rule].name);
    let (unbound, bound): (Vec<&Field>, _) =
        shape.fields.iter().partition(|field| field.naming == Naming::Unbound);
    // A name that the user did not choose gives way.
    let mut taken = HashSet::new();
    let methods = bound.into_iter().chain(unbound).filter_map(|field| {
        let written = &field.name.value;
        let is_bound = field.naming != Naming::Unbound;
        let method = identifier(&if is_bound { written.clone() } else { snake_case(written) });
        let is_wanted = !field.children.slots.is_empty() && taken.insert(method.to_string());
        is_wanted.then(|| accessor(names, &method, written, &field.children))
    });
    let cast = quote! { (node.kind() == Kind::#name).then_some(Self { node }) };
    let traits = traits(name, &cast, &quote! { &self.node });
    quote! {
        #[doc = #doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct #name<'t> {
            node: tablature::tree::Node<'t, Kind>,
        }
        impl<'t> #name<'t> {
            #(#methods)*
        }
        #traits
    }
}

fn accessor(names: &Names, method: &Ident, written: &str, children: &Children) -> TokenStream {
    let slots = children.slots.iter().map(|&(slot, _)| number(slot as usize));
    let nodes = quote! { __rt::field(self.node, &[#(#slots),*]) };
    let (item, items) = match children.slots[0].1 {
        first @ Symbol::Rule(rule) if children.slots.iter().all(|&(_, symbol)| symbol == first) => {
            let view = &names.rules[&rule];
            (quote! { #view<'t> }, quote! { #nodes.filter_map(tablature::tree::Node::cast) })
        }
        _ => (quote! { tablature::tree::Node<'t, Kind> }, nodes),
    };
    let (doc, result, body) = if children.is_repeated {
        let result =
            quote! { impl ::core::iter::Iterator<Item = #item> + ::core::clone::Clone + use<'t> };
        (format!(" Each `{written}`, in order."), result, items)
    } else if children.is_required {
        (format!(" Its `{written}`."), item, quote! { __rt::required(#items.next()) })
    } else {
        let result = quote! { ::core::option::Option<#item> };
        (format!(" Its `{written}`, if it has one."), result, quote! { #items.next() })
    };
    quote! {
        #[doc = #doc]
        pub fn #method(self) -> #result {
            #body
        }
    }
}

fn enumeration(rule: &str, name: &Ident, variants: &[&Ident]) -> TokenStream {
    let doc = format!(" A node of the rule `{rule}`, by the name of its alternative.");
    let docs = variants.iter().map(|variant| format!(" `#[name({variant})]`"));
    let cast = quote! {
        match node.kind() {
            #(Kind::#variants => ::core::option::Option::Some(Self::#variants(#variants { node })),)*
            _ => ::core::option::Option::None,
        }
    };
    let traits =
        traits(name, &cast, &quote! { match self { #(Self::#variants(view) => &view.node,)* } });
    quote! {
        #[doc = #doc]
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum #name<'t> {
            #(#[doc = #docs] #variants(#variants<'t>),)*
        }
        #traits
    }
}

/// The ways from a node to the view `name`, and back.
fn traits(name: &Ident, cast: &TokenStream, node: &TokenStream) -> TokenStream {
    quote! {
        impl<'t> tablature::tree::View<'t> for #name<'t> {
            type Kind = Kind;
            fn cast(node: tablature::tree::Node<'t, Kind>) -> ::core::option::Option<Self> {
                #cast
            }
        }
        impl<'t> ::core::ops::Deref for #name<'t> {
            type Target = tablature::tree::Node<'t, Kind>;
            fn deref(&self) -> &tablature::tree::Node<'t, Kind> {
                #node
            }
        }
    }
}
