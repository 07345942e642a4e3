# SPDX-License-Identifier: GPL-2.0-only
#
# The figures as a Markdown table, in the order of the variable "rows", and then
# the machine. An input line is a row's name and five cells, with tabs between.

function keep(row, line,	cells, i)
{
	lines[row, ++count[row]] = line
	for (i = split(line, cells); i > 0; i--)
		if (length(cells[i]) > width[i])
			width[i] = length(cells[i])
}

function show(line, fill,	cells, i, cell)
{
	split(line, cells)
	for (i = 1; i <= 5; i++) {
		for (cell = cells[i]; length(cell) < width[i]; )
			cell = cell fill
		printf "|%s%s%s", fill, cell, fill
	}
	print "|"
}

BEGIN {
	FS = "\t"
	keep("head", "Work\tDriver\tFigure\tTarget\tResult")
}

$1 == "machine" {
	machine = machine $2 "\n"
	next
}

{
	keep($1, substr($0, length($1) + 2))
	verdicts[$6]++
}

END {
	show(lines["head", 1], " ")
	show("", "-")
	total = split(rows, order, " ")
	for (r = 1; r <= total; r++)
		for (n = 1; n <= count[order[r]]; n++)
			show(lines[order[r], n], " ")
	printf "\n%s%d met, %d missed.\n", machine, verdicts["met"], verdicts["MISSED"]
}
