use super::{camel_case, snake_case};
use crate::syntax::notation::rust::is_identifier;

#[test]
fn any_rule_name_makes_an_identifier() {
    let names =
        ["expr", "IfStmt", "JSONValue", "E'", "<digit list>", "S1", "S₁", "1st", "+", "größe"];
    let snake = [
        "expr",
        "if_stmt",
        "json_value",
        "e_prime",
        "digit_list",
        "s1",
        "s",
        "rule1st",
        "rule",
        "größe",
    ];
    assert_eq!(names.map(snake_case), snake);
}

#[test]
fn released_names_stay_where_heck_has_others() {
    for (name, snake, camel) in [
        ("utf8BOM", "utf8bom", "Utf8bom"),
        ("2Step", "rule2_step", "Rule2Step"),
        ("S1Foo", "s1_foo", "S1Foo"),
        ("x86_64", "x86_64", "X8664"),
        ("a漢B", "a漢b", "A漢b"),
        ("漢Ab", "漢_ab", "漢Ab"),
        ("ΟΡΟΣ", "οροσ", "Οροσ"),
        ("όροςΩΣ", "όρος_ωσ", "ΌροςΩσ"),
        ("İfade", "i\u{307}fade", "I\u{307}fade"),
        ("संख्या", "संख_या", "संखया"),
        ("a٣b", "a_b", "AB"),
        ("E'x", "e_primex", "EPrimex"),
    ] {
        assert_eq!((&*snake_case(name), &*camel_case(name)), (snake, camel));
    }
}

#[test]
fn every_letter_gives_identifiers() {
    for letter in
        ('\0'..'\u{1F200}').filter(|it| it.is_alphanumeric() && !('一'..'힣').contains(it))
    {
        for name in [format!("{letter}"), format!("a{letter}")] {
            let snake = snake_case(&name);
            let made = [snake.to_uppercase(), camel_case(&name), snake];
            assert!(made.iter().all(|made| is_identifier(made)), "{name}: {made:?}");
        }
    }
}
