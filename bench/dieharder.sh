#!/usr/bin/env bash
# Runs the whole dieharder battery on each named source (default: all four) and
# writes the reports to out/dieharder/. A source takes 45 minutes or more.
# docs/quality.md explains the sources and has the results.
set -eu
cd "$(dirname "$0")"
command -v dieharder >/dev/null || { echo "dieharder is not installed (Debian: apt-get install dieharder)" >&2; exit 1; }

bin=$(mktemp -d)
trap 'rm -rf "$bin"' EXIT
go build -o "$bin/feed" ./feed
go build -C .. -o "$bin/widerand" ./cmd/widerand
mkdir -p out/dieharder

[ $# -gt 0 ] || set -- bytes seeds streams lcg32
for source in "$@"; do
	case $source in
	bytes) feed=("$bin/widerand" bytes -seed 1) ;;
	seeds | streams | lcg32) feed=("$bin/feed" "$source") ;;
	*) echo "unknown source $source: choose from bytes, seeds, streams and lcg32" >&2; exit 2 ;;
	esac
	report=out/dieharder/$source.txt
	# -g 200 reads raw words. -Y 1 reruns a weak result with 100 more samples at a
	# time until it passes or fails, and needs the exact statistic of -k 2.
	"${feed[@]}" | dieharder -a -g 200 -k 2 -Y 1 >"$report"
	echo "$source: $(awk -f dieharder.awk "$report")"
done
