#!/bin/sh
# Installs the Debian packages that Sayso needs. Where all are there, it does nothing and uses no network.
#
#   deploy/setup.sh        to build and run
#   deploy/setup.sh test   and to test
#   deploy/setup.sh ci     and to lint
#   deploy/setup.sh bench  to test, and to measure beside a browser
set -eu

# SQLCipher is compiled from C against OpenSSL, and the bindings to speech-dispatcher are made with libclang.
build="ca-certificates gcc libc6-dev make pkgconf libclang-dev libssl-dev libspeechd-dev libasound2-dev
    libfontconfig-dev libinput-dev libudev-dev libxkbcommon-dev"
# The X libraries are loaded only when a window opens, so nothing else pulls them in.
# The fonts are for names in other scripts.
run="fontconfig fonts-noto-core fonts-wqy-microhei espeak-ng speech-dispatcher speech-dispatcher-espeak-ng
    xkb-data libx11-xcb1 libxcursor1 libxi6 libxkbcommon-x11-0"
window_tests="xvfb xdotool dbus-daemon at-spi2-core xserver-xorg-core xserver-xorg-video-dummy"
sound_tests="pulseaudio pulseaudio-utils libasound2-plugins sox python3-venv"
# A Node.js from elsewhere brings its own npm, and conflicts with Debian's.
export_tests=$(command -v npm >/dev/null || echo nodejs npm)
report_tests="poppler-utils zbar-tools"
server_tests="postgresql openssl"
update_tests="zip"
# certutil has Chromium trust the station's certificate.
browser_tests="chromium libnss3-tools"
# A station that a release left behind is opened on the day after it was made.
release_tests="libfaketime"
lint="shellcheck"
# Debian's npm conflicts with a Node.js that brings its own.
browser="chromium $(command -v npm >/dev/null || echo npm)"

case "${1:-run}" in
    run) wanted="$build $run" ;;
    test) wanted="$build $run $window_tests $sound_tests $export_tests $report_tests $server_tests $update_tests $browser_tests $release_tests" ;;
    ci) wanted="$build $run $window_tests $sound_tests $export_tests $report_tests $server_tests $update_tests $browser_tests $release_tests $lint" ;;
    bench) wanted="$build $run $window_tests $sound_tests $server_tests $browser" ;;
    *) echo "usage: $0 [run|test|ci|bench]" >&2; exit 2 ;;
esac

if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed. If the build fails, see the packages in $0." >&2
    exit 0
fi

set --
for package in $wanted; do
    # shellcheck disable=SC2016 # The field is for dpkg-query to expand.
    dpkg-query --show --showformat '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
        set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

if [ "$(id -u)" -eq 0 ]; then
    as_root=
elif command -v sudo >/dev/null; then
    as_root=sudo
else
    echo "Packages are missing, and there is no sudo. As root, run: apt-get install --no-install-recommends $*" >&2
    exit 1
fi

echo "Installing $*" >&2
apt_get() { $as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 "$@"; }
# One unreachable source must not stop what the others can supply.
apt_get update || echo "The package lists could not all be updated. Trying with those that are there." >&2
apt_get install --yes --no-install-recommends "$@"
