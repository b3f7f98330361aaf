# `make test PROFILE=dev` runs every test on a debug build.
PROFILE ?= release
CARGO_FLAGS := --locked --profile $(PROFILE)
AJSC := target/$(if $(filter dev,$(PROFILE)),debug,$(PROFILE))/ajsc
PREFIX ?= /usr/local

# How long `make soak` fuzzes each reader.
FUZZ_SECONDS ?= 1200

.PHONY: build demo test check lint soak bench playground install dist clean

build:
	cargo build $(CARGO_FLAGS) --bin ajsc

demo: build
	$(AJSC) -o target/subsets examples/subsets.ajs
	target/subsets examples/automata/ends-in-ab.txt

test:
	cargo test $(CARGO_FLAGS) --no-fail-fast

# The quick tests on a debug build, which has assertions on in the compiler and in the runtime.
check:
	cargo test --locked $(CHECK_FLAGS) --no-fail-fast --lib --bins --test programs --test messages --test passes --test layers --test library --test strategies --test standard --test properties -- --skip by_chance $(CHECK_SKIPS)

lint:
	cargo fmt --all --check
	cargo fmt --manifest-path fuzz/Cargo.toml --check
	cargo clippy $(CARGO_FLAGS) --all-targets -- -D warnings
	tools/rooting.py

# Takes hours, and needs `cargo install cargo-fuzz` and Debian 12.
soak:
	$(MAKE) test PROFILE=dev
	AJS_RANDOM_PROGRAMS=20000 cargo test $(CARGO_FLAGS) --test random
	AJS_SOAK=100 cargo test $(CARGO_FLAGS) -p ajs-rt --test properties
	AJS_RANDOM_PATTERNS=240000 cargo test $(CARGO_FLAGS) -p ajs-regexp --test random
	$(MAKE) build && .ci/targets
	fuzz/run $(FUZZ_SECONDS)

# Needs Node or Bun on PATH.
bench: build
	tools/bench.py bench/typed
	tools/bench.py --against-c bench/typed
	tools/bench.py bench/sets
	tools/bench.py --untyped
	tools/bench.py --untyped bench/regexp
	tools/bench.py --untyped bench/asynchronous
	$(AJSC) run bench/parallel.ajs
	tools/growth.py
	tools/bench_formats.py
	tools/bench_languages.py
	tools/bench_compiler.py

# Needs Node, and a Rust that can compile to WebAssembly: see docs/playground.md.
playground: build
	tools/playground.py "$(AJSC)" target/playground

# `sudo` often hides Cargo, and then `make` must have been run before.
install: $(if $(shell command -v cargo),build)
	tools/install.sh "$(AJSC)" "$(DESTDIR)$(PREFIX)"

# `FOR` may list the triples of the machines to pack ajsc for.
dist: build
	tools/dist.py "$(AJSC)" dist --hosts $(FOR)

clean:
	cargo clean
