//! The sides of an LR conflict, as the user wrote them.

use super::Reporter;
use crate::diagnostic::Place;
use crate::explain::finding::Finding;
use crate::explain::search::{Node, SearchGraph, Witness};
use crate::grammar::{AltId, Origin};

/// One side of a conflict.
pub struct ConflictSide {
    pub alternative: AltId,
    /// The position of the token, or of the rule that starts with it; `None` for a side that ends.
    pub dot: Option<usize>,
    /// The name of its rule.
    pub name: String,
    /// What a label calls it.
    pub this: &'static str,
    pub place: Place,
}

impl Reporter<'_> {
    /// The second side of `finding`. Of several that go on, it is the one in the example.
    pub(super) fn rival(&self, graph: &SearchGraph, finding: &Finding) -> Option<ConflictSide> {
        let (action_pair, witness) = (finding.action_pair, finding.witnesses[1].as_ref());
        if let Some(id) = action_pair.rival {
            return Some(self.side(id, None, witness));
        }
        let mut going_on = action_pair.continuing(&graph.derivations, graph.moves.analysis);
        // Against an empty alternative, what has the token says more than what is waiting for both.
        if going_on.is_empty() || self.grammar[action_pair.ends].symbols.is_empty() {
            going_on = action_pair.shifts().collect();
        }
        let shown = self
            .nodes_at(witness, true)
            .into_iter()
            .find_map(|node| going_on.iter().find(|own| own.alternative == node.alternative));
        shown.or(going_on.first()).map(|at| self.side(at.alternative, Some(at.dot), witness))
    }

    pub(super) fn side(
        &self,
        id: AltId,
        dot: Option<usize>,
        witness: Option<&Witness>,
    ) -> ConflictSide {
        let alternative = &self.grammar[id];
        let node =
            self.nodes_at(witness, dot.is_some()).into_iter().find(|node| node.alternative == id);
        let mention = node.map_or(alternative.place, |node| node.mention);
        let (this, place) = match self.grammar[alternative.rule].origin {
            Origin::Declared(_) => {
                ("this", dot.map_or(alternative.place, |dot| alternative.places[dot]))
            }
            Origin::List if dot.is_none() => ("an element of this list", mention),
            Origin::List => ("this list", mention),
            Origin::Group => ("this", mention),
        };
        ConflictSide {
            alternative: id,
            dot,
            name: self.name_at(alternative.rule, place),
            this,
            place,
        }
    }

    /// The nodes of `witness` that take the conflict's token, or else that end before it.
    fn nodes_at(&self, witness: Option<&Witness>, takes_token: bool) -> Vec<Node> {
        let Some(Witness { parse, at, .. }) = witness else { return Vec::new() };
        let mut nodes = parse.nodes(self.grammar);
        nodes.retain(|node| {
            if takes_token { (node.start..node.end).contains(at) } else { node.end == *at }
        });
        nodes
    }
}
