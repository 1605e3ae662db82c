# Each target first installs the Debian packages that it lacks.
#
#   make demo                      the station, on throwaway data with example patients
#   make run ARGS='--panel pi7'    the station, on your own data
#   make test ARGS=window          the tests, or those whose name holds a word
#   make test-released             sharing a server with the program of commit 39ec216; RELEASED=FILE if you have it
#   make accept-pictures           takes the screens as they are drawn now for the reference pictures
#   make record-release            keeps what a release stores, prints and shows; needs PROGRAM=FILE NAME=COMMIT
#   make bench                     speed and memory, beside a browser kiosk
#   make bench-store               whether a station slows down as its results grow
#   make bench-sharing             whether an exchange with the server does, among 50 stations
#   make bench-voice               how much of the voices a speech recogniser understands
#   make bench-web                 how fast pages come to 10 browsers, while a patient answers
#   make bench-sending             whether a long queue for the record system drains evenly
#   make check-pdf                 has veraPDF check that each kind of PDF is PDF/A
#   make link-order                lists anew the code that a release keeps together, to save memory
#   make deb                       Debian packages in target/deb; ARCHES=arm64 VOICES=nl for fewer
#   make image BASE=FILE KEY=FILE  a card's image, of Raspberry Pi OS Lite and the key that will sign its updates
#   make update KEY=FILE           a signed update for those stations; VOICES=nl PACKAGES='a.deb' to add some
#   make test-appliance            the image in an emulated station, with power cuts; needs root
#
# PROFILE=release builds a faster program, and takes about twice as long the first time.

PROFILE ?= dev
ARCHES ?= arm64 amd64
VOICES ?= en nl de
# Where rustup puts cargo, for a shell that has not read its profile.
export PATH := $(PATH):$(HOME)/.cargo/bin
# The window tests spend much of their time waiting, so more run at once than a small machine has cores.
export RUST_TEST_THREADS ?= 3

.PHONY: demo run test bench bench-store bench-sharing bench-web bench-sending bench-voice check-pdf link-order

demo run:
	@deploy/setup.sh
	cargo run --locked --profile $(PROFILE) -- $@ $(ARGS)

test:
	@deploy/setup.sh test
	@if [ -e tests/tools.sh ]; then tests/tools.sh; fi
	cargo test --locked --no-fail-fast -- $(ARGS)

.PHONY: accept-pictures record-release

accept-pictures:
	@deploy/setup.sh
	SAYSO_ACCEPT_PICTURES=1 cargo test --locked --lib reference_pictures
	@git status --short tests/pictures

record-release:
	@deploy/setup.sh test
	cargo test --locked --test record-release -- $(PROGRAM) $(NAME)

bench:
	@deploy/setup.sh bench
	cargo bench --locked --bench kiosk -- $(ARGS)

bench-store:
	@deploy/setup.sh
	cargo bench --locked --bench store -- $(ARGS)

bench-sharing:
	@deploy/setup.sh test
	cargo bench --locked --bench sharing -- $(ARGS)

bench-web:
	@deploy/setup.sh bench
	cargo bench --locked --bench kiosk -- web

bench-sending:
	@deploy/setup.sh
	cargo bench --locked --bench sending -- $(ARGS)

check-pdf:
	@deploy/setup.sh
	cargo build --locked
	tests/pdfa.sh target/debug/sayso

link-order:
	@deploy/setup.sh test
	deploy/package/need.sh valgrind
	cargo rustc --locked --release --bin sayso -- -C strip=none -C link-arg=-Wl,-Map=target/release/sayso.map
	python3 -B deploy/link/order.py target/release/sayso target/release/sayso.map target/tmp/bench-voices
	touch src/main.rs

bench-voice:
	@deploy/setup.sh test
	cargo build --locked
	tests/benches/voice/run.sh target/debug/sayso $(ARGS)

.PHONY: test-released

RELEASED ?= target/debug/sayso-39ec216

test-released: $(RELEASED)
	@deploy/setup.sh test
	SAYSO_RELEASED=$(abspath $(RELEASED)) cargo test --locked --test two-releases -- $(ARGS)

# It shares the compiled dependencies. A version and a name of its own keep cargo from taking it for this program.
target/39ec216/Cargo.toml:
	rm -rf target/39ec216 && mkdir -p target/39ec216
	git archive --output target/39ec216/source.tar 39ec216
	tar -xf target/39ec216/source.tar -C target/39ec216
	sed -i 's/^version = "0.1.0"$$/version = "0.1.0-released"/' $@
	printf '\n[[bin]]\nname = "sayso-39ec216"\npath = "src/main.rs"\n' >> $@

target/debug/sayso-39ec216: target/39ec216/Cargo.toml
	@deploy/setup.sh
	cargo build --manifest-path $< --target-dir target --bin sayso-39ec216

.PHONY: deb image update test-appliance

DEBS = target/deb
version = $(shell deploy/package/version.sh)
package = $(DEBS)/sayso_$(version)_arm64.deb
voices = $(foreach language,$(1),$(DEBS)/sayso-voice-$(language)_$(version)_all.deb)
as_root = $(if $(filter 0,$(shell id -u)),,sudo)

deb:
	for arch in $(ARCHES); do deploy/package/build.sh $$arch || exit; done
	cargo build --locked
	for language in $(VOICES); do deploy/package/voice.sh $$language target/debug/sayso || exit; done
	deploy/package/need.sh lintian
	lintian --fail-on error,warning $(DEBS)/*_$(version)_*.deb

image:
	@test -f '$(BASE)' || { echo 'Name the image of Raspberry Pi OS Lite (64-bit) with BASE=FILE.' >&2; exit 2; }
	@test -z '$(KEY)' || deploy/image/key.sh '$(KEY)' >/dev/null
	$(if $(SETTINGS),deploy/setup.sh && cargo run --locked -- installed check-settings '$(SETTINGS)')
	$(MAKE) deb ARCHES=arm64
	$(as_root) deploy/image/build.sh '$(BASE)' target/sayso-$(version).img '$(KEY)' $(package) $(call voices,$(VOICES)) $(SETTINGS)

# A station keeps its voices, so an update has none unless they are named.
update: ADDED_VOICES = $(if $(filter file,$(origin VOICES)),,$(VOICES))
update:
	@deploy/image/key.sh '$(KEY)' >/dev/null
	$(MAKE) deb ARCHES=arm64 VOICES='$(ADDED_VOICES)'
	deploy/image/update.sh '$(KEY)' $(package) $(call voices,$(ADDED_VOICES)) $(PACKAGES)

# That package takes long to build, and only one part needs it.
test-appliance: NEEDS_RELEASED = $(filter upgrade,$(ARGS))$(filter -%,$(firstword $(ARGS) -))
test-appliance:
	$(MAKE) deb ARCHES=arm64 VOICES=en
	deploy/emulated/machine.sh
	$(if $(NEEDS_RELEASED),$(MAKE) target/appliance/released.deb)
	deploy/emulated/prepare.sh $(package) $(call voices,en)
	python3 -Bu deploy/emulated/check.py $(ARGS)

# It is only upgraded from, so its own code is not optimised.
target/appliance/released.deb: target/39ec216/Cargo.toml
	deploy/package/cross.sh arm64 aarch64 --manifest-path $< --bin sayso-39ec216 \
		--config profile.release.package.sayso.opt-level=0 --config profile.release.package.sayso-ui.opt-level=0
	cp target/39ec216/$$(target/39ec216/deploy/package/pack.sh arm64 \
		$(CURDIR)/target/cross/aarch64-unknown-linux-gnu/release/sayso-39ec216) $@
