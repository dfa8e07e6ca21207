//! Seeded programs in the statement language: short tokens, little space, all 11 binary levels.

/// Arithmetic and comparisons come more than once, as they are commoner in real code.
const OPERATORS: &str = "|| && && | ^ & == == != < < <= > >= << >> + + + + - - - * * * / % **";
/// Some start as keywords do.
const NAMES: &str = "a b c i j k n x y z id len sum tmp low end ret idx count value width index_2";

/// A program of at least `bytes` bytes, which is the same on every run.
pub fn generate(bytes: usize) -> String {
    let words = |list: &'static str| list.split(' ').collect();
    let mut writer =
        Writer { text: String::new(), seed: 1, operators: words(OPERATORS), names: words(NAMES) };
    while writer.text.len() < bytes {
        writer.statement(0);
    }
    writer.text
}

struct Writer {
    text: String,
    seed: u64,
    operators: Vec<&'static str>,
    names: Vec<&'static str>,
}

impl Writer {
    /// Knuth's linear congruential generator from MMIX.
    fn below(&mut self, limit: usize) -> usize {
        self.seed = self.seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.seed >> 33) as usize % limit
    }

    fn statement(&mut self, depth: usize) {
        match self.below(if depth < 3 { 10 } else { 8 }) {
            0..5 => {
                self.text += "let ";
                self.name();
                self.enclosed(" = ", ";", 0);
            }
            5 => self.enclosed("return ", ";", 0),
            6 | 7 => self.enclosed("", ";", 0),
            8 => {
                self.enclosed("while ", " ", 0);
                self.block(depth);
            }
            _ => {
                self.enclosed("if ", " ", 0);
                self.block(depth);
                if self.below(2) == 0 {
                    self.text += " else ";
                    self.block(depth);
                }
            }
        }
        self.text += "\n";
    }

    fn block(&mut self, depth: usize) {
        self.text += "{\n";
        for _ in 0..self.below(5) {
            self.statement(depth + 1);
        }
        self.text += "}";
    }

    /// An expression between `before` and `after`.
    fn enclosed(&mut self, before: &str, after: &str, depth: usize) {
        self.text += before;
        self.operand(depth);
        for _ in 0..self.below(5) {
            let operator = self.below(self.operators.len());
            self.text.extend([" ", self.operators[operator], " "]);
            self.operand(depth);
        }
        self.text += after;
    }

    fn operand(&mut self, depth: usize) {
        match self.below(if depth < 3 { 16 } else { 13 }) {
            0..8 => self.name(),
            8..12 => {
                let number = self.below(300);
                self.text += &number.to_string();
            }
            12 => {
                let sign = ["-", "!"][self.below(2)];
                self.text += sign;
                self.operand(depth);
            }
            13 | 14 => self.enclosed("(", ")", depth + 1),
            _ => {
                self.name();
                self.text += "(";
                for position in 0..self.below(3) {
                    self.enclosed(if position == 0 { "" } else { ", " }, "", depth + 1);
                }
                self.text += ")";
            }
        }
    }

    fn name(&mut self) {
        let name = self.below(self.names.len());
        self.text += self.names[name];
    }
}
