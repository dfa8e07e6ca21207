//! The corners of the syntax. `reference` checks these same verdicts against luac.

use example_lua::parse_chunk;
use tablature::ErrorKind;

#[rustfmt::skip]
pub const VALID: &[&[u8]] = &[
    b"", b";;", b"return", b"return;", b"return ...", b"do return end x = 1",
    b"#!/usr/bin/lua", b"# x\nreturn #x", b"\xEF\xBB\xBFx = 1", b"\xEF\xBB\xBF#!lua\nx = 1",
    b"local a <const>, b <close>, c = 1", b"local const, close", b"goto a ::a:: ::b::",
    b"while x do break x = 1 end", b"repeat local x until x", b"for i = 1, 2, 3 do end",
    b"function a.b.c:d(e, ...) end", b"local function f(...) end", b"(f)()", b"(a).b, c[1] = 1",
    b"f{}{}'a'\"b\"[[c]]:m''", b"x = {1; a = 2, [3] = 4;}", b"x = 1 (f)()", b"x = {} (f)()",
    b"x = a // b & c | d ~ ~e << 1 >> 2", b"x = 2^-#not y", b"x = 1 .. 2", b"x\x0B=\x0C1",
    // Numerals
    b"x = 3, 3., .3, 3.1, 3e1, 3.E+1, .3e-1, 007",
    b"x = 0xA, 0Xa., 0x.a, 0xa.bp1, 0xAP-1, 0xe+1, 0x1e",
    // Strings
    br#"x = "\a\b\f\n\r\t\v\\\"\'", '"', "'""#,
    br"x = '\0', '\25x', '\255', '\2551', '\1\2\3', '\99\n9', '\xfF'",
    br"x = '\u{0}\u{7FFFFFFF}\u{0000000000041}'",
    b"x = 'a\\\nb\\\r\nc\\\n\rd\\\re'", b"x = 'a\\z  \n\r\n\x0B b\\z'", b"x = '\xFF\x00' --\xFE",
    // Long brackets and comments
    b"x = [[]]", b"x = [==[ ]] ]=] ]===] \n]==]", b"x = [=[]]=]", b"x = a[ [[b]] ]", b"x = [[\\]]",
    b"--[[ ]] x = 1", b"x = --[[ ]] 1", b"--[==[\n]]\n]==] x = 1", b"--[= x\n", b"--[", b"---[[\nx = 1",
    b"x = -- y\r1",
];

#[rustfmt::skip]
pub const INVALID: &[&[u8]] = &[
    b"x", b"a.b", b"(f)", b"(a) = 1", b"f() = 1", b"a, f() = 1", b"a:b", b"a:b.c()", b"'a':len()",
    b"return return", b"return;;", b"return 1 x = 1", b"x = 1,", b"f(a,)", b"x = {,}", b"x = {a,,}",
    b"local a <other>", b"local a <const>= 1", b"local a.b", b"local function a.b() end",
    b"function f(..., a) end", b"function f(a,) end", b"function a:b.c() end", b"goto = 1",
    b"for a, b = 1, 2 do end", b"for i = 1 do end", b"if x then else elseif y then end",
    b"x = a != b", b"x += 1", b"x = \xC3\xA9", b"\n#!lua", b" #!lua", b"x = 1 \xEF\xBB\xBF",
    // The `(` goes on with the call, which leaves no statement to assign in.
    b"x = f\n(a).b = 1",
    // Numerals
    b"x = 1..2", b"x = 1y = 2", b"x = 1and 2", b"x = 1e", b"x = 1e+", b"x = 0x", b"x = 0x.",
    b"x = 0xp1", b"x = 0x1p", b"x = 1.2.3", b"x = 1e+1f()", b"x = 0xfg()", b"x = 1_()",
    // Strings
    b"x = 'a", b"x = 'a\nb'", b"x = 'a\rb'", b"x = 'a\\\n\nb'", br"x = '\q'", br"x = '\256'",
    br"x = '\999'", br"x = '\xf'", br"x = '\u41'", br"x = '\u{}'", br"x = '\u{80000000}'",
    // Long brackets and comments
    b"x = [[", b"x = [=[ ]]", b"x = [= 1", b"x = [[ ]] ]]", b"x = a[[[b]]]", b"--[[", b"--[=[ ]]",
];

/// Several ways to nest, each about as deep as Lua allows.
pub fn deepest() -> Vec<String> {
    let nest = |start: &str, open: &str, middle: &str, close: &str, depth| {
        [start, &open.repeat(depth), middle, &close.repeat(depth)].concat()
    };
    vec![
        nest("x = ", "(", "1", ")", 195),
        nest("x = ", "{1, [1] = ", "1", "}", 80),
        nest("x = ", "{[", "1", "] = 1}", 195),
        nest("x = ", "a .. ", "1", "", 195),
        nest("x = ", "- ", "1", "", 195),
        nest("", "f() if a then elseif b then else ", "", " end", 195),
        nest("", "f() function a.b:c(d, ...) ", "", " end", 195),
        nest("", "f() for i = 1, 2, 3 do local function f() ", "", " end end", 97),
    ]
}

#[test]
fn valid_lua_parses() {
    for source in VALID {
        parse_chunk(source).unwrap_or_else(|error| panic!("{}", error.snippet(source)));
    }
}

#[test]
fn invalid_lua_is_refused() {
    for source in INVALID {
        assert!(parse_chunk(source).is_err(), "{}", source.escape_ascii());
    }
}

#[test]
fn nesting_goes_as_deep_as_in_lua() {
    for source in deepest() {
        parse_chunk(source.as_bytes()).unwrap_or_else(|error| panic!("{}", error.snippet(&source)));
    }
}

#[test]
fn far_deeper_nesting_is_an_error() {
    for open in ["(", "{", "-", "a .. ", "function() return "] {
        let source = format!("x = {}", format!("{open} ").repeat(100_000));
        assert_eq!(parse_chunk(source.as_bytes()).unwrap_err().kind(), &ErrorKind::TooDeep);
    }
}

#[test]
fn long_chains_take_no_stack_to_parse_compare_or_drop() {
    for link in [" + a", " * a - a", ".b", "[1]", "()", ":m()", ", a", " a = a"] {
        let source = format!("x = a{}", link.repeat(50_000));
        let block = parse_chunk(source.as_bytes()).unwrap();
        assert!(block == block.clone());
    }
}
