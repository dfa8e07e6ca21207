//! Scopes and types: from the syntax tree to the typed tree. This file has the declarations.

mod expressions;
pub mod format;
mod print;
mod statements;
pub mod symbols;
pub mod typed;

pub use print::outline;

use crate::parse::tree::{self, Item, Name, Variable};
use crate::source::Problem;
use crate::value::{Constant, Scalar};
use std::collections::HashMap;
use symbols::{Symbol, SymbolId, Symbols, Type};
use typed::{Expr, Function, Kind, Place, Program, Statement};

/// The most elements of one array.
const MAX_LENGTH: i32 = 1 << 24;

/// The typed tree of `items`, or every error in them: one for each faulty statement.
pub fn program(items: &[Item<'_>]) -> Result<Program, Vec<Problem>> {
    let mut checker = Checker { scopes: vec![HashMap::new()], ..Checker::default() };
    for item in items {
        let checked = match item {
            Item::Variables(declaration) => checker.declaration(declaration, &mut Vec::new()),
            Item::Function(function) => checker.function(function),
        };
        checker.problems.extend(checked.err());
    }
    for (function, span) in &checker.calls {
        if checker.functions.iter().all(|defined| defined.symbol != *function) {
            let message =
                format!("`{}` is declared but never defined", checker.symbols[*function].name);
            checker.problems.push(Problem::new(span, message));
        }
    }
    if !checker.problems.is_empty() {
        return Err(checker.problems);
    }
    Ok(Program { symbols: checker.symbols, functions: checker.functions })
}

type Checked<T> = Result<T, Problem>;

#[derive(Default)]
struct Checker<'a> {
    symbols: Symbols,
    /// The names in each open scope, outermost first.
    scopes: Vec<HashMap<&'a str, SymbolId>>,
    /// How many symbols of each name the current function has.
    namesakes: HashMap<&'a str, usize>,
    functions: Vec<Function>,
    /// Where each function is first called.
    calls: std::collections::BTreeMap<SymbolId, crate::source::Span>,
    current: Option<SymbolId>,
    open_loops: usize,
    problems: Vec<Problem>,
}

impl<'a> Checker<'a> {
    fn declare(&mut self, name: &Name<'a>, ty: Type) -> Checked<SymbolId> {
        let depth = self.scopes.len() - 1;
        if self.scopes[depth].contains_key(name.text) {
            return Err(Problem::new(
                &name.span,
                format!("`{}` is already declared in this scope", name.text),
            ));
        }
        let count = self
            .namesakes
            .entry(name.text)
            .or_insert(usize::from(self.scopes[0].contains_key(name.text)));
        *count += 1;
        let unique = if *count == 1 || depth == 0 {
            name.text.to_owned()
        } else {
            format!("{}.{count}", name.text)
        };
        let (owner, span) = (self.current, name.span.clone());
        let symbol =
            self.symbols.add(Symbol { name: unique, ty, owner, depth, initial: Vec::new(), span });
        self.scopes[depth].insert(name.text, symbol);
        Ok(symbol)
    }

    fn find(&self, name: &Name<'_>) -> Checked<SymbolId> {
        let found = self.scopes.iter().rev().find_map(|scope| scope.get(name.text));
        found
            .copied()
            .ok_or_else(|| Problem::new(&name.span, format!("`{}` is not declared", name.text)))
    }

    fn in_scope<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        self.scopes.push(HashMap::new());
        let result = check(self);
        self.scopes.pop();
        result
    }

    fn function(&mut self, function: &tree::Function<'a>) -> Checked<()> {
        let tree::Function { result, name, parameters, body } = function;
        let types = parameters.iter().map(|parameter| {
            let scalar = not_void(parameter.ty, &parameter.name)?;
            Ok(if parameter.is_array { Type::Array(scalar, None) } else { Type::Number(scalar) })
        });
        let types = types.collect::<Checked<Vec<_>>>()?;
        let ty = Type::Function(*result, types.clone());
        let error = |what: &str| Err(Problem::new(&name.span, format!("`{}` {what}", name.text)));
        let symbol = match self.find(name) {
            Ok(known) if self.symbols[known].ty != ty => {
                return error(&format!("is already declared as `{}`", self.symbols[known].ty));
            }
            Ok(known) => known,
            Err(_)
                if name.text == "main"
                    && (*result == Some(Scalar::Double) || !types.is_empty()) =>
            {
                return error("must be `int main(void)`");
            }
            Err(_) => self.declare(name, ty)?,
        };
        let Some(body) = body else { return Ok(()) };
        if self.functions.iter().any(|defined| defined.symbol == symbol) {
            return error("is already defined");
        }
        if let Some(unnamed) = parameters.iter().find(|parameter| parameter.name.text.is_empty()) {
            return Err(Problem::new(&unnamed.name.span, "this parameter needs a name"));
        }
        self.current = Some(symbol);
        self.namesakes.clear();
        let checked = self.in_scope(|checker| {
            let parameters = parameters
                .iter()
                .zip(types)
                .map(|(parameter, ty)| checker.declare(&parameter.name, ty));
            Ok(Function {
                symbol,
                parameters: parameters.collect::<Checked<_>>()?,
                body: checker.statements(body),
            })
        });
        self.current = None;
        checked.map(|function| self.functions.push(function))
    }

    /// Declares the variables. A local's first value becomes an assignment in `code`.
    fn declaration(
        &mut self,
        declaration: &tree::Declaration<'a>,
        code: &mut Vec<Statement>,
    ) -> Checked<()> {
        for variable in &declaration.variables {
            let (Variable::Number(name, _) | Variable::Array(name, ..)) = variable;
            let scalar = not_void(declaration.ty, name)?;
            let (length, values) = match variable {
                Variable::Number(_, value) => (None, value.as_slice()),
                Variable::Array(_, length, values) => {
                    let values = values.as_deref().unwrap_or_default();
                    (Some(self.length(name, length.as_ref(), values.len())?), values)
                }
            };
            let symbol = self.declare(
                name,
                length.map_or(Type::Number(scalar), |_| Type::Array(scalar, length)),
            )?;
            // The variable is declared, so a fault in its value must not hide those after it.
            let initialised = self.initialise(symbol, scalar, length, values, code);
            self.problems.extend(initialised.err());
        }
        Ok(())
    }

    fn length(
        &mut self,
        name: &Name<'_>,
        written: Option<&tree::Expr<'a>>,
        values: usize,
    ) -> Checked<i32> {
        let length = match written {
            Some(written) => self
                .number(written)?
                .evaluate()
                .filter(|length| length.0 == Scalar::Int)
                .map(|length| length.1.int()),
            None => i32::try_from(values).ok(),
        };
        let message = match length {
            Some(length @ 1..=MAX_LENGTH) if values <= length as usize => return Ok(length),
            Some(length @ 1..=MAX_LENGTH) => {
                format!("`{}` has {length} elements, but {values} values", name.text)
            }
            _ => format!("the length of `{}` must be a constant from 1 to {MAX_LENGTH}", name.text),
        };
        Err(Problem::new(&name.span, message))
    }

    fn initialise(
        &mut self,
        symbol: SymbolId,
        ty: Scalar,
        length: Option<i32>,
        values: &[tree::Expr<'a>],
        code: &mut Vec<Statement>,
    ) -> Checked<()> {
        let span = self.symbols[symbol].span.clone();
        // As in C, the elements after the last value are zero.
        if self.current.is_some()
            && !values.is_empty()
            && length.is_some_and(|length| length as usize > values.len())
        {
            code.push(Statement::Clear(symbol));
        }
        for (written, index) in values.iter().zip(0..) {
            let value = self.number(written)?.converted(ty);
            if self.current.is_none() {
                let constant = value.evaluate().ok_or_else(|| {
                    Problem::new(&value.span, "a global's first value must be a constant")
                })?;
                self.symbols[symbol].initial.push(constant);
                continue;
            }
            let index = length.map(|_| Expr::constant(Constant::int(index), &span));
            let place =
                index.map_or(Place::Variable(symbol), |index| Place::Element(symbol, index.into()));
            let kind = Kind::Assign { place, value: value.into(), gives_old: false };
            code.push(Statement::Evaluate(Expr { kind, ty, span: span.clone() }));
        }
        Ok(())
    }
}

fn not_void(ty: Option<Scalar>, name: &Name<'_>) -> Checked<Scalar> {
    ty.ok_or_else(|| Problem::new(&name.span, format!("`{}` cannot be `void`", name.text)))
}
