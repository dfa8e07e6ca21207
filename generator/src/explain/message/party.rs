//! The sides of an LR conflict, as the user wrote them.

use super::Speaker;
use crate::diagnostic::Place;
use crate::explain::finding::Finding;
use crate::explain::search::{Node, Routes, Witness};
use crate::grammar::{AltId, Origin};

/// One side of a conflict.
pub struct Party {
    pub alternative: AltId,
    /// The position of the token, or of the rule that starts with it; `None` for a side that ends.
    pub dot: Option<usize>,
    /// The name of its rule.
    pub name: String,
    /// What a label calls it.
    pub this: &'static str,
    pub place: Place,
}

impl Speaker<'_> {
    /// The second side of `finding`. Of several that go on, it is the one in the example.
    pub(super) fn rival(&self, routes: &Routes, finding: &Finding) -> Option<Party> {
        let (clash, witness) = (finding.clash, finding.witnesses[1].as_ref());
        if let Some(id) = clash.rival {
            return Some(self.party(id, None, witness));
        }
        let mut going_on = clash.carriers(&routes.derivations, routes.moves.analysis);
        // Against an empty alternative, what has the token says more than what is waiting for both.
        if going_on.is_empty() || self.grammar[clash.ends].symbols.is_empty() {
            going_on = clash.shifts().collect();
        }
        let shown = self
            .nodes_at(witness, true)
            .into_iter()
            .find_map(|node| going_on.iter().find(|own| own.alternative == node.alternative));
        shown.or(going_on.first()).map(|at| self.party(at.alternative, Some(at.dot), witness))
    }

    pub(super) fn party(&self, id: AltId, dot: Option<usize>, witness: Option<&Witness>) -> Party {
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
        Party { alternative: id, dot, name: self.name_at(alternative.rule, place), this, place }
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
