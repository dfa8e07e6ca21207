%define api.value.type {long}
%parse-param {long *count}
%code {
int yylex(void);
static void yyerror(long *count, const char *message) { *count = -1; }
}
%token STRING NUMBER TRUE FALSE NIL
%%
document: value { *count = $1; };

value:
      '{' '}' { $$ = 1; }
    | '{' members '}' { $$ = 1 + $2; }
    | '[' ']' { $$ = 1; }
    | '[' elements ']' { $$ = 1 + $2; }
    | STRING { $$ = 1; }
    | NUMBER { $$ = 1; }
    | TRUE { $$ = 1; }
    | FALSE { $$ = 1; }
    | NIL { $$ = 1; }
    ;

members:
      STRING ':' value { $$ = $3; }
    | members ',' STRING ':' value { $$ = $1 + $5; }
    ;

elements:
      value { $$ = $1; }
    | elements ',' value { $$ = $1 + $3; }
    ;
