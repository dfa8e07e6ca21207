//! Where the table says yes, the method gives the right result.

use crate::methods::{Case, Outcome, cases};
use crate::table::ALGORITHMS;

fn input(samples: &[(&str, &str)]) -> String {
    samples.iter().map(|(sample, _)| format!("{sample};\n")).collect()
}

fn value(case: &Case) -> String {
    case.samples.iter().map(|(_, value)| *value).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_right_input_gives_its_value_or_prints_back() {
    for case in cases() {
        let input = input(case.samples);
        for (name, method) in &case.methods {
            let (found, place) = (method(&input), format!("{name} in {}", case.name));
            let wanted = match *name {
                "parse" | "parse_tokens" | "stream" => value(&case),
                "recover" | "recover_tokens" | "recover_stream" => value(&case),
                "completeness" => "Complete".to_owned(),
                "completions" => {
                    let next = found.result.unwrap();
                    assert!(next.contains(" say ") && next.contains(" $ "), "{place}: {next}");
                    continue;
                }
                _ => input.clone(),
            };
            assert_eq!(found, Outcome::plain(wanted), "{place}");
        }
    }
}

#[test]
fn an_input_that_lacks_its_last_token_is_incomplete() {
    for case in cases() {
        for (position, (sample, _)) in case.samples.iter().enumerate() {
            let input = format!("{}{sample} ", input(&case.samples[..position]));
            for (name, method) in &case.methods {
                let (found, place) = (method(&input), format!("{name} in {}: {input}", case.name));
                match *name {
                    "tokens" => assert_eq!(found, Outcome::plain(&input), "{place}"),
                    "completeness" => assert_eq!(found, Outcome::plain("Incomplete"), "{place}"),
                    "completions" => assert!(found.result.unwrap().contains(" ; "), "{place}"),
                    _ => assert!(found.errors[0].1.contains(&";"), "{place}: {found:?}"),
                }
            }
        }
    }
}

/// A stray character is put before each sample's last `;` in turn.
#[test]
fn a_mistake_is_reported_once_and_at_its_place() {
    for case in cases() {
        for position in 1..=case.samples.len() {
            let (mut broken, at) =
                (input(case.samples), input(&case.samples[..position]).len() - 1);
            broken.insert_str(at - 1, " @ ");
            for (name, method) in &case.methods {
                let (found, place) =
                    (method(&broken), format!("{name} in {}: {broken}", case.name));
                if *name == "completeness" {
                    assert_eq!(found, Outcome::plain("Wrong"), "{place}");
                    continue;
                }
                let [(span, expected)] = &found.errors[..] else { panic!("{place}: {found:?}") };
                assert_eq!(*span, at..at + 1, "{place}");
                assert_eq!(expected.contains(&";"), *name != "tokens", "{place}");
                let wanted = match *name {
                    // The error production takes its item.
                    "recover" | "recover_tokens" | "recover_stream"
                        if case.samples[position - 1].0 == "try a" =>
                    {
                        Some(value(&case).replacen(" a ", " ? ", 1))
                    }
                    "recover" | "recover_tokens" | "recover_stream" => Some(value(&case)),
                    "recover_tree" | "recover_events" | "recover_event_stream" => {
                        Some(broken.clone())
                    }
                    _ => None,
                };
                assert_eq!(found.result, wanted, "{place}");
            }
        }
    }
}

#[test]
fn every_algorithm_agrees_on_an_input_that_lacks_any_one_character() {
    for alike in cases().chunks(ALGORITHMS.len()) {
        let whole = input(alike[0].samples) + "attempt a;\n";
        for (at, _) in whole.char_indices().filter(|(_, character)| !character.is_alphabetic()) {
            let mut input = whole.clone();
            input.remove(at);
            for (position, (name, method)) in alike[0].methods.iter().enumerate() {
                let wanted = method(&input);
                for other in &alike[1..] {
                    let found = other.methods[position].1(&input);
                    assert_eq!(found, wanted, "{name} in {}: {input}", other.name);
                }
            }
        }
    }
}
