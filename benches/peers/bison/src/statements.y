%define api.value.type {long}
%parse-param {long *count}
%code {
int yylex(void);
static void yyerror(long *count, const char *message) { *count = -1; }
}
%token NAME NUMBER LET "let" IF "if" ELSE "else" WHILE "while" RETURN "return"
%token OR "||" AND "&&" EQUAL "==" NOT_EQUAL "!="
%token LESS_EQUAL "<=" GREATER_EQUAL ">=" SHIFT_LEFT "<<" SHIFT_RIGHT ">>" POWER "**"
%left "||"
%left "&&"
%left '|'
%left '^'
%left '&'
%left "==' '!="
%left '<' "<=' '>' '>="
%left "<<' '>>"
%left '+' '-'
%left '*' '/' '%'
%right "**"
%precedence '!'
%%
document: statements { *count = $1; };

statements:
      %empty { $$ = 0; }
    | statements statement { $$ = $1 + $2; }
    ;

statement:
      "let" NAME '=' expression ';' { $$ = 1 + $4; }
    | "return" expression ';' { $$ = 1 + $2; }
    | expression ';' { $$ = 1 + $1; }
    | "while" expression block { $$ = 1 + $2 + $3; }
    | "if" expression block { $$ = 1 + $2 + $3; }
    | "if" expression block "else" block { $$ = 1 + $2 + $3 + $5; }
    ;

block:
      '{' statements '}' { $$ = $2; }
    ;

expression:
      expression "||" expression { $$ = 1 + $1 + $3; }
    | expression "&&" expression { $$ = 1 + $1 + $3; }
    | expression '|' expression { $$ = 1 + $1 + $3; }
    | expression '^' expression { $$ = 1 + $1 + $3; }
    | expression '&' expression { $$ = 1 + $1 + $3; }
    | expression "==" expression { $$ = 1 + $1 + $3; }
    | expression "!=" expression { $$ = 1 + $1 + $3; }
    | expression '<' expression { $$ = 1 + $1 + $3; }
    | expression "<=" expression { $$ = 1 + $1 + $3; }
    | expression '>' expression { $$ = 1 + $1 + $3; }
    | expression ">=" expression { $$ = 1 + $1 + $3; }
    | expression "<<" expression { $$ = 1 + $1 + $3; }
    | expression ">>" expression { $$ = 1 + $1 + $3; }
    | expression '+' expression { $$ = 1 + $1 + $3; }
    | expression '-' expression { $$ = 1 + $1 + $3; }
    | expression '*' expression { $$ = 1 + $1 + $3; }
    | expression '/' expression { $$ = 1 + $1 + $3; }
    | expression '%' expression { $$ = 1 + $1 + $3; }
    | expression "**" expression { $$ = 1 + $1 + $3; }
    | '-' expression %prec '!' { $$ = 1 + $2; }
    | '!' expression { $$ = 1 + $2; }
    | '(' expression ')' { $$ = $2; }
    | NAME '(' ')' { $$ = 1; }
    | NAME '(' arguments ')' { $$ = 1 + $3; }
    | NAME { $$ = 1; }
    | NUMBER { $$ = 1; }
    ;

arguments:
      expression { $$ = $1; }
    | arguments ',' expression { $$ = $1 + $3; }
    ;
