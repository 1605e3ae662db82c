#!/bin/sh
# Installs those of the named Debian packages that are missing. It never removes one to make room.
set -eu

missing=
for package; do
    # shellcheck disable=SC2016 # The field is for dpkg-query to expand.
    dpkg-query --show --showformat '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
        missing="$missing $package"
done
[ -n "$missing" ] || exit 0

as_root=
[ "$(id -u)" -eq 0 ] || as_root=sudo
apt_get() { $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@"; }
echo "Installing$missing" >&2
apt_get update || echo "The package lists could not all be updated. Trying with those that are there." >&2
# shellcheck disable=SC2086 # A list of names.
apt_get install --yes --no-install-recommends --no-remove $missing >&2
