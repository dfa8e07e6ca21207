# The Lua files of three large projects, each in its own folders.
unpack lua-penlight luarocks prosody
(cd unpacked && find . -type f -name '*.lua' -exec cp --parents -t "$out" {} +)
