# The standard library of Python 3.11, the version that examples/python reads.
unpack libpython3.11-minimal libpython3.11-stdlib
(cd unpacked/usr/lib/python3.11 && find . -type f -name '*.py' -exec cp --parents -t "$out" {} +)
