// Usage: node tokenize.js TMLANGUAGE FILE
// Prints a line for each of the file's tokens: its length in bytes, then its scopes.
const { readFileSync } = require("fs");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");

async function main([language, file]) {
  await oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async () => JSON.parse(readFileSync(language, "utf8")),
  });
  const grammar = await registry.loadGrammar("source.tablature");
  let state = textmate.INITIAL;
  for (const line of readFileSync(file, "utf8").split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (const { startIndex, endIndex, scopes } of tokens) {
      console.log(Buffer.byteLength(line.slice(startIndex, endIndex)), ...scopes);
    }
    console.log(1, "line-break");
    state = ruleStack;
  }
}

main(process.argv.slice(2));
