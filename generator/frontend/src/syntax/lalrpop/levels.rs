//! `#[precedence]` and `#[assoc]`, which make a rule of each level.

use super::{Alternative, Rule, Side};
use crate::diagnostic::Diagnostic;
use crate::diagnostic::codes::lalrpop as code;
use crate::index::SortedMap;
use crate::syntax::notation::cursor::Parsed;
use crate::syntax::{Name, Placed, Term, TermKind};

/// The rules that `rule` stands for, tightest first. The last has its name.
pub fn layered(mut rule: Rule) -> Parsed<Vec<Rule>> {
    let is_marked = |it: &&Alternative| it.level.is_some() || it.side.is_some();
    let Some(marked) = rule.alternatives.iter().find(is_marked) else { return Ok(vec![rule]) };
    if rule.alternatives[0].level.is_none() {
        let message = format!("the first alternative of `{}` has no level", rule.head.name.value);
        let error = Diagnostic::error(code::LEVELS, message).at(rule.alternatives[0].place, "");
        let help = "write `#[precedence(level = \"0\")]` before it";
        return Err(error.at(marked.place, "but the rule has levels").help(help).into());
    }
    // A level holds until the next one, and so does a side.
    let (mut levels, mut level, mut side) = (SortedMap::<u32, Vec<_>>::new(), 0, None);
    for mut alternative in std::mem::take(&mut rule.alternatives) {
        if let Some(own) = alternative.level {
            (level, side) = (own, None);
        }
        side = alternative.side.or(side);
        alternative.side = side;
        levels.entry(level).or_default().push(alternative);
    }
    let (whole, mut rules) = (rule.head.name.clone(), Vec::<Rule>::new());
    let loosest = levels.keys().next_back().copied();
    for (level, mut alternatives) in levels {
        let mut head = rule.head.clone();
        if Some(level) != loosest {
            head.name.value += &level.to_string();
        }
        let tighter = rules.last().map(|it| &it.head.name);
        for alternative in &mut alternatives {
            rename(alternative, &whole.value, &head.name, tighter)?;
        }
        alternatives.extend(tighter.map(|Name { value, place }| {
            let mut through = Alternative { place: *place, ..Alternative::default() };
            through
                .body
                .items
                .push(Placed { value: TermKind::Name(value.clone()), place: *place }.into());
            through.body.place = *place;
            through
        }));
        rules.push(Rule { head, ty: rule.ty.clone(), alternatives });
    }
    Ok(rules)
}

/// Makes each use of `whole` in `alternative` one of its `own` level, or of the `tighter`.
fn rename(
    alternative: &mut Alternative,
    whole: &str,
    own: &Name,
    tighter: Option<&Name>,
) -> Parsed<()> {
    let side = alternative.side.map_or(Side::All, |side| side.value);
    let tighter = match (tighter, alternative.side) {
        (None, Some(written)) if side != Side::All => {
            let error = Diagnostic::error(code::LEVELS, "the tightest level cannot have a side");
            let help =
                "give the operands, such as numbers and names, a level of their own below it";
            return Err(error.at(written.place, "").help(help).into());
        }
        _ => tighter.unwrap_or(own),
    };
    let is_use = |term: &Term| matches!(&term.value, TermKind::Name(name) if name == whole);
    let (mut count, mut seen) = (0, 0);
    for item in &alternative.body.items {
        item.term.visit(&mut |term| count += usize::from(is_use(term)));
    }
    for item in &mut alternative.body.items {
        item.term = item.term.replaced(&mut |term| {
            is_use(term).then(|| {
                seen += 1;
                let is_own = match side {
                    Side::Left => seen == 1,
                    Side::Right => seen == count,
                    Side::None => false,
                    Side::All => true,
                };
                TermKind::Name(if is_own { own } else { tighter }.value.clone())
            })
        });
    }
    Ok(())
}
