#!/bin/sh
# Runs every test: natively, in Chromium and WebKit, and the engine's again as WebAssembly.
set -eu
cd "$(dirname "$0")"

go test -count=1 -timeout 18m ./...

if ! command -v node >/dev/null; then
	echo "Node.js was not found, so the engine's tests cannot run as WebAssembly." >&2
	echo "Install it (on Debian: apt-get install nodejs)." >&2
	[ -z "${CI:-}" ]
	exit
fi
tools=$(mktemp -d)
trap 'rm -rf "$tools"' EXIT
go build -o "$tools" ./internal/dev/wasmexec
GOOS=js GOARCH=wasm go test -count=1 -exec "'$tools/wasmexec'" ./algo/...
