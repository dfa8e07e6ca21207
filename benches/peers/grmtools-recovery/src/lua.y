%start block
%avoid_insert "NAME" "NUMBER" "STRING" "LONG_STRING"
%left "or"
%left "and"
%left "<" ">" "<=" ">=" "~=" "=="
%left "|"
%left "~"
%left "&"
%left "<<" ">>"
%right ".."
%left "+" "-"
%left "*" "/" "//" "%"
%right "not" "#"
%right "^"
%left "NAME"
%left "("
%%
// The language of examples/lua. `%prec "NAME"` lets a `(` go on with the call before it.

block: statements | statements "return" optional_exprs | statements "return" optional_exprs ";";
statements: | statements statement;
statement: ";"
    | variables "=" exprs
    | call %prec "NAME"
    | "local" locals
    | "local" locals "=" exprs
    | "local" "function" "NAME" body
    | "function" path body
    | "function" path ":" "NAME" body
    | "do" block "end"
    | "if" branches "end"
    | "if" branches "else" block "end"
    | "while" expr "do" block "end"
    | "repeat" block "until" expr
    | "for" "NAME" "=" expr "," expr "do" block "end"
    | "for" "NAME" "=" expr "," expr "," expr "do" block "end"
    | "for" names "in" exprs "do" block "end"
    | "::" "NAME" "::"
    | "goto" "NAME"
    | "break";
variables: variable | variables "," variable;
locals: local | locals "," local;
local: "NAME" | "NAME" "<" "NAME" ">";
path: "NAME" | path "." "NAME";
names: "NAME" | names "," "NAME";
branches: expr "then" block | branches "elseif" expr "then" block;

optional_exprs: | exprs;
exprs: expr | exprs "," expr;
expr: expr "or" expr | expr "and" expr
    | expr "<" expr | expr ">" expr | expr "<=" expr | expr ">=" expr | expr "~=" expr | expr "==" expr
    | expr "|" expr | expr "~" expr | expr "&" expr | expr "<<" expr | expr ">>" expr
    | expr ".." expr | expr "+" expr | expr "-" expr
    | expr "*" expr | expr "/" expr | expr "//" expr | expr "%" expr | expr "^" expr
    | "not" expr | "#" expr | "-" expr %prec "not" | "~" expr %prec "not"
    | "nil" | "true" | "false" | "..." | "NUMBER" | "function" body | string | table
    | variable %prec "NAME" | call %prec "NAME" | parenthesized %prec "NAME";
parenthesized: "(" expr ")";
variable: "NAME" | variable index | call index | parenthesized index;
index: "." "NAME" | "[" expr "]";
call: variable invocation | call invocation | parenthesized invocation;
invocation: arguments | ":" "NAME" arguments;
arguments: "(" optional_exprs ")" | string | table;
body: "(" parameters ")" block "end";
parameters: | names | "..." | names "," "...";
table: "{" "}" | "{" fields "}" | "{" fields separator "}";
fields: field | fields separator field;
separator: "," | ";";
field: "[" expr "]" "=" expr | "NAME" "=" expr | expr;
string: "STRING" | "LONG_STRING";
