//! `algorithm descent`: the predictive table as recursive functions.
//!
//! The functions only tell valid input from invalid. What went wrong is found by going over the
//! input again with the tables, which are emitted too.

mod functions;
mod layers;
mod needs;
mod operators;
mod path;
mod program;
mod reader;
mod routine;

use super::Context;
use super::names::snake_case;
use super::tables::number;
use crate::grammar::{Grammar, Symbol, TokenId};
use crate::index::Idx;
use crate::lexer::Lexer;
use crate::ll::Table;
use functions::{FunctionId, Functions};
use needs::Needs;
use proc_macro2::{Ident, TokenStream};
use program::{Program, RoutineId, Target};
use quote::{format_ident, quote};
use reader::Reader;

/// A recursive descent parser.
#[derive(Default)]
pub struct Descent {
    /// Its functions.
    pub items: TokenStream,
    /// For each start, the method that makes its `Entry` use them.
    pub entries: Vec<TokenStream>,
}

/// What is known of the whole parser while its parts are written.
struct Writer<'a> {
    context: &'a Context<'a>,
    grammar: &'a Grammar,
    program: &'a Program,
    functions: &'a Functions,
    needs: Needs<'a>,
    reader: Reader,
    error: Option<TokenId>,
}

/// The parser for `table`.
pub fn emit(context: &Context<'_>, lexer: &Lexer, table: &Table) -> Descent {
    let grammar = context.grammar;
    let mut program = Program::new(grammar, table);
    layers::climb(grammar, &mut program);
    let (program, functions) = (&program, &Functions::new(&program));
    let used = functions.list.ids().filter(|&id| functions.list[id].is_used);
    let routines: Vec<_> =
        used.clone().flat_map(|id| functions.list[id].routines.clone()).collect();
    let needs = Needs::new(context, program, &routines);
    let (reader, error) = (Reader::new(grammar, lexer), grammar.error_token());
    let mut writer = Writer { context, grammar, program, functions, needs, reader, error };
    let write = |writer: &Writer<'_>| Descent {
        items: used.clone().map(|id| context.packing.pack(writer.function(id))).collect(),
        entries: program.starts.iter().map(|&start| writer.entry(start)).collect(),
    };
    let descent = write(&writer);
    if writer.reader.start_copying() { write(&writer) } else { descent }
}

impl Writer<'_> {
    fn entry(&self, start: Target) -> TokenStream {
        let types = &self.context.types;
        let (text, state, arguments) = (&types.text, types.state_type(), types.value_arguments());
        let ops = number(self.functions.unchecked_ops);
        let first = self.needs.on_entry[start.routine].then(|| self.reader.read(&[]));
        let last = (!self.needs.on_exit[start.routine]).then(|| self.reader.read(&[]));
        let (call, depth) = (self.call(start, &[]), super::traits::depth(self.grammar));
        quote! {
            fn parse(input: &'input #text, state: &mut #state) -> __rt::Parsed<'input, Self::Grammar, Self::Output> {
                if const { !__rt::fits_in_frames::<__Value<#arguments>>(#ops) } {
                    return __rt::parse_with_tables::<_, Self>(input, state);
                }
                let tokens = <Self::Grammar as __rt::Grammar>::lexer(input);
                __rt::Descent::new(input, tokens).run::<Self::Grammar, _>(<Self as __rt::Rule>::START, |parser| {
                    let depth = #depth;
                    #first
                    let value = #call?;
                    #last
                    Some(value)
                })
            }
        }
    }

    fn name(&self, id: FunctionId) -> Ident {
        let first = &self.program.routines[self.functions.list[id].routines[0]];
        format_ident!("__descend_{}_{}", snake_case(&self.grammar[first.rule].name), id.index())
    }

    fn has_level(&self, id: FunctionId) -> bool {
        self.functions.list[id].routines.iter().any(|&it| self.program.routines[it].has_level)
    }

    /// The variant that says to run `routine`, if its function runs others too.
    fn stage(&self, routine: RoutineId) -> Option<TokenStream> {
        let function = self.functions.of[routine];
        let routines = &self.functions.list[function].routines;
        let position = routines.binary_search(&routine).ok().filter(|_| routines.len() > 1)?;
        let (stages, stage) =
            (format_ident!("__Stage{}", function.0), format_ident!("At{position}"));
        Some(quote! { #stages::#stage })
    }

    fn call(&self, target: Target, arguments: &[Ident]) -> TokenStream {
        let function = self.functions.of[target.routine];
        let inherits = target.level.is_none() && self.program.routines[target.routine].has_level;
        let given = number(target.level.unwrap_or(0));
        let level = if inherits {
            quote! { level }
        } else {
            quote! { #given }
        };
        let (name, level) =
            (self.name(function), self.has_level(function).then_some(level).into_iter());
        let turbofish = self.context.types.turbofish();
        match self.stage(target.routine) {
            Some(stage) => {
                quote! { #name #turbofish(parser, state, depth #(, #level)*, #stage((#(#arguments,)*))) }
            }
            None => quote! { #name #turbofish(parser, state, depth #(, #level)* #(, #arguments)*) },
        }
    }

    /// The names and types of what `routine` holds.
    fn parameters(&self, routine: RoutineId) -> (Vec<Ident>, Vec<TokenStream>) {
        let held = &self.program.routines[routine].held;
        let mut parameters = Vec::new();
        for (&symbol, slot) in held.iter().zip(self.slots(held)) {
            if let (Symbol::Rule(rule), Some(value)) = (symbol, slot.value) {
                parameters.push((value, self.context.types.rust(&self.grammar[rule].ty)));
            }
            parameters.extend(slot.span.map(|span| (span, quote! { __rt::Span })));
        }
        parameters.into_iter().unzip()
    }

    /// A loop over the routines of `id`: the enum that it needs, its parameter, and its body.
    fn stages(&self, id: FunctionId) -> [TokenStream; 3] {
        let routines = &self.functions.list[id].routines;
        let name = format_ident!("__Stage{}", id.0);
        let stages: Vec<_> =
            (0..routines.len()).map(|position| format_ident!("At{position}")).collect();
        let (names, types): (Vec<_>, Vec<_>) =
            routines.iter().map(|&it| self.parameters(it)).unzip();
        let bodies = routines.iter().map(|&routine| self.routine(routine));
        [
            quote! { enum #name<#(#stages),*> { #(#stages(#stages),)* } },
            quote! { mut stage: #name<#((#(#types,)*)),*> },
            quote! { match stage { #(#name::#stages((#(#names,)*)) => { #bodies })* } },
        ]
    }

    fn function(&self, id: FunctionId) -> TokenStream {
        let (function, types) = (&self.functions.list[id], &self.context.types);
        let first = &self.program.routines[function.routines[0]];
        let paths = self.functions.paths(self.program, id);
        let repeats = paths.iter().any(|path| self.functions.repeats(id, path));
        let mutable = repeats.then(|| quote! { mut });
        let [stages, parameters, body] = match function.routines[..] {
            [only] => {
                let (names, types) = self.parameters(only);
                let names = names.iter().map(|name| quote! { #mutable #name });
                [TokenStream::new(), quote! { #(#names: #types),* }, self.routine(only)]
            }
            _ => self.stages(id),
        };
        let body = if repeats {
            quote! { loop { #body } }
        } else {
            body
        };
        let level = self.has_level(id).then(|| quote! { #mutable level: u32, });
        let check = function.checks_depth.then(|| quote! { let depth = parser.deepen(depth)?; });
        let bound = first.climbs_layers().then(|| quote! { let mut bound = u32::MAX; });
        let inline = if function.only_chooses {
            quote! { #[cfg_attr(not(debug_assertions), inline(always))] }
        } else {
            quote! { #[inline] }
        };
        let doc = match &first.held[..] {
            [] => format!(" Parses `{}`.", self.grammar[first.rule].name),
            held => format!(
                " Goes on with `{}` after `{}`.",
                self.grammar[first.rule].name,
                self.grammar.spell(held)
            ),
        };
        let (name, generics, text) = (self.name(id), types.parameters(), &types.text);
        let (state, error) = (types.state_type(), types.error_type());
        let (output, bounds) = (types.rust(&self.grammar[first.rule].ty), types.bounds());
        quote! {
            #stages
            #[doc = #doc]
            #[allow(dropping_copy_types, dropping_references, undropped_manually_drops, unused_comparisons)]
            #inline
            fn #name<#generics>(
                parser: &mut __rt::Descent<'input, #text, impl __rt::Source, #error>,
                state: &mut #state,
                depth: u32,
                #level
                #parameters
            ) -> ::core::option::Option<#output> #bounds {
                #check
                #bound
                #body
            }
        }
    }
}
