# Everything that make builds goes under .build.
BUILD   := .build
RFACTOR := $(BUILD)/rfactor
GO      ?= go
COMPILE := CGO_ENABLED=0 $(GO) build -trimpath -ldflags='-s -w'

PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
NFPM      := github.com/goreleaser/nfpm/v2/cmd/nfpm@v2.48.0
DUCKDB    := @duckdb/node-api@1.5.6-r.1
LIST      ?= $(if $(RFACTOR_TESTDATA),$(RFACTOR_TESTDATA)/real/00stlpricepubli20150603eodx.zip)
RUNS      ?= 5
BASELINE  ?= 05df7a6
FUZZTIME  ?= 3m

.PHONY: build demo test api install dist bench fuzz clean

build:
	@$(COMPILE) -o $(RFACTOR) ./cmd/rfactor

demo: build
	@rm -rf $(BUILD)/demo
	@$(RFACTOR) run --log-level error --action fixtures/tui-2021/action.yaml --series fixtures/tui-2021/series.csv \
		--positions fixtures/tui-2021/positions.csv --out $(BUILD)/demo
	@echo
	@cut -d, -f2-4,6-11 $(BUILD)/demo/adjustments.csv

test:
	$(GO) test $(TESTFLAGS) ./...

# Fails on a change to the exported API that breaks a caller of an earlier release.
api:
	@.ci/api

# Into PREFIX/bin if PREFIX is set, and otherwise where go install puts programs.
install:
	$(if $(PREFIX),GOBIN='$(abspath $(DESTDIR)$(PREFIX))/bin') CGO_ENABLED=0 $(GO) install -trimpath -ldflags='-s -w' ./cmd/rfactor
	@echo "Installed $(if $(PREFIX),$(abspath $(DESTDIR)$(PREFIX))/bin/rfactor,$$($(GO) list -f '{{.Target}}' ./cmd/rfactor))"

# An archive for each of PLATFORMS, and packages for Linux. The one for Windows needs zip.
dist: build
	@GOBIN='$(abspath $(BUILD))/tools' $(GO) install $(NFPM)
	@$(COMPILE) -tags man -o $(BUILD)/tools/rfactor-man ./cmd/rfactor
	@BUILD='$(abspath $(BUILD))' COMPILE="$(COMPILE)" cmd/rfactor/packaging/dist $(PLATFORMS)

# Needs Node and npm. LIST is Eurex's settlement-price file; without it the series are made up.
# BASELINE is the commit of the build to race, by default release 1.0.0.
bench: build
	@mkdir -p $(BUILD)/bench
	@test -d $(BUILD)/bench/node_modules || npm install --silent --prefix $(BUILD)/bench $(DUCKDB)
	@cp pipeline/internal/bench/duckdb.mjs $(BUILD)/bench/
	@rm -rf $(BUILD)/bench/source && mkdir $(BUILD)/bench/source
	@git archive $(BASELINE) | tar -x -C $(BUILD)/bench/source
	@cd $(BUILD)/bench/source && $(COMPILE) -o ../rfactor-baseline ./cmd/rfactor
	@$(GO) build -o $(BUILD)/bench/bench ./pipeline/internal/bench
	@$(BUILD)/bench/bench -dir $(BUILD)/bench -rfactor $(RFACTOR) -baseline $(BUILD)/bench/rfactor-baseline \
		-script $(BUILD)/bench/duckdb.mjs -list '$(LIST)' -runs $(RUNS)

# Each fuzz target in turn, for FUZZTIME. Without the cap, shrinking long inputs would take all of it.
fuzz:
	@set -e; for package in $$($(GO) list ./...); do \
		for target in $$($(GO) test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			$(GO) test -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 10x $$package; \
		done; \
	done

clean:
	rm -rf $(BUILD)
