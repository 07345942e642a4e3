# SPDX-License-Identifier: GPL-2.0-only
#
# Count the TAP results that selftests/run collects. A skip, a missing or unmet
# plan, and a bad exit status that no result explains are each a failure.

function fault(why)
{
	output = output "    " why "\n"
	bad++
}

function conclude(status, seconds)
{
	if (status == 124)
		fault("timed out")
	else if (plan == "")
		fault("no plan; exit status " status)
	else if (plan != good + bad || plan == 0)
		fault("planned " plan " tests and ran " (good + bad))
	else if (status != 0 && !bad)
		fault("exit status " status)

	if (bad || verbose == 1)
		printf "%s", output
	sub(/^(build\/)?selftests\//, "", test)
	printf "%-4s  %-5s %s (%d of %d, %d s)\n", bad ? "FAIL" : "ok", place, test,
	       good, good + bad, seconds
	fflush()
	passed += good
	failed += bad
	test = ""
}

/^$/		{ next }
/^@@ place /	{ place = $3; next }
/^@@ begin /	{ test = $3; plan = output = ""; good = bad = 0; next }
/^@@ end /	{ conclude($3, $4); next }
/^@@ left / {
	if (test != "")
		conclude($3, 0)
	if ($3 != 0) {
		printf "FAIL  %-5s the run itself (exit status %d)\n", place, $3
		failed++
	}
	next
}
test == ""	{ print; fflush(); next }

		{ output = output "    " $0 "\n" }
/^1\.\.[0-9]+/	{ plan = substr($1, 4) + 0 }
/^not ok( |$)/	{ bad++ }
/^ok( |$)/	{ if (toupper($0) ~ /# *(SKIP|TODO|XFAIL)/) bad++; else good++ }

END {
	printf "%d passed, %d failed\n", passed, failed
	exit failed || !passed
}
