# The tokenizer that VS Code highlights with (MIT), from npm.
npm install --silent --ignore-scripts --no-audit --no-fund --no-save --prefix "$out" \
  vscode-textmate@9.3.2 vscode-oniguruma@2.0.1
