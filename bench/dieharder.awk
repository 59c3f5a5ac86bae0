# Sums up a dieharder report. A rerun prints a test's results again with more
# samples, so only the last round of each counts.
BEGIN { FS = " *[|] *" }
$6 ~ /PASSED|WEAK|FAILED/ {
	test = $1 " " $2
	verdict = $6
	gsub(/ /, "", verdict)
	if (!(test in first)) first[test] = $4
	if ($4 == first[test] && verdict == "WEAK") weak++
	last[test] = $4
	count[test, $4, verdict]++
}
END {
	for (test in last) {
		passed += count[test, last[test], "PASSED"]
		unresolved += count[test, last[test], "WEAK"]
		failed += count[test, last[test], "FAILED"]
	}
	printf "%d weak at first; in the end %d passed, %d weak, %d failed\n", weak, passed, unresolved, failed
}
