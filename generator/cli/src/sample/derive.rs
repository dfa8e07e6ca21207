//! Random derivations that go through a given alternative (after Purdom, 1972).

use std::collections::VecDeque;
use tablature_generator::grammar::{
    AltId, Grammar, RuleId, RuleMap, Shortest, Symbol, TokenId, shortest_derivations,
};
use tablature_generator::index::components;

/// The most tokens in a sentence. A grammar's shortest can be exponentially long.
pub const MAX_LENGTH: u64 = 1_000_000;

/// A sentence, and the alternatives that derive it.
#[derive(Default)]
pub struct Sentence {
    pub tokens: Vec<TokenId>,
    pub alternatives: Vec<AltId>,
}

/// SplitMix64 (Steele, Lea and Flood, 2014), so that a seed means the same everywhere.
pub struct Random(pub u64);

impl Random {
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ (mixed >> 31)) % bound
    }

    pub fn pick<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        items.get(self.below(items.len().max(1) as u64) as usize)
    }
}

/// Makes sentences of one start rule.
pub struct Sampler<'g> {
    grammar: &'g Grammar,
    start: RuleId,
    error: Option<TokenId>,
    shortest: RuleMap<Option<Shortest>>,
    /// Whether each rule has sentences of any length.
    is_unbounded: RuleMap<bool>,
    /// For each rule that the start leads to, a nearest use of it: an alternative and a position.
    uses: RuleMap<Option<(AltId, usize)>>,
    pub random: Random,
}

/// A symbol still to derive.
struct Task {
    symbol: Symbol,
    /// How many tokens it may have beyond its fewest.
    slack: u64,
    /// Whether it is on the way to the alternative that the sentence must use.
    is_on_route: bool,
}

impl<'g> Sampler<'g> {
    pub fn new(grammar: &'g Grammar, start: RuleId, seed: u64) -> Self {
        let mut sampler = Self {
            grammar,
            start,
            error: grammar.error_token(),
            shortest: shortest_derivations(grammar),
            is_unbounded: RuleMap::filled(false, grammar.rules.len()),
            uses: RuleMap::filled(None, grammar.rules.len()),
            random: Random(seed),
        };
        let mut mentions = RuleMap::filled(Vec::new(), grammar.rules.len());
        let mut pending = VecDeque::from([start]);
        while let Some(rule) = pending.pop_front() {
            for id in sampler.usable(rule) {
                for (position, &symbol) in grammar[id].symbols.iter().enumerate() {
                    let Symbol::Rule(used) = symbol else { continue };
                    mentions[rule].push(used);
                    if used != start && sampler.uses[used].is_none() {
                        sampler.uses[used] = Some((id, position));
                        pending.push_back(used);
                    }
                }
            }
        }
        for group in components(&mentions) {
            let recurs = |used: &RuleId| *used == group[0] || sampler.is_unbounded[*used];
            let is_unbounded = group.len() > 1 || mentions[group[0]].iter().any(recurs);
            group.iter().for_each(|&rule| sampler.is_unbounded[rule] = is_unbounded);
        }
        sampler
    }

    fn fewest(&self, symbol: Symbol) -> u64 {
        match symbol {
            Symbol::Token(token) if Some(token) == self.error => u64::MAX,
            Symbol::Token(_) => 1,
            Symbol::Rule(rule) => self.shortest[rule].map_or(u64::MAX, |found| found.length),
        }
    }

    fn length(&self, alternative: AltId) -> u64 {
        let lengths = self.grammar[alternative].symbols.iter().map(|&symbol| self.fewest(symbol));
        lengths.fold(0, u64::saturating_add)
    }

    /// The alternatives of `rule` that right input of a practical length can have.
    fn usable(&self, rule: RuleId) -> Vec<AltId> {
        let is_usable =
            |&id: &AltId| self.length(id) <= MAX_LENGTH && self.grammar[id].message.is_none();
        self.grammar[rule].alternatives.iter().copied().filter(is_usable).collect()
    }

    /// The alternatives that some sentence has.
    pub fn targets(&self) -> Vec<AltId> {
        let is_reached = |&rule: &RuleId| rule == self.start || self.uses[rule].is_some();
        self.grammar.rules.ids().filter(is_reached).flat_map(|rule| self.usable(rule)).collect()
    }

    /// A sentence that uses `target`, of about `size` tokens if the grammar has one that long.
    pub fn sentence(&mut self, target: AltId, size: u64) -> Sentence {
        let above = |&(id, _): &(AltId, usize)| self.uses[self.grammar[id].rule];
        let mut route: Vec<_> = std::iter::successors(Some((target, usize::MAX)), above).collect();
        let start = Symbol::Rule(self.start);
        let slack = size.saturating_sub(self.fewest(start));
        let mut pending = vec![Task { symbol: start, slack, is_on_route: true }];
        let (mut sentence, mut spare) = (Sentence::default(), 0);
        while let Some(task) = pending.pop() {
            let rule = match task.symbol {
                Symbol::Rule(rule) => rule,
                Symbol::Token(token) => {
                    sentence.tokens.push(token);
                    continue;
                }
            };
            // Rules that vanish or form cycles can be expanded for ever with no token to show.
            let is_late = sentence.alternatives.len() as u64 > 10_000 + 100 * size;
            let slack = task.slack + std::mem::take(&mut spare);
            let (alternative, way) = match route.pop_if(|_| task.is_on_route) {
                Some(step) => step,
                None if is_late && self.fewest(task.symbol) == 0 => continue,
                None => (self.choose(rule, slack, is_late), usize::MAX),
            };
            sentence.alternatives.push(alternative);
            let slack = (slack + self.fewest(task.symbol)).saturating_sub(self.length(alternative));
            let first = pending.len();
            let symbols = self.grammar[alternative].symbols.iter().enumerate().rev();
            pending.extend(symbols.map(|(at, &symbol)| Task {
                symbol,
                slack: 0,
                is_on_route: at == way,
            }));
            spare = self.share(slack, &mut pending[first..]);
        }
        sentence
    }

    fn can_grow(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Rule(rule) if self.is_unbounded[rule])
    }

    /// An alternative that fits in `slack`, and if there is much, one that can use it up.
    fn choose(&mut self, rule: RuleId, slack: u64, is_late: bool) -> AltId {
        let shortest = self.shortest[rule].expect("usable alternatives have productive rules");
        let mut fitting = self.usable(rule);
        fitting.retain(|&id| !is_late && self.length(id) <= shortest.length + slack);
        let grows = |&id: &AltId| self.grammar[id].symbols.iter().any(|&it| self.can_grow(it));
        if slack > 3 && fitting.iter().any(grows) {
            fitting.retain(grows);
        }
        *self.random.pick(&fitting).unwrap_or(&shortest.alternative)
    }

    /// Deals `slack` out at random to those of `tasks` that can grow, and gives what is left.
    fn share(&mut self, mut slack: u64, tasks: &mut [Task]) -> u64 {
        let mut takers: Vec<_> =
            tasks.iter_mut().filter(|task| self.can_grow(task.symbol)).collect();
        while let Some(task) = takers.pop() {
            let even = slack / (takers.len() as u64 + 1);
            task.slack = if takers.is_empty() { slack } else { self.random.below(2 * even + 1) };
            slack -= task.slack;
        }
        slack
    }
}
