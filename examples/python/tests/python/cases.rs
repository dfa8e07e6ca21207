//! Small programs, right and wrong.

use crate::ask;
use example_python::parse_module;

const RIGHT: &[&str] = &[
    "",
    "match(x)",
    "match (x):\n  case _: pass",
    "match -x:\n  case -1 + 2j | 'a' 'b' | None as y if y: pass",
    "match -x",
    "match [a]: int = 1",
    "match [a, *b]:\n  case [case, *_]: match = case\n  case {1: a, b.c: d, **e}: pass",
    "match * a, b",
    "match *a, b:\n  case P(x, y=1), Q(): pass",
    "match match:\n  case case: case.match(match)",
    "match not in x",
    "match not x:\n  case (): pass",
    "with (a, b): pass",
    "with (a, b) as c, d: pass",
    "with (a, b as c, d,): pass",
    "async def f(a, b=1, /, c=2, *d: *T, e, f=3, **g) -> int:\n  async for x in y: await x ** -2",
    "@a.b[0]\nclass C(D, metaclass=E): x: int; y = yield",
    "try: pass\nexcept* E as e: pass\nelse: pass\nfinally: pass",
    "from ... import (a as b, c,)\nfrom .a import *\nimport a.b as c, d",
    "a = (b, [c, *d]), e.f = g[1:2, ::3, *h] = lambda x=1, *, y: x if y else (z := 0)",
    "f(x for x in y if a if b)\nf(a, *b, c=1, *d, **e, f=2)",
    "{**a, b: c}, {a, *b}, {a: b async for a, b in c}, [*a], ()",
    "0x_Ff, 0o7, 0B1, 1_0.e-1J, .5, 00, 1if x else 2",
    "f'{a!r:>{b}}' R\"\\\"\" '''a''b\n\\''''; rb'\\\n' B\"\"\"\"a\"\"\"",
    "if a:\n\tb = (1 +\n2) \\\n  + 3\n  # comment\n\nelif c: pass\nelse:\n  del d, (e.f)",
    "if x:\n x\n\\\n x\nelse: pass",
    "if x:\r a = 1 + \\\r2 # one\r b = 'c\\\rd' '''\r'''\relse: pass\r",
    "if x:\r\n a = 1 + \\\r\n2 # one\r\n b = 'c\\\r\nd'\r\nelse: pass\r\n",
];

const WRONG: &[&str] = &[
    "if x\n  pass",
    "if x:\npass",
    "  x",
    "if x:\n    a\n  b",
    "if x:\n\ta\n        b",
    "else: pass",
    "x = (1, 2",
    "x = [1, 2)",
    "x = 1 +",
    "x y",
    "print 'a'",
    "x = 'abc",
    "x = 'a\rb'",
    "x = \"a\rb\"",
    "x = 1 +\r2",
    "x = '''a'",
    "x = 'a' b'b'",
    "x = 0777",
    "x = 1__0",
    "x = $",
    "class = 1",
    "1 = x",
    "f() = x",
    "a + b = c",
    "a, 1 = x",
    "a, b += 1",
    "a, b: int",
    "del f()",
    "for 1 in x: pass",
    "with a as f(): pass",
    "x := 1",
    "(*a)",
    "a if b",
    "a < not b",
    "f(a=1, b)",
    "f(**a, *b)",
    "f(a.b=1)",
    "f(a, x for x in y)",
    "[*a for a in b]",
    "{a: b, c}",
    "def f(a=1, b): pass",
    "def f(*): pass",
    "def f(/, a): pass",
    "def f(*a, *b): pass",
    "lambda **a, b: 0",
    "try: pass",
    "try: pass\nelse: pass",
    "try: pass\nexcept A, B: pass",
    "try: pass\nexcept A: pass\nexcept* B: pass",
    "import a.",
    "from a import b,",
    "@a\nx = 1",
    "case 1: pass",
    "match x: pass",
    "match x:\n  pass",
    "match x:\n  case a + b: pass",
];

/// The examples in docs/python.md of what Python refuses and this does not.
const TOO_FREE: &[&str] = &[
    "f'{'",
    "'\\N{?}'",
    "b'é'",
    "del *a",
    "with 1as a: pass",
    "match *a:\n  case 1: pass",
    "match x:\n  case *a: pass",
    "match x:\n  case a as _: pass",
    "match x:\n  case 1 + 2: pass",
    "match x:\n  case P(a=1, b): pass",
    "match x:\n  case {**a, 1: b}: pass",
];

#[test]
fn programs_are_accepted() {
    for source in RIGHT.iter().chain(TOO_FREE) {
        parse_module(source).unwrap_or_else(|error| panic!("{}", error.snippet(source)));
    }
}

#[test]
fn syntax_errors_are_refused() {
    for source in WRONG {
        assert!(parse_module(source).is_err(), "{source}");
    }
}

#[test]
fn a_long_call_of_match_is_a_call() {
    assert_eq!(parse_module(&format!("match({})", "1,".repeat(20_000))), Ok(()));
}

#[test]
#[ignore = "needs Python 3.11"]
fn python_agrees_with_the_lists() {
    let script = "
import ast, sys
for source in sys.argv[1:]:
    try: ast.parse(source); print(True)
    except SyntaxError: print(False)
";
    for (sources, verdict) in [(RIGHT, "True"), (WRONG, "False"), (TOO_FREE, "False")] {
        let verdicts = ask("python3", script, sources);
        assert_eq!(verdicts.lines().count(), sources.len());
        sources
            .iter()
            .zip(verdicts.lines())
            .for_each(|(it, found)| assert_eq!(found, verdict, "{it}"));
    }
}
