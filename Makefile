AJSC := target/release/ajsc

.PHONY: build demo test lint bench clean

build:
	cargo build --release --locked

demo: build
	$(AJSC) -o target/subsets examples/subsets.ajs
	target/subsets examples/automata/ends-in-ab.txt

test:
	cargo test --locked --no-fail-fast

lint:
	cargo fmt --all --check
	cargo clippy --locked --all-targets -- -D warnings

# Needs Node or Bun on PATH.
bench: build
	tools/bench.py bench/typed
	tools/bench.py bench/sets
	tools/bench.py --untyped bench

clean:
	cargo clean
