%%
[ \t\r\n]+ ;
\x22([^\x22\\\x00-\x1F]|\\([\x22\\/bfnrt]|u[0-9a-fA-F]{4}))*\x22 "STRING"
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)? "NUMBER"
\{ "{"
\} "}"
\[ "["
\] "]"
: ":"
, ","
true "true"
false "false"
null "null"
