# SPDX-License-Identifier: GPL-2.0-only
#
# From the public headers, write C whose assembly has a line "-> NUMBER LABEL" for
# each constant, structure size and member. Nothing has to run, so this works for
# any target. Reserved members are left out, as they may come into use, and so is
# the _MAX of an enum, which grows with it.

function show(label, number)
{
	printf "\tasm(\"\\n-> %%c0 %s\" : : \"i\" ((int)(%s)));\n", label, number
}

BEGIN {
	print "#include <libsicp.h>\n\nvoid layout(void)\n{"
}

$1 == "#define" && $2 ~ /^SICP_/ && $3 ~ /^"/ {
	show($2 " is " substr($3, 2, length($3) - 2) ", size", "sizeof(" $2 ")")
	next
}

$1 == "#define" && $2 ~ /^SICP_/ {
	show($2, $2)
}

/^\tSICP_[A-Z_]+[, ]/ && $1 !~ /_MAX$/ {
	sub(/,.*/, "", $1)
	show($1, $1)
}

/^struct [a-z_]+ [{]/ {
	type = $1 " " $2
	show(type " size", "sizeof(" type ")")
	next
}

/^}/ {
	type = ""
}

type && /;/ && !/ reserved[[;]/ {
	sub(/(\[.*\])?;.*/, "")
	sub(/^\t/, "")
	show(type ": " $0 " offset", "offsetof(" type ", " $NF ")")
	show(type ": " $0 " size", "sizeof(((" type " *)0)->" $NF ")")
}

END {
	print "}"
}
