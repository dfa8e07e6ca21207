//! However long the input, a recovering parse runs each action once.

use tablature::{ErrorKind, Strategy};

/// With error productions, the input is checked first. Without, its moves are held back.
const STRATEGIES: [&[Strategy]; 2] =
    [&[Strategy::Productions, Strategy::LeastCost], &[Strategy::LeastCost]];

const ITEMS: usize = 600;

/// The statements `0;`, `1;` and so on, with some of them changed.
fn numbered(changes: &[(usize, &str)]) -> String {
    let change = |number| changes.iter().find(|it| it.0 == number).map_or("#;", |it| it.1);
    (0..ITEMS).map(|number| change(number).replace('#', &number.to_string())).collect()
}

/// Places at both ends, and at each distance from the point where held moves are passed on.
fn places() -> impl Iterator<Item = usize> {
    [0, 1, ITEMS - 2, ITEMS - 1].into_iter().chain(500..570)
}

tablature_tests::under_each_algorithm!([ll1, lr1] {
    state Vec<usize>;
    error usize;
    stack 1000;
    skip " ";

    pub rule all: usize { items:item* => items.len() }
    rule item: usize {
        number:number ";" => number,
        number:number "!" => Err(number)?,
        "-" number:item => { state.push(number); number }
        "{" error "}" => 0,
    }
    rule number: usize { digits:r"[0-9]+" => { state.push(digits.parse().unwrap()); state[state.len() - 1] } }
} {
    /// The value, the numbers that actions have seen, and the kinds of the errors.
    fn run(strategies: &[Strategy], input: &str) -> (Option<usize>, Vec<usize>, Vec<ErrorKind<usize>>) {
        let (mut seen, mut kinds) = (Vec::new(), Vec::new());
        let mut parser = all_parser().with_strategies(strategies).with_state(&mut seen);
        let value = parser.recover(input, |report| kinds.push(report.error().kind().clone()));
        (value, seen, kinds)
    }

    #[test]
    fn with_no_error_or_a_late_one() {
        for strategies in STRATEGIES {
            let all = || (0..ITEMS).collect::<Vec<_>>();
            assert_eq!(run(strategies, &numbered(&[])), (Some(ITEMS), all(), vec![]));
            for place in places() {
                let found = run(strategies, &numbered(&[(place, "#;}")]));
                assert_eq!(found, (Some(ITEMS), all(), vec![ErrorKind::UnexpectedToken]), "{place}");
            }
        }
    }

    #[test]
    fn with_an_action_that_fails() {
        for strategies in STRATEGIES {
            for place in places() {
                let (before, failure) = (Vec::from_iter(0..=place), ErrorKind::Action(place));
                let found = run(strategies, &numbered(&[(place, "#!")]));
                assert_eq!(found, (None, before.clone(), vec![failure.clone()]));
                let found = run(strategies, &(numbered(&[(place, "#!")]) + "0; 0; }"));
                assert_eq!(found, (None, before, vec![failure, ErrorKind::UnexpectedToken]));
            }
        }
    }

    #[test]
    fn with_more_reductions_in_a_row_than_are_held_back() {
        let input = numbered(&[(400, &("-".repeat(300) + "#;"))]);
        let mut seen = Vec::new();
        assert_eq!(parse_all(&input, &mut seen), Ok(ITEMS));
        for strategies in STRATEGIES {
            assert_eq!(run(strategies, &input), (Some(ITEMS), seen.clone(), vec![]));
            let found = run(strategies, &format!("{input}}}"));
            assert_eq!(found, (Some(ITEMS), seen.clone(), vec![ErrorKind::UnexpectedToken]));
        }
    }
});
