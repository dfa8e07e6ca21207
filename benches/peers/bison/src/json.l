%option full 8bit batch never-interactive noyywrap nounput noinput
%{
#include "json.tab.h"
%}
%%
[ \t\r\n]+ ;
\"([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\" return STRING;
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)? return NUMBER;
true return TRUE;
false return FALSE;
null return NIL;
[][{}:,] return yytext[0];
. return YYUNDEF;
%%
long json_count(const char *text, int length) {
    long count = -1;
    YY_BUFFER_STATE buffer = yy_scan_bytes(text, length);
    json_parse(&count);
    yy_delete_buffer(buffer);
    return count;
}
