//! The user's Rust, which is hidden from the formatter and then put back as it was written.

use crate::emit::verbatim::VERBATIM;
use proc_macro2::{Group, Ident, Span, TokenStream, TokenTree};

/// The user's Rust in some formatted items.
pub struct Hidden {
    /// What each name that stands for some starts with. Nothing else in the text has it.
    mark: String,
    /// The lines of each, in order.
    pieces: std::vec::IntoIter<Vec<String>>,
}

impl Hidden {
    /// `items` as formatted text, with names in place of the user's Rust.
    pub fn unparse(items: &TokenStream) -> syn::Result<(String, Self)> {
        // A literal or a doc comment could have this letter too. A longer run of it is then tried.
        let mut mark = "ǂ".to_owned();
        loop {
            let mut pieces = Vec::new();
            let file = syn::parse2(hide(items.clone(), &mark, &mut pieces)?)?;
            let text = prettyplease::unparse(&file);
            if text.matches(&mark).count() == pieces.len() {
                return Ok((text, Self { mark, pieces: pieces.into_iter() }));
            }
            mark = mark.repeat(2);
        }
    }

    /// Appends the next `line` of the formatted text to `text`, with the user's Rust put back.
    pub fn restore(&mut self, line: &str, text: &mut String) {
        let indent = &line[..line.len() - line.trim_start().len()];
        let mut parts = line.split(&self.mark);
        text.extend(parts.next());
        for (after, lines) in parts.zip(&mut self.pieces) {
            text.extend(lines.first().map(String::as_str));
            for line in lines.iter().skip(1) {
                text.extend(["\n", if line.is_empty() { "" } else { indent }, line]);
            }
            *text += after.trim_start_matches('_');
        }
    }
}

/// `tokens`, with a name that starts with `mark` for each piece of the user's Rust. The name is
/// about as wide, so that lines break where they should.
fn hide(
    tokens: TokenStream,
    mark: &str,
    pieces: &mut Vec<Vec<String>>,
) -> syn::Result<TokenStream> {
    const WIDER_THAN_A_LINE: usize = 100;
    let mut kept = Vec::<TokenTree>::new();
    for tree in tokens {
        let TokenTree::Group(group) = tree else {
            kept.push(tree);
            continue;
        };
        if !matches!(kept.last(), Some(TokenTree::Ident(name)) if name == VERBATIM) {
            kept.push(Group::new(group.delimiter(), hide(group.stream(), mark, pieces)?).into());
            continue;
        }
        let line = |tree: TokenTree| Ok(syn::parse2::<syn::LitStr>(tree.into())?.value());
        let lines: Vec<String> =
            group.stream().into_iter().map(line).collect::<syn::Result<_>>()?;
        let width = if let [only] = &lines[..] { only.len() } else { usize::MAX };
        let padding = "_".repeat(width.min(WIDER_THAN_A_LINE).saturating_sub(mark.len()));
        kept.pop();
        kept.push(Ident::new(&format!("{mark}{padding}"), Span::call_site()).into());
        pieces.push(lines);
    }
    Ok(kept.into_iter().collect())
}
