//! Grouping LR conflicts by what the user has to change.

use super::search::{Choice, ChoicePoint, Derivations};
use crate::grammar::{AltId, Grammar, Origin, RuleId, Symbol, TokenId, Written};
use crate::index::SortedSet;
use crate::index::{IndexVec, Sort, SortedMap, components, reach};
use crate::lr::{Analysis, Conflict};

/// The most action pairs of one automaton that are looked at.
pub const MAX_EXPLAINED: usize = 20_000;

/// A conflict, in terms that outlast an edit of the grammar and a change of algorithm.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ConflictKey {
    pub token: String,
    pub alternatives: Vec<Written>,
}

/// A position in an alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    pub alternative: AltId,
    pub dot: usize,
}

/// Two of the actions of a conflict.
#[derive(Clone, Copy, Debug)]
pub struct ActionPair<'a> {
    pub conflict: &'a Conflict,
    /// An alternative that can end.
    pub ends: AltId,
    /// What the parser can do instead.
    pub rival: Choice,
}

/// The action pairs that have one reason, and so one message.
pub struct Cause<'a> {
    pub action_pairs: Vec<ActionPair<'a>>,
    /// Whether they are between operators, whose grouping a precedence would give.
    pub is_operators: bool,
}

/// What two action pairs have in common if they have one cause.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Link {
    Operands(RuleId),
    Ends(Written),
    GoesOn(Written, TokenId),
    BothEnd(RuleId, RuleId),
    OneRule(Written),
}

impl<'a> ActionPair<'a> {
    /// Each reduction of `conflict` against the shift, and the first against the others.
    pub fn all_of(conflict: &'a Conflict) -> impl Iterator<Item = Self> {
        let shifted = conflict.reductions.iter().filter(|_| !conflict.shifts.is_empty());
        let others = conflict.reductions[1..].iter().map(|&id| (conflict.reductions[0], Some(id)));
        let pairs = shifted.map(|&id| (id, None)).chain(others);
        pairs.map(move |(ends, rival)| Self { conflict, ends, rival })
    }

    pub fn all_in(analysis: &'a Analysis) -> impl Iterator<Item = Self> {
        analysis.conflicts.iter().flat_map(Self::all_of)
    }

    /// The conflict keys of all action pairs in `analysis`, unless there are too many to go
    /// through.
    pub fn conflict_keys(
        analysis: &'a Analysis,
        grammar: &Grammar,
    ) -> Option<SortedSet<ConflictKey>> {
        let are_few = Self::all_in(analysis).nth(MAX_EXPLAINED).is_none();
        are_few.then(|| {
            Self::all_in(analysis).map(|action_pair| action_pair.conflict_key(grammar)).collect()
        })
    }

    pub fn token(self) -> TokenId {
        self.conflict.token
    }

    pub fn choice_point(self) -> ChoicePoint {
        let choices = [Some(self.ends), self.rival];
        ChoicePoint { state: self.conflict.state, token: self.token(), choices }
    }

    pub fn reductions(self) -> impl Iterator<Item = AltId> {
        std::iter::once(self.ends).chain(self.rival)
    }

    pub fn conflict_key(self, grammar: &Grammar) -> ConflictKey {
        let alternatives = self.reductions().map(|id| grammar[id].written).collect();
        ConflictKey { token: grammar[self.token()].written.clone(), alternatives }
    }

    /// Where the token itself stands, if the rival is a shift.
    pub fn shifts(self) -> impl Iterator<Item = Position> {
        let items = self.conflict.shifts.iter().filter(move |_| self.rival.is_none());
        items.filter_map(|item| Some(Position { alternative: item.alternative()?, dot: item.dot }))
    }

    /// The alternatives under way that go on with the token, perhaps through a rule.
    pub fn continuing(self, derivations: &Derivations, analysis: &Analysis) -> Vec<Position> {
        let kernel = analysis.automaton.kernel(self.conflict.state);
        let continuing = kernel.take_while(|_| self.rival.is_none()).filter_map(|item| {
            let position = Position { alternative: item.alternative()?, dot: item.dot };
            derivations.can_start(item.next(derivations.grammar)?, self.token()).then_some(position)
        });
        continuing.collect()
    }

    /// The rule whose operators compete: what ends has it last, and what goes on has it first.
    fn operand(self, grammar: &Grammar, continuing: &[Position]) -> Option<RuleId> {
        let [_, .., Symbol::Rule(operand)] = grammar[self.ends].symbols[..] else { return None };
        let is_operation = |id: AltId| can_be(grammar, operand, grammar[id].rule);
        let goes_on =
            |continued: &Position| continued.dot == 1 && is_operation(continued.alternative);
        let is_list = grammar[operand].origin == Origin::List;
        (!is_list && is_operation(self.ends) && continuing.iter().any(goes_on)).then_some(operand)
    }

    fn links(self, grammar: &Grammar, continuing: &[Position]) -> Vec<Link> {
        let ends = &grammar[self.ends];
        match (self.rival.map(|id| &grammar[id]), self.operand(grammar, continuing)) {
            (Some(rival), _) if rival.rule == ends.rule => {
                vec![Link::OneRule(ends.written), Link::OneRule(rival.written)]
            }
            // An empty alternative can be just the first step of going on.
            (Some(rival), _) if rival.symbols.is_empty() != ends.symbols.is_empty() => {
                vec![Link::Ends(if rival.symbols.is_empty() { ends } else { rival }.written)]
            }
            (Some(rival), _) => vec![Link::BothEnd(ends.rule, rival.rule)],
            (None, Some(operand)) => vec![Link::Operands(operand)],
            (None, None) => {
                let link =
                    |at: &Position| Link::GoesOn(grammar[at.alternative].written, self.token());
                let shared = continuing.iter().filter(|_| !ends.symbols.is_empty());
                shared.map(link).chain([Link::Ends(ends.written)]).collect()
            }
        }
    }
}

/// Whether `outer` is `inner`, or has it as a whole alternative, directly or not.
fn can_be(grammar: &Grammar, outer: RuleId, inner: RuleId) -> bool {
    let mut lone = |rule: RuleId, next: &mut Vec<_>| {
        let alternatives = grammar[rule].alternatives.iter().map(|&id| &grammar[id].symbols);
        next.extend(alternatives.filter(|it| it.len() == 1).filter_map(|it| it[0].rule()));
    };
    outer == inner || reach(vec![outer], &mut lone).contains(inner)
}

/// The causes of `action_pairs`, in the order of the grammar. All action pairs of one conflict key
/// share a cause.
pub fn group<'a>(
    action_pairs: impl IntoIterator<Item = ActionPair<'a>>,
    derivations: &Derivations,
    analysis: &Analysis,
) -> Vec<Cause<'a>> {
    let grammar = derivations.grammar;
    let mut conflict_keys: SortedMap<_, Vec<ActionPair>> = SortedMap::new();
    for action_pair in action_pairs {
        let written = |id: AltId| grammar[id].written;
        let key = (written(action_pair.ends), action_pair.rival.map(written), action_pair.token());
        conflict_keys.entry(key).or_default().push(action_pair);
    }
    let conflict_keys: Vec<Vec<ActionPair>> = conflict_keys.into_values().collect();
    let links =
        |same: &Vec<ActionPair>| same[0].links(grammar, &same[0].continuing(derivations, analysis));
    let links: Vec<Vec<Link>> = conflict_keys.iter().map(links).collect();
    let cause = |members: Vec<usize>| Cause {
        is_operators: matches!(links[members[0]][0], Link::Operands(_)),
        action_pairs: members.iter().flat_map(|&member| &conflict_keys[member]).copied().collect(),
    };
    connected(&links).into_iter().map(cause).collect()
}

/// The positions in `links`, in sorted groups: two that share a link are in one group.
pub fn connected<Link: Ord>(links: &[Vec<Link>]) -> Vec<Vec<usize>> {
    let mut neighbours = IndexVec::<usize, _>::filled(Vec::new(), links.len());
    let mut first_with = SortedMap::new();
    for (member, own) in links.iter().enumerate() {
        for link in own {
            let first = *first_with.entry(link).or_insert(member);
            neighbours[member].push(first);
            neighbours[first].push(member);
        }
    }
    let mut groups = components(&neighbours);
    groups.iter_mut().for_each(|group| group.order());
    groups.order();
    groups
}
