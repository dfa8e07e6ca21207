# Real yacc and Bison grammars, from Debian's source packages.
download_sources postgresql-15 php8.2 bash gawk original-awk jq cproto bison

shopt -s extglob

# take NAME PACKAGE PATH: copies a file of the package's upstream source to NAME.y.
take() {
  tar -xOf "$2"_*.orig.tar.@(gz|bz2|xz) --wildcards --no-wildcards-match-slash "*/$3" >"$out/$1.y"
}

take postgresql postgresql-15 src/backend/parser/gram.y
take plpgsql postgresql-15 src/pl/plpgsql/src/pl_gram.y
take php php8.2 Zend/zend_language_parser.y
take bash bash parse.y
take gawk gawk awkgram.y
take original-awk original-awk awkgram.y
take jq jq src/parser.y
take cproto cproto grammar.y
take bison bison src/parse-gram.y
