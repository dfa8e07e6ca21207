//! Printing trees and tables.

/// A tree of labels, which is what the syntax tree and the typed tree print as.
pub struct Outline {
    label: String,
    children: Vec<Outline>,
    /// Whether each child gets a line of its own in postfix.
    is_statement: bool,
}

impl Outline {
    pub fn leaf(label: impl ToString) -> Self {
        Self::operator(label, [])
    }

    pub fn operator(label: impl ToString, operands: impl IntoIterator<Item = Self>) -> Self {
        Self {
            label: label.to_string(),
            children: operands.into_iter().collect(),
            is_statement: false,
        }
    }

    pub fn statement(label: impl ToString, parts: impl IntoIterator<Item = Self>) -> Self {
        Self { is_statement: true, ..Self::operator(label, parts) }
    }

    /// A node on each line, above its children.
    pub fn indented(&self) -> String {
        let mut text = String::new();
        self.write(0, false, &mut text);
        text
    }

    /// An indented outline with each expression on one line, and its operators after their operands.
    pub fn postfix(&self) -> String {
        let mut text = String::new();
        self.write(0, true, &mut text);
        text
    }

    fn write(&self, depth: usize, postfix: bool, text: &mut String) {
        *text += &"  ".repeat(depth);
        let on_one_line = postfix && !self.is_statement;
        if on_one_line {
            self.write_operands(text);
        }
        *text += &self.label;
        *text += "\n";
        if !on_one_line {
            self.children.iter().for_each(|child| child.write(depth + 1, postfix, text));
        }
    }

    fn write_operands(&self, text: &mut String) {
        for operand in &self.children {
            operand.write_operands(text);
            *text += &operand.label;
            *text += " ";
        }
    }
}

/// `rows` under `header`, in aligned columns.
pub fn table<const N: usize>(
    header: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> String {
    let rows: Vec<_> = std::iter::once(header.map(String::from)).chain(rows).collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count().min(60)).max();
    let widths: [usize; N] = std::array::from_fn(|column| width(column).unwrap_or(0));
    let line = |row: &[String; N]| {
        let cells: String =
            row.iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
        format!("{}\n", cells.trim_end())
    };
    rows.iter().map(line).collect()
}
