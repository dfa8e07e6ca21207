# Published crates that use LALRPOP, and LALRPOP itself, a folder for each.
for crate in cedar-policy-core@4.16.0 gluon_parser@0.18.4 lalrpop@0.23.2 nickel-lang-parser@0.4.0 \
  rustpython-parser@0.4.0 solang-parser@0.3.5 starlark_syntax@0.13.0 vrl@0.40.0; do
  (cd / && cargo info --quiet "$crate" >/dev/null)
  archives=("${CARGO_HOME:-$HOME/.cargo}"/registry/cache/*/"${crate/@/-}.crate")
  mkdir "$out/${crate%@*}"
  tar -xzf "${archives[0]}" -C "$out/${crate%@*}" --strip-components 1
  # Otherwise cargo would take it for a stray member of this workspace.
  printf '\n[workspace]\n' >>"$out/${crate%@*}/Cargo.toml"
done
