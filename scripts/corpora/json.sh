# The three usual JSON benchmark files.
unpack golang-github-valyala-fastjson-dev
for file in twitter canada citm_catalog; do
  cp "$(find unpacked -name "$file.json" -print -quit)" "$out"
done
