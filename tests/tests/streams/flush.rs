//! A server's stream: it owns its memory, and acts on a request without waiting for the next.

use tablature::ErrorKind;
use tablature::stream::Stream;

tablature_tests::under_each_algorithm! {
    {
        state Vec<String>;
        error &'static str;
        stack 20;
        skip " ";
        token WORD = r"[a-z]+";
        token TEXT = "'" .. "'";
        precedence { nonassoc "<"; }

        pub rule requests { request* }
        rule request {
            word:WORD "\r\n" => state.push(word.to_owned()),
            text:TEXT => state.push(format!("{text} {span:?}")),
            "?" comparison "\r\n",
            "(" request ")" => state.push("outer".to_owned()),
            "!" "~"? => state.push("bang".to_owned()),
            "fail" "\r\n" => Err("failed")?,
            #[message("too old")] "old" "\r\n",
        }
        rule comparison { comparison "<" comparison => state.push("less".to_owned()), "1" }
    }
    {
        type Connection = Stream<'static, requests_rule, Vec<String>>;

        fn connect() -> Connection {
            requests_parser().with_owned_state(Vec::new()).stream(vec![0; 32])
        }

        /// What `chunk` and a flush add to the state.
        fn send(connection: &mut Connection, chunk: &str) -> Vec<String> {
            connection.push(chunk).unwrap();
            connection.flush().and_then(|()| connection.flush()).unwrap();
            std::mem::take(connection.state())
        }

        #[test]
        fn a_flush_runs_exactly_the_actions_that_are_certain() {
            let mut connection = connect();
            let exchanges: [(&str, &[&str]); 9] = [
                ("ping\r\n", &["ping"]),
                ("pi", &[]),
                ("ng\r", &[]),
                ("\n ", &["ping"]),
                ("('a", &[]),
                ("'", &["'a' 14..17"]),
                (")", &["outer"]),
                ("!", &[]),
                ("~", &["bang"]),
            ];
            for (chunk, wanted) in exchanges {
                assert_eq!(send(&mut connection, chunk), wanted, "{chunk:?}");
            }
            connection.push("!").unwrap();
            assert_eq!(connection.finish_with_state(), (Ok(()), vec!["bang".to_owned()]));
        }

        #[test]
        fn a_flush_makes_no_wrong_token_right() {
            let mut connection = connect();
            assert_eq!(send(&mut connection, "? 1 < 1"), ["less"]);
            let error = connection.push("< 1").unwrap_err().into_error();
            assert_eq!(error, parse_requests("? 1 < 1< 1", &mut Vec::new()).unwrap_err());
        }

        #[test]
        fn a_flush_reports_a_failure_at_once() {
            for (request, kind) in [("fail\r\n", ErrorKind::Action("failed")), ("old\r\n", ErrorKind::Mistake("too old"))] {
                let mut connection = connect();
                connection.push(request).unwrap();
                assert_eq!(*connection.flush().unwrap_err().kind(), kind);
                assert_eq!(*connection.flush().unwrap_err().kind(), ErrorKind::AlreadyFailed);
            }
        }

        #[test]
        fn an_owned_stream_keeps_to_its_buffer_and_the_grammars_depth() {
            let kind = |chunk: String| connect().push(chunk).unwrap_err().into_error().into_kind();
            assert_eq!(kind("a".repeat(33)), ErrorKind::BufferFull);
            assert_eq!(kind("(".repeat(30)), ErrorKind::TooDeep);
        }
    }
}
