#!/bin/sh
# Installs Piper, a test voice and a speech recogniser in target/test-tools, unless they are there already.
set -eu
cd "$(dirname "$0")/.."
tools=target/test-tools
mkdir -p target
exec 9>"$tools.lock"
flock 9

# A virtualenv breaks when it is moved, so its place is part of the stamp.
stamp() { pwd -P; cat tests/requirements.txt; }
if stamp | cmp -s - "$tools/stamp"; then
    exit 0
fi
echo "Installing the speech tests' tools in $tools" >&2
python3 -m venv --clear "$tools"
"$tools/bin/pip" install --quiet --disable-pip-version-check --requirement tests/requirements.txt
stamp >"$tools/stamp"
