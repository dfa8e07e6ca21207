//! The shape of the tree.

use example_lua::ast::{Expr, Statement};
use example_lua::parse_chunk;

fn printed(source: &str) -> String {
    format!("{:?}", parse_chunk(source.as_bytes()).unwrap())
}

/// An expression of names and operators, with each operation in parentheses.
fn grouped(source: &str) -> String {
    fn group(expr: &Expr<'_>) -> String {
        match expr {
            Expr::Name(name) => format!("{name:?}"),
            Expr::Unary(operator, operand) => format!("({operator:?} {})", group(operand)),
            Expr::Binary(first, rest) => {
                rest.iter().fold(group(first), |left, (operator, right)| {
                    format!("({left} {operator:?} {})", group(right))
                })
            }
            other => panic!("{other:?}"),
        }
    }
    match &parse_chunk(format!("return {source}").as_bytes()).unwrap()[..] {
        [Statement::Return(values)] => group(&values[0]),
        other => panic!("{other:?}"),
    }
}

#[test]
fn operators_bind_as_in_the_manual() {
    assert_eq!(
        grouped("a or b and c < d | e ~ f & g << h .. i + j * #k ^ l"),
        "(a Or (b And (c Less (d BitOr (e BitXor (f BitAnd (g ShiftLeft (h Concatenate \
         (i Add (j Multiply (Length (k Power l))))))))))))"
    );
    assert_eq!(grouped("a * b - c - d"), "(((a Multiply b) Subtract c) Subtract d)");
    assert_eq!(grouped("a .. b .. c"), "(a Concatenate (b Concatenate c))");
    assert_eq!(grouped("a ^ -b ^ c // d"), "((a Power (Negate (b Power c))) FloorDivide d)");
    assert_eq!(grouped("not a == b"), "((Not a) Equal b)");
}

#[test]
fn a_parenthesis_on_a_new_line_goes_on_with_the_call() {
    assert_eq!(
        printed("f()\n(g)()"),
        "[Call(Suffixed(Name(f), [Call([]), Call([Name(g)]), Call([])]))]"
    );
    assert_eq!(
        printed("x = f\n(g)()"),
        "[Assign { targets: [Name(x)], values: [Suffixed(Name(f), [Call([Name(g)]), Call([])])] }]"
    );
    assert_eq!(
        printed("f();(g)()"),
        "[Call(Suffixed(Name(f), [Call([])])), Empty, \
         Call(Suffixed(Parenthesized(Name(g)), [Call([])]))]"
    );
}

#[test]
fn declarations_keep_their_parts() {
    assert_eq!(
        printed("local a <close>, b = [=[x]=]"),
        "[Local { names: [Local { name: a, attribute: Some(Close) }, Local { name: b, attribute: None }], \
         values: [String([=[x]=])] }]"
    );
    assert_eq!(
        printed("function a.b:c(d, ...) return {1, e = 2, [3] = ...} end"),
        "[Function { path: [a, b], method: Some(c), function: Function { \
         parameters: Parameters { names: [d], is_variadic: true }, \
         body: [Return([Table([Positional(Number(1)), Named(e, Number(2)), Keyed(Number(3), Vararg)])])] } }]"
    );
}
