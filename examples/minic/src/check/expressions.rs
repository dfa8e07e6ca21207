//! Checking expressions, and putting in the conversions that C leaves unsaid.

use super::format::Format;
use super::symbols::Type;
use super::typed::{Expr, Kind, Place};
use super::{Checked, Checker};
use crate::parse::tree::{self, Kind as Written, Name};
use crate::source::{Problem, Span};
use crate::value::{Constant, Operator, Scalar, Unary};

impl<'a> Checker<'a> {
    /// An expression whose value is not used, so that it may have none.
    pub(super) fn effect(&mut self, written: &tree::Expr<'a>) -> Checked<Expr> {
        match &written.kind {
            Written::Call(name, arguments) => Ok(self.call(name, arguments, &written.span)?.0),
            Written::Cast(None, inner) => self.effect(inner),
            _ => self.number(written),
        }
    }

    /// An expression whose value is a number.
    pub(super) fn number(&mut self, written: &tree::Expr<'a>) -> Checked<Expr> {
        let span = &written.span;
        let typed = |kind, ty| Expr { kind, ty, span: span.clone() };
        let one = || Expr::constant(Constant::int(1), span);
        Ok(match &written.kind {
            Written::Constant(constant) => Expr::constant(*constant, span),
            Written::String(_) => {
                return Err(Problem::new(
                    span,
                    "a string can only be the first argument of `printf`",
                ));
            }
            Written::Name(_) | Written::Index(..) => {
                self.place(written).map(|(place, ty)| typed(Kind::Read(place), ty))?
            }
            Written::Call(name, arguments) => match self.call(name, arguments, span)? {
                (call, true) => call,
                _ => {
                    return Err(Problem::new(
                        span,
                        format!("`{}` is `void`, so it gives no value", name.text),
                    ));
                }
            },
            Written::Minus(a) => self
                .number(a)
                .map(|a| (a.ty, a))
                .map(|(ty, a)| typed(Kind::Unary(Unary::Minus(ty), a.into()), ty))?,
            Written::Plus(a) => self.number(a)?,
            Written::Cast(Some(ty), a) => self.number(a)?.converted(*ty),
            Written::Cast(None, _) => {
                return Err(Problem::new(span, "this is `void`, so it gives no value"));
            }
            Written::Not(a) => typed(Kind::Not(self.number(a)?.into()), Scalar::Int),
            Written::And(a, b) => {
                typed(Kind::And(self.number(a)?.into(), self.number(b)?.into()), Scalar::Int)
            }
            Written::Or(a, b) => {
                typed(Kind::Or(self.number(a)?.into(), self.number(b)?.into()), Scalar::Int)
            }
            Written::Choose(test, a, b) => {
                let (test, a, b) = (self.number(test)?, self.number(a)?, self.number(b)?);
                let ty = a.ty.max(b.ty);
                typed(Kind::Choose(test.into(), a.converted(ty).into(), b.converted(ty).into()), ty)
            }
            Written::Binary(operator, a, b) => {
                binary(*operator, self.number(a)?, self.number(b)?, span)?
            }
            Written::Before(operator, a) => {
                assign(self.place(a)?, Some(*operator), one(), false, span)?
            }
            Written::After(operator, a) => {
                assign(self.place(a)?, Some(*operator), one(), true, span)?
            }
            Written::Assign(operator, a, b) => {
                assign(self.place(a)?, *operator, self.number(b)?, false, span)?
            }
        })
    }

    fn place(&mut self, written: &tree::Expr<'a>) -> Checked<(Place, Scalar)> {
        let (name, index) = match &written.kind {
            Written::Name(name) => (name, None),
            Written::Index(name, index) => (name, Some(self.number(index)?)),
            _ => {
                return Err(Problem::new(
                    &written.span,
                    "only a variable or an element can be assigned to",
                ));
            }
        };
        let symbol = self.find(name)?;
        match (&self.symbols[symbol].ty, index) {
            (&Type::Number(ty), None) => Ok((Place::Variable(symbol), ty)),
            (Type::Array(..), Some(index)) if index.ty != Scalar::Int => {
                Err(Problem::new(&index.span, "an index must be an `int`"))
            }
            (&Type::Array(ty, _), Some(index)) => Ok((Place::Element(symbol, index.into()), ty)),
            (ty, index) => {
                let wanted = if index.is_some() { "an array" } else { "a number" };
                Err(Problem::new(&name.span, format!("`{}` is `{ty}`, not {wanted}", name.text)))
            }
        }
    }

    /// The call, and whether it has a value.
    fn call(
        &mut self,
        name: &Name<'_>,
        arguments: &[tree::Expr<'a>],
        span: &Span,
    ) -> Checked<(Expr, bool)> {
        if name.text == "printf" && self.find(name).is_err() {
            return Ok((self.printf(arguments, span)?, true));
        }
        let function = self.find(name)?;
        let Type::Function(result, parameters) = self.symbols[function].ty.clone() else {
            return Err(Problem::new(&name.span, format!("`{}` is not a function", name.text)));
        };
        count(&format!("`{}`", name.text), parameters.len(), arguments.len(), span)?;
        self.calls.entry(function).or_insert_with(|| name.span.clone());
        let arguments =
            arguments.iter().zip(&parameters).map(|(written, ty)| self.argument(written, ty));
        let kind = Kind::Call(function, arguments.collect::<Checked<_>>()?);
        Ok((Expr { kind, ty: result.unwrap_or(Scalar::Int), span: span.clone() }, result.is_some()))
    }

    fn argument(&mut self, written: &tree::Expr<'a>, wanted: &Type) -> Checked<Expr> {
        match (wanted, &written.kind) {
            (&Type::Number(ty), _) => return Ok(self.number(written)?.converted(ty)),
            (&Type::Array(ty, _), Written::Name(name)) => {
                let array = self.find(name)?;
                if matches!(self.symbols[array].ty, Type::Array(element, _) if element == ty) {
                    return Ok(Expr { kind: Kind::Array(array), ty, span: written.span.clone() });
                }
            }
            _ => {}
        }
        Err(Problem::new(&written.span, format!("this argument must be `{wanted}`")))
    }

    fn printf(&mut self, arguments: &[tree::Expr<'a>], span: &Span) -> Checked<Expr> {
        let Some((tree::Expr { kind: Written::String(quoted), span: format_span, .. }, values)) =
            arguments.split_first()
        else {
            return Err(Problem::new(span, "`printf` needs a string as its first argument"));
        };
        let format = Format::new(quoted).map_err(|message| Problem::new(format_span, message))?;
        count("this format", format.types().count(), values.len(), span)?;
        let values =
            values.iter().zip(format.types()).map(|(written, ty)| match self.number(written)? {
                value if value.ty == ty => Ok(value),
                value => Err(Problem::new(
                    &value.span,
                    format!("this is `{}`, but the format prints `{ty}`", value.ty),
                )),
            });
        let values = values.collect::<Checked<_>>()?;
        Ok(Expr { kind: Kind::Printf(format, values), ty: Scalar::Int, span: span.clone() })
    }
}

fn count(callee: &str, wanted: usize, given: usize, span: &Span) -> Checked<()> {
    let plural = if wanted == 1 { "" } else { "s" };
    let message = || format!("{callee} takes {wanted} argument{plural}, but is given {given}");
    if wanted == given { Ok(()) } else { Err(Problem::new(span, message())) }
}

/// If either operand is a `double`, the other becomes one.
fn binary(operator: Operator, a: Expr, b: Expr, span: &Span) -> Checked<Expr> {
    let common = a.ty.max(b.ty);
    if operator == Operator::Remainder && common == Scalar::Double {
        return Err(Problem::new(span, "`%` needs two `int`s"));
    }
    let kind = Kind::Binary(operator, a.converted(common).into(), b.converted(common).into());
    Ok(Expr {
        kind,
        ty: if operator.compares() { Scalar::Int } else { common },
        span: span.clone(),
    })
}

fn assign(
    (place, ty): (Place, Scalar),
    operator: Option<Operator>,
    value: Expr,
    gives_old: bool,
    span: &Span,
) -> Checked<Expr> {
    let value = match operator {
        Some(operator) => {
            binary(operator, Expr { kind: Kind::Old, ty, span: span.clone() }, value, span)?
        }
        None => value,
    };
    Ok(Expr {
        kind: Kind::Assign { place, value: value.converted(ty).into(), gives_old },
        ty,
        span: span.clone(),
    })
}
