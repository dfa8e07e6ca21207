%option full 8bit batch never-interactive noyywrap nounput noinput
%{
#include "statements.tab.h"
%}
%%
[ \t\r\n]+ ;
"let" return LET;
"if" return IF;
"else" return ELSE;
"while" return WHILE;
"return" return RETURN;
"||" return OR;
"&&" return AND;
"==" return EQUAL;
"!=" return NOT_EQUAL;
"<=" return LESS_EQUAL;
">=" return GREATER_EQUAL;
"<<" return SHIFT_LEFT;
">>" return SHIFT_RIGHT;
"**" return POWER;
[a-zA-Z_][a-zA-Z0-9_]* return NAME;
[0-9]+ return NUMBER;
[-+*/%&|^<>=!(){},;] return yytext[0];
. return YYUNDEF;
%%
long statements_count(const char *text, int length) {
    long count = -1;
    YY_BUFFER_STATE buffer = yy_scan_bytes(text, length);
    statements_parse(&count);
    yy_delete_buffer(buffer);
    return count;
}
