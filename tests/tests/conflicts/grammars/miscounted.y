%expect 2
%%
s: a | b ;
a: 'x' ;
b: 'x' ;
