tablature::grammar! {
    tree ast;
    skip SPACE = " ";
    token NAME = r"[a-z]+";

    pub rule list { "(" (NAME | list)* ")" }
}

/// Writes events as text, with each node in braces and a `?` for a missing token.
#[derive(Default)]
pub struct Braces(pub String);

impl tablature::tree::Events<ast::Kind> for Braces {
    type Mark = usize;

    fn mark(&mut self) -> usize {
        self.0.len()
    }

    fn token(&mut self, _: ast::Kind, text: &str, _: core::ops::Range<usize>) {
        self.0.push_str(text);
    }

    fn node(&mut self, _: ast::Kind, start: usize) {
        self.0.insert(start, '{');
        self.0.push('}');
    }

    fn missing(&mut self, _: ast::Kind, _: usize) {
        self.0.push('?');
    }
}
