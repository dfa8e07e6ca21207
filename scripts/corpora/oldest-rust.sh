# The oldest Rust that the crates promise to build with, as Debian 12 packages it. It is only
# unpacked, so the machine's own toolchain stays the default. bin/cargo runs it.
minor=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$root/Cargo.toml")
version=$(apt-cache madison rustc-web | awk -v minor="$minor." 'index($3, minor) == 1 && !seen++ { print $3 }')
[ -n "$version" ] || { echo "apt offers no rustc-web $minor"; exit 1; }
unpack {rustc-web,cargo-web,libstd-rust-web-dev,"libstd-rust-web-$minor"}="$version" \
  libllvm19 libz3-4 libedit2 libxml2 libcurl4 libhttp-parser2.9 libpcre3 libssh2-1
mv unpacked/* "$out"

mkdir -p "$out/bin"
cat >"$out/bin/cargo" <<'END'
#!/bin/sh
home=$(dirname "$0")/..
triple=$(gcc -print-multiarch)
export LD_LIBRARY_PATH="$home/usr/lib/$triple:$home/lib/$triple" RUSTC="$home/usr/bin/rustc"
exec "$home/usr/bin/cargo" "$@"
END
chmod +x "$out/bin/cargo"
