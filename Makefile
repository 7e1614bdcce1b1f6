# `make` builds the C libraries; `make demo`, `make test`, `make install` and `make bench` do what they say.
# Each topic keeps its rules in mk/.

CARGO ?= cargo
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR
BUILD := $(CARGO_TARGET_DIR)/c
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
WARNINGS := -Wall -Wextra -pedantic -Werror
CFLAGS ?= -O2
CXXFLAGS ?= -O2

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.PHONY: all test header clean FORCE

include mk/library.mk
include $(filter-out mk/library.mk,$(sort $(wildcard mk/*.mk)))

all: library

test:
	$(CARGO) test --workspace --features log,num-traits,serde

header:
	ABAK_WRITE_HEADER=1 $(CARGO) test --quiet -p abak-ffi --test header
	ABAK_WRITE_HEADER=1 $(CARGO) test --quiet -p abak-ffi --test abi

clean:
	$(CARGO) clean
