#!/bin/sh
# Builds target/deb/sayso_VERSION_ARCH.deb for arm64 or amd64. Built on Debian 12, it installs on 12 and 13.
set -eu
cd "$(dirname "$0")/../.."

arch=${1:-}
case $arch in
    arm64) cpu=aarch64 ;;
    amd64) cpu=x86_64 ;;
    *) echo "usage: $0 arm64|amd64" >&2; exit 2 ;;
esac

deploy/setup.sh >&2
if [ "$arch" = "$(dpkg --print-architecture)" ]; then
    cargo build --locked --release
    deploy/package/pack.sh "$arch" target/release/sayso
else
    deploy/package/cross.sh "$arch" $cpu
    # That program cannot run here, so the one that `make demo` builds writes the man page and the completions.
    cargo build --locked
    deploy/package/pack.sh "$arch" target/cross/$cpu-unknown-linux-gnu/release/sayso target/debug/sayso
fi
