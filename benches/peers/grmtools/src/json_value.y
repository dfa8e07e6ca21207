%start Value
%%
Value -> Value:
      "{" "}" { Value::Object(Members::new()) }
    | "{" Members "}" { Value::Object($2) }
    | "[" "]" { Value::Array(Vec::new()) }
    | "[" Elements "]" { Value::Array($2) }
    | "STRING" { Value::String(string($lexer.span_str($span))) }
    | "NUMBER" { number($lexer.span_str($span)) }
    | "true" { Value::Bool(true) }
    | "false" { Value::Bool(false) }
    | "null" { Value::Null }
    ;

Members -> Members:
      "STRING" ":" Value { with_member(Members::new(), $lexer.span_str($1.unwrap().span()), $3) }
    | Members "," "STRING" ":" Value { with_member($1, $lexer.span_str($3.unwrap().span()), $5) }
    ;

Elements -> Vec<Value>:
      Value { let mut elements = Vec::new(); elements.push($1); elements }
    | Elements "," Value { $1.push($3); $1 }
    ;
%%
use json_value::{Members, Value, number, string, with_member};
