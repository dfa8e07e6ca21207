%start Value
%%
Value -> usize:
      "{" "}" { 1 }
    | "{" Members "}" { 1 + $2 }
    | "[" "]" { 1 }
    | "[" Elements "]" { 1 + $2 }
    | "STRING" { 1 }
    | "NUMBER" { 1 }
    | "true" { 1 }
    | "false" { 1 }
    | "null" { 1 }
    ;

Members -> usize:
      "STRING" ":" Value { $3 }
    | Members "," "STRING" ":" Value { $1 + $5 }
    ;

Elements -> usize:
      Value { $1 }
    | Elements "," Value { $1 + $3 }
    ;
