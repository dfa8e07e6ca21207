//! Seeded random programs with no undefined behaviour.
//!
//! Every variable stays below 1,000 in size, so that no product overflows. Calls and assignments
//! stand only where C fixes their order. There are few names, so that subexpressions recur and
//! array parameters alias.

const FUNCTIONS: usize = 4;

struct Writer {
    state: u64,
    /// The function being written, which may call those before it.
    function: usize,
    loops: usize,
    recent: Vec<String>,
}

pub fn program(seed: u64) -> String {
    let mut writer = Writer { state: seed, function: 0, loops: 0, recent: Vec::new() };
    let mut text =
        "#include <stdio.h>\nint g = 3, h, u[8] = {5, -2, 7}, v[8];\ndouble w = 0.25;\n".to_owned();
    text += "int at(int i) { return (i % 8 + 8) % 8; }\ndouble tame(double x) { return x > 999 || x < -999 ? 1.5 : x; }\n";
    for function in 0..FUNCTIONS {
        writer.function = function;
        let body = writer.block(3);
        text += &format!(
            "int f{function}(int a, double x, int p[], int q[]) {{\nint b = 1, c = a, l[8] = {{a}};\n{body}\n"
        );
        text += "printf(\"%d %d %d %f %d %d\\n\", a, b, c, x, l[1], p[2] + q[3]);\nreturn b;\n}\n";
    }
    text += &format!(
        "int main(void) {{\nfor (int i = 0; i < 3; i++) h = f{}(i, w, u, u);\n",
        FUNCTIONS - 1
    );
    text + "for (int i = 0; i < 8; i++) printf(\"%d %d\\n\", u[i], v[i]);\nprintf(\"%d %f\\n\", g, w);\nreturn h;\n}\n"
}

impl Writer {
    fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (self.state >> 33) as usize % bound
    }

    fn pick(&mut self, choices: &str) -> String {
        let choices: Vec<&str> = choices.split(' ').collect();
        choices[self.below(choices.len())].to_owned()
    }

    fn place(&mut self) -> String {
        let array = self.pick("u v p q l");
        match self.below(5) {
            0 => format!("{array}[{}]", self.below(4)),
            1 => format!("{array}[{}]", self.pick("(a%4+4) (g%4+4) at(b)")),
            _ => self.pick("a b c g h"),
        }
    }

    fn int(&mut self, depth: usize) -> String {
        let expression = match if depth == 0 { self.below(3) } else { self.below(12) } {
            0 => return self.below(10).to_string(),
            1 | 2 => return self.place(),
            3 | 4 if !self.recent.is_empty() => {
                let chosen = self.below(self.recent.len().min(3));
                return self.recent[self.recent.len() - 1 - chosen].clone();
            }
            5 => format!(
                "({} {} ({} % 5 + 6))",
                self.int(depth - 1),
                self.pick("/ %"),
                self.int(depth - 1)
            ),
            6 => format!(
                "({} {} {})",
                self.int(depth - 1),
                self.pick("< <= > >= == != && ||"),
                self.int(depth - 1)
            ),
            7 => format!("({} {})", self.pick("- !"), self.int(depth - 1)),
            8 => format!(
                "({} ? {} : {})",
                self.int(depth - 1),
                self.int(depth - 1),
                self.int(depth - 1)
            ),
            9 => format!("(int)tame({})", self.double(depth - 1)),
            _ => format!(
                "(({} {} {}) % 1000)",
                self.int(depth - 1),
                self.pick("+ - *"),
                self.int(depth - 1)
            ),
        };
        self.recent.extend((expression.len() < 60).then(|| expression.clone()));
        expression
    }

    fn double(&mut self, depth: usize) -> String {
        match if depth == 0 { 0 } else { self.below(4) } {
            0 => self.pick("x w 0.5 2.75 1e1"),
            1 => format!("({} / {})", self.double(depth - 1), self.pick("3 0.7 8.0")),
            2 => format!(
                "({} {} {})",
                self.double(depth - 1),
                self.pick("+ - *"),
                self.int(depth - 1)
            ),
            _ => format!(
                "({} {} {})",
                self.double(depth - 1),
                self.pick("+ - *"),
                self.double(depth - 1)
            ),
        }
    }

    fn block(&mut self, depth: usize) -> String {
        let statements: Vec<String> =
            (0..3 + self.below(4)).map(|_| self.statement(depth)).collect();
        format!("{{\n{}\n}}", statements.join("\n"))
    }

    fn statement(&mut self, depth: usize) -> String {
        match self.below(if depth == 0 { 11 } else { 15 }) {
            0 => format!("{} = tame({});", self.pick("x w"), self.double(2)),
            1 => format!(
                "{0} {1} {2}; {0} %= 1000;",
                self.pick("a b c g p[1] u[1]"),
                self.pick("+= -= *="),
                self.int(2)
            ),
            2 => format!(
                "b = {1}{0}; {1} %= 1000; b %= 1000;",
                self.pick("++ --"),
                self.pick("a g q[2]")
            ),
            3 => {
                format!("if ({} {} (c = {})) h = c;", self.int(1), self.pick("&& ||"), self.int(1))
            }
            4 if self.function > 0 && self.loops < 2 => {
                let (function, first, second) =
                    (self.below(self.function), self.pick("u v p l"), self.pick("u q l"));
                format!(
                    "{} = f{function}({}, {}, {first}, {second});",
                    self.pick("a b g"),
                    self.int(1),
                    self.pick("x w a")
                )
            }
            5 if self.loops > 0 => format!("if ({}) {};", self.int(1), self.pick("break continue")),
            6 => format!(
                "printf(\"%d %d\\n\", {}, {} < {});",
                self.int(2),
                self.double(1),
                self.int(1)
            ),
            11 => format!(
                "if ({}) {} else {}",
                self.int(2),
                self.block(depth - 1),
                self.statement(depth - 1)
            ),
            12 => format!("{{ int c = g; {} h = c; }}", self.block(depth - 1)),
            13 | 14 => {
                self.loops += 1;
                let body = self.block(depth - 1);
                self.loops -= 1;
                match self.below(3) {
                    0 => format!("for (int i = 0; i < 3; i++) {body}"),
                    1 => format!("{{ int i = 2; while (i--) {body} }}"),
                    _ => format!("{{ int i = 0; do {body} while (++i < 2); }}"),
                }
            }
            _ => format!("{} = {};", self.place(), self.int(3)),
        }
    }
}
