#!/bin/sh
# Builds the static site into public/. With "release", it also writes a zip of the site
# and the single file coterie.html into release/.
set -eu
cd "$(dirname "$0")"
case "${1:-}" in
"") exec go run . -build ;;
release) exec go run . -release ;;
*) echo "usage: $0 [release]" >&2 && exit 2 ;;
esac
