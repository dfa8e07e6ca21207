//! Laying out sentences: two readings of one, or several that part at a dot.

use super::Reporter;
use crate::diagnostic::{printable, width};
use crate::explain::search::{Node, Parse, Witness};
use crate::grammar::TokenId;
use crate::index::SortedSet;

/// What tells two trees apart, from the least to the most that has to be shown.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Detail {
    /// Where one rule's brackets fall.
    Extent,
    /// Which of the user's rules each bracket is.
    Rule,
    /// Which rule each bracket is, with lists and groups.
    Notation,
    /// Which alternative each bracket is.
    Alternative,
}

impl Reporter<'_> {
    /// The note for a sentence with two trees.
    pub(super) fn readings(&self, trees: [&Parse; 2]) -> String {
        let (sentence, nodes) = (trees[0].sentence(), trees.map(|tree| tree.nodes(self.grammar)));
        let quoted = self.quoted(&sentence);
        for detail in [Detail::Extent, Detail::Rule, Detail::Notation, Detail::Alternative] {
            let own = [(0, 1), (1, 0)]
                .map(|(own, other)| self.peculiar(&nodes[own], &nodes[other], detail));
            let rules = own.iter().flatten().map(|node| self.grammar[node.alternative].rule);
            if detail == Detail::Extent && rules.collect::<SortedSet<_>>().len() > 1 {
                continue;
            }
            let [first, second] = own.each_ref().map(|own| self.bracketed(&sentence, own, detail));
            let is_telling = detail == Detail::Alternative || own.iter().all(|own| !own.is_empty());
            if is_telling && first != second {
                return format!("{quoted} has two readings:\n  {first}\n  {second}");
            }
        }
        format!("{quoted} has two readings, one for each of the marked places")
    }

    /// The nodes of `own` that `other` lacks; of several with one extent, the outermost.
    fn peculiar(&self, own: &[Node], other: &[Node], detail: Detail) -> Vec<Node> {
        let grammar = self.grammar;
        let key = |node: &Node| {
            let rule = (detail != Detail::Extent).then_some(grammar[node.alternative].rule);
            (
                node.start,
                node.end,
                rule,
                (detail == Detail::Alternative).then_some(node.alternative),
            )
        };
        let is_shown = |node: &&Node| {
            let is_declared = grammar[grammar[node.alternative].rule].is_declared();
            match detail {
                Detail::Extent => is_declared && node.start < node.end,
                Detail::Rule => is_declared,
                Detail::Notation | Detail::Alternative => true,
            }
        };
        let shared: SortedSet<_> = other.iter().filter(is_shown).map(key).collect();
        let mut extents = SortedSet::new();
        let lacking = own.iter().rev().filter(is_shown).filter(|node| !shared.contains(&key(node)));
        let mut nodes: Vec<Node> =
            lacking.filter(|node| extents.insert((node.start, node.end))).copied().collect();
        // Of a left-recursive chain, the whole says enough.
        let mut chains = SortedSet::new();
        nodes.retain(|node| {
            chains.insert((node.start, grammar[node.alternative].rule)) || detail != Detail::Rule
        });
        // An empty node says least, and is shown only if there is nothing else.
        if nodes.iter().any(|node| node.start < node.end) {
            nodes.retain(|node| node.start < node.end);
        }
        nodes
    }

    /// `sentence` with brackets around `nodes`, of which the outer come first.
    fn bracketed(&self, sentence: &[TokenId], nodes: &[Node], detail: Detail) -> String {
        let mut words = self.words(sentence);
        let has_brackets = words.iter().any(|word| word.contains(['[', ']']));
        let (open, close) = if has_brackets { ('⟦', '⟧') } else { ('[', ']') };
        let label = |node: &Node| {
            let alternative = &self.grammar[node.alternative];
            let name = || self.name_at(alternative.rule, node.mention);
            match detail {
                Detail::Extent => String::new(),
                Detail::Rule | Detail::Notation => format!("{}: ", name()),
                Detail::Alternative => {
                    format!("{} → {}: ", name(), self.grammar.spell(&alternative.symbols))
                }
            }
        };
        for node in nodes.iter().rev().filter(|node| node.start < node.end) {
            words[node.start].insert_str(0, &format!("{open}{}", label(node)));
            words[node.end - 1].push(close);
        }
        for node in nodes.iter().filter(|node| node.start == node.end) {
            words.insert(node.start, format!("{open}{}ε{close}", label(node)));
        }
        words.join(" ")
    }

    /// A line for each witness: its sentence, with a dot at the conflict, and a remark.
    pub(super) fn dotted(&self, rows: &[(&Witness, String)]) -> String {
        let text = |(witness, _): &(&Witness, String)| {
            let mut words = self.words(&witness.parse.sentence());
            words.insert(witness.at, "•".to_owned());
            words.join(" ")
        };
        let texts: Vec<String> = rows.iter().map(text).collect();
        let widest = texts.iter().map(|text| width(text)).max().unwrap_or(0);
        let padded = |text: &str| text.to_owned() + &" ".repeat(widest - width(text));
        let lines = texts.iter().zip(rows);
        lines.map(|(text, (_, remark))| format!("\n  {}    ({remark})", padded(text))).collect()
    }

    fn words(&self, sentence: &[TokenId]) -> Vec<String> {
        sentence.iter().map(|&token| printable(self.samples.text(token))).collect()
    }
}
