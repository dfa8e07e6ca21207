/*
 * A calculator with variables.
 *   One statement a line.
 */
%{
#include <stdio.h> /* not kept */
%}
%union { double number; char *name; }
%expect 1

/* What the lexer gives. */
%token <number> NUMBER "number" // decimal only
%token <name> NAME
%token LE "<=" IF THEN ELSE '\n' "newline"

%nonassoc LE
%left '+' '-' /* sums */
%precedence NEGATE

%%

lines: /* nothing yet */
     | lines statement.opt '\n'
     | lines error '\n' { yyerrok; }
     ;

statement.opt: %empty | statement

// An `else` goes with the nearest `if`.
statement
    : NAME { declare($1); } '=' expr {
        if ($4 < 0)
            warn("}");
        store($1, $4);
      }
    /* Conditions. */
    | IF expr THEN statement
    | IF expr THEN statement ELSE statement
    ;

expr: expr "<=" expr     { $$ = $1 <= $3; }
    | expr '+' expr      { $$ = $1 + $3; }
    | expr '-' expr      { $$ = $1 - $3; } /* not commutative */
    | '-' expr           { $$ = -$2; } %prec NEGATE
    | NUMBER
    ;

unused: NAME;

/* The end. */
%%
int main(void) { return yyparse(); }
