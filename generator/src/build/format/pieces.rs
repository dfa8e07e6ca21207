//! Formatting code a few items at a time.
//!
//! A syntax tree takes ten times the memory of its tokens, and a large grammar has millions.

use super::verbatim::Hidden;
use crate::emit::tables::NUMBERS;
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};
use quote::quote;

/// What stands for the items of a module or an anonymous constant while those around it are formatted.
const HOLE: &str = "use __tablature_hole;";

/// Appends `items` to `text`, laid out as they are inside `depth` pairs of braces.
pub fn write(items: TokenStream, depth: usize, text: &mut String) -> syn::Result<()> {
    let (mut piece, mut insides) = (Vec::new(), Vec::new());
    for tree in items {
        match tree {
            TokenTree::Punct(ref mark) if mark.as_char() == '#' && ends_item(&piece) => {
                write_piece(std::mem::replace(&mut piece, vec![tree]), &mut insides, depth, text)?;
            }
            // No item starts with a string, so this one holds items that were packed.
            TokenTree::Literal(packed) if piece.is_empty() || ends_item(&piece) => {
                write_piece(std::mem::take(&mut piece), &mut insides, depth, text)?;
                let packed: syn::LitStr = syn::parse2(TokenTree::from(packed).into())?;
                write(packed.value().parse()?, depth, text)?;
            }
            TokenTree::Group(group) if is_block(&group) && opens_items(&piece) => {
                insides.push(group.stream());
                let hole = HOLE.parse().expect("it is made of tokens");
                piece.push(Group::new(Delimiter::Brace, hole).into());
            }
            _ => piece.push(tree),
        }
    }
    write_piece(piece, &mut insides, depth, text)
}

/// Appends `piece`, with each of `insides` in its hole.
fn write_piece(
    piece: Vec<TokenTree>,
    insides: &mut Vec<TokenStream>,
    depth: usize,
    text: &mut String,
) -> syn::Result<()> {
    if piece.is_empty() {
        return Ok(());
    }
    let wrap = |inside, _| quote! { const _: () = { #inside }; };
    let (whole, mut hidden) = Hidden::unparse(&(0..depth).fold(piece.into_iter().collect(), wrap))?;
    let (lines, mut insides) = (Vec::from_iter(whole.split_inclusive('\n')), insides.drain(..));
    // Each wrapper takes a line on either side.
    for line in lines.iter().take(lines.len().saturating_sub(depth)).skip(depth) {
        match (line.trim() == HOLE).then(|| insides.next()).flatten() {
            Some(inside) => write(inside, depth + 1, text)?,
            None => match array(line) {
                Some((head, numbers)) => write_array(head, numbers, text),
                None => hidden.restore(line, text),
            },
        }
    }
    Ok(())
}

/// If `line` defines an array by a string, what comes before the `] =`, and the numbers.
fn array(line: &str) -> Option<(&str, &str)> {
    let (head, string) = line.strip_suffix("\";\n")?.split_once("] = \"")?;
    Some((head, string.strip_prefix(NUMBERS)?))
}

fn write_array(head: &str, numbers: &str, text: &mut String) {
    const NUMBERS_WIDTH: usize = 76;
    let indent = &head[..head.len() - head.trim_start().len()];
    text.extend([head, "] = ["]);
    let mut room = 0;
    for number in numbers.split_inclusive(',') {
        if number.len() >= room {
            text.extend(["\n", indent, "   "]);
            room = NUMBERS_WIDTH;
        }
        text.extend([" ", number]);
        room -= number.len() + 1;
    }
    text.extend(["\n", indent, "];\n"]);
}

fn is_block(group: &Group) -> bool {
    group.delimiter() == Delimiter::Brace
}

fn ends_item(trees: &[TokenTree]) -> bool {
    match trees.last() {
        Some(TokenTree::Group(group)) => is_block(group),
        last => matches!(last, Some(TokenTree::Punct(mark)) if mark.as_char() == ';'),
    }
}

/// Whether `trees` end with `const _: () =` or with `mod name`, which items come after.
fn opens_items(trees: &[TokenTree]) -> bool {
    let is = |back: usize, word: &str| matches!(trees.iter().nth_back(back), Some(TokenTree::Ident(name)) if name == word);
    is(4, "const") && is(3, "_") || is(1, "mod")
}
