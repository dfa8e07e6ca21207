/* What version 1 reads of yacc. */
%{ int yylex(void); %}
%define lr.type ielr
%union { int number; }
%token <number> NUMBER 300 "number"
%token IF ELSE
%type <number> expr
%nonassoc '<'
%left '-'
%right '^'
%precedence NEG
%expect 1
%start statement
%%
expr: expr '<' expr | expr '-' expr { $$ = $1 - $3; } | expr '^' expr
    | '-' expr[operand] %prec NEG { $$ = -$operand; }
    | "number"
statement: IF { open(); } body | expr ';' | error ';' | %empty ;
body: statement | statement ELSE statement ;
%%
int main(void) { return yyparse(); }
