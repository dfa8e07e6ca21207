//! Printing nodes.

use super::{Kind, Node, Visit};
use core::fmt;

/// Deeper lines give their depth as a number, so that an outline is linear in the tree.
const MAX_INDENT: usize = 40;

impl<K: Kind<Text = str>> fmt::Display for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.text())
    }
}

impl<K: Kind> fmt::Debug for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !f.alternate() {
            return line(*self, f);
        }
        let mut depth = 0;
        for visit in self.walk() {
            let Visit::Enter(node) = visit else {
                depth -= 1;
                continue;
            };
            if depth > 0 {
                write!(f, "\n{:1$}", "", 2 * depth.min(MAX_INDENT))?;
            }
            if depth > MAX_INDENT {
                write!(f, "({depth}) ")?;
            }
            line(node, f)?;
            depth += 1;
        }
        Ok(())
    }
}

fn line<K: Kind>(node: Node<'_, K>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    write!(f, "{:?} {:?}", node.kind(), node.span())?;
    if node.is_missing() {
        f.write_str(" missing")
    } else if node.is_token() {
        write!(f, " {:?}", node.text())
    } else {
        Ok(())
    }
}
