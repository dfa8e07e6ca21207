%start statements
%left "||"
%left "&&"
%left "|"
%left "^"
%left "&"
%left "==" "!="
%left "<" "<=" ">" ">="
%left "<<" ">>"
%left "+" "-"
%left "*" "/" "%"
%right "**"
%right "!"
%%
statements -> usize:
      %empty { 0 }
    | statements statement { $1 + $2 }
    ;

statement -> usize:
      "let" "NAME" "=" expression ";" { 1 + $4 }
    | "return" expression ";" { 1 + $2 }
    | expression ";" { 1 + $1 }
    | "while" expression block { 1 + $2 + $3 }
    | "if" expression block { 1 + $2 + $3 }
    | "if" expression block "else" block { 1 + $2 + $3 + $5 }
    ;

block -> usize:
      "{" statements "}" { $2 }
    ;

expression -> usize:
      expression "||" expression { 1 + $1 + $3 }
    | expression "&&" expression { 1 + $1 + $3 }
    | expression "|" expression { 1 + $1 + $3 }
    | expression "^" expression { 1 + $1 + $3 }
    | expression "&" expression { 1 + $1 + $3 }
    | expression "==" expression { 1 + $1 + $3 }
    | expression "!=" expression { 1 + $1 + $3 }
    | expression "<" expression { 1 + $1 + $3 }
    | expression "<=" expression { 1 + $1 + $3 }
    | expression ">" expression { 1 + $1 + $3 }
    | expression ">=" expression { 1 + $1 + $3 }
    | expression "<<" expression { 1 + $1 + $3 }
    | expression ">>" expression { 1 + $1 + $3 }
    | expression "+" expression { 1 + $1 + $3 }
    | expression "-" expression { 1 + $1 + $3 }
    | expression "*" expression { 1 + $1 + $3 }
    | expression "/" expression { 1 + $1 + $3 }
    | expression "%" expression { 1 + $1 + $3 }
    | expression "**" expression { 1 + $1 + $3 }
    | "-" expression %prec "!" { 1 + $2 }
    | "!" expression { 1 + $2 }
    | "(" expression ")" { $2 }
    | "NAME" "(" ")" { 1 }
    | "NAME" "(" arguments ")" { 1 + $3 }
    | "NAME" { 1 }
    | "NUMBER" { 1 }
    ;

arguments -> usize:
      expression { $1 }
    | arguments "," expression { $1 + $3 }
    ;
