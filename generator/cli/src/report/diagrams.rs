//! A railroad diagram for each rule, as it was written.

use crate::text::escape::{html, printable};
use railroad::{
    Choice, Diagram, Empty, Link, Node, NonTerminal, Optional, Repeat, Sequence, SimpleEnd,
    SimpleStart, Terminal,
};
use std::collections::{BTreeSet, HashMap};
use std::fmt::Write;
use tablature_generator::syntax::{Document, Item, Term, TermKind};

type Part = Box<dyn Node>;

/// Each rule's position in the document, which its `id` in the page is made of.
struct Positions<'a>(HashMap<&'a str, usize>);

pub fn section(document: &Document) -> String {
    let rules = document.rules.iter().enumerate();
    let positions = Positions(rules.clone().map(|(at, rule)| (&*rule.name.value, at)).collect());
    let mut users = vec![BTreeSet::new(); document.rules.len()];
    for (user, rule) in rules.clone() {
        for item in rule.alternatives.iter().flat_map(|alternative| &alternative.items) {
            item.term.visit(&mut |term| {
                positions
                    .of(term)
                    .filter(|&used| used != user)
                    .map(|used| users[used].insert(user));
            });
        }
    }
    let link = |&at: &usize| {
        format!("<a href=\"#rule-{at}\">{}</a>", html(&document.rules[at].name.value))
    };
    let mut page = String::from("<div class=\"cards\">\n");
    for (at, rule) in rules {
        let body = positions.choice(rule.alternatives.iter().map(|it| &it.items[..]));
        let diagram = Diagram::new(Sequence::<Part>::new(vec![
            Box::new(SimpleStart),
            body,
            Box::new(SimpleEnd),
        ]));
        let (name, width) = (html(&rule.name.value), diagram.width());
        _ = write!(page, "<article class=\"card\" id=\"rule-{at}\"><h3>{name}</h3>");
        page.extend(
            Some(Vec::from_iter(rule.docs.iter().filter_map(|line| line.text())))
                .filter(|lines| !lines.is_empty())
                .map(|lines| format!("<p>{}</p>", html(&lines.join(" ")))),
        );
        _ = write!(page, "<div class=\"diagram\" style=\"width:{width}px\">{diagram}</div>");
        if !users[at].is_empty() {
            let links: Vec<_> = users[at].iter().map(link).collect();
            _ = write!(page, "<p class=\"users\">used by {}</p>", links.join(", "));
        }
        page += "</article>\n";
    }
    page + "</div>"
}

impl Positions<'_> {
    fn of(&self, term: &Term) -> Option<usize> {
        match &term.value {
            TermKind::Name(name) => self.0.get(&**name).copied(),
            TermKind::Call(name, _) => self.0.get(&*name.value).copied(),
            _ => None,
        }
    }

    fn choice<'i>(&self, choices: impl Iterator<Item = &'i [Item]>) -> Part {
        let sequence = |items: &[Item]| -> Part {
            match items {
                [] => Box::new(Empty),
                _ => Box::new(Sequence::new(
                    items.iter().map(|item| self.part(&item.term)).collect(),
                )),
            }
        };
        let mut parts: Vec<Part> = choices.map(sequence).collect();
        if parts.len() == 1 { parts.remove(0) } else { Box::new(Choice::new(parts)) }
    }

    fn part(&self, term: &Term) -> Part {
        let label = || printable(&term.value.to_string()).into_owned();
        match (&term.value, self.of(term)) {
            (_, Some(at)) => Box::new(Link::new(NonTerminal::new(label()), format!("#rule-{at}"))),
            (TermKind::Literal(text), _) => Box::new(Terminal::new(printable(text).into())),
            (TermKind::Group(choices), _) => self.choice(choices.iter().map(Vec::as_slice)),
            (TermKind::Optional(inner), _) => Box::new(Optional::new(self.part(inner))),
            (TermKind::List { element, separator, may_be_empty }, _) => {
                let between =
                    separator.as_ref().map_or::<Part, _>(Box::new(Empty), |it| self.part(it));
                let repeat = Repeat::new(self.part(element), between);
                if *may_be_empty { Box::new(Optional::new(repeat)) } else { Box::new(repeat) }
            }
            _ => Box::new(Terminal::new(label())),
        }
    }
}
