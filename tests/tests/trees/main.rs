//! Trees, events and typed views, under each algorithm.

mod events;
mod names;
mod shape;
mod views;

use tablature::tree::{Kind, Node, Visit};

#[global_allocator]
static ALLOCATOR: tablature_tests::CountingAllocator = tablature_tests::CountingAllocator;

/// `node` on one line: a rule is its name and brackets, and a token its text.
fn brackets<K: Kind<Text = str>>(node: Node<'_, K>) -> String {
    let words = node.walk().map(|visit| match visit {
        Visit::Enter(node) if node.is_token() => node.text().to_owned(),
        Visit::Enter(node) => format!("{}[", node.kind().name()),
        Visit::Leave(node) => if node.is_token() { "" } else { "]" }.to_owned(),
    });
    words.collect()
}
