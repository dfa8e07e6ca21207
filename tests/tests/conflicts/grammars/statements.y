%token IF ELSE NAME
%%
stmt: IF expr stmt
    | IF expr stmt ELSE stmt
    | ';'
    ;
expr: expr '-' expr
    | '-' expr
    | NAME
    ;
