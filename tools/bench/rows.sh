# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154 # it shares variables with run and measure.sh
#
# The rows. Contenders take turns within each round, so that noise hits all alike.

host_commands()
{
	local npm=(selftests/peer/client tools/bench/npm_loop.js) limit ours

	heading "Back-to-back power queries, as a share of the wire limit"
	wall one planar-vm 1
	for _ in {1..5}; do
		sample bare bare-loop "$sim_port" 1.5
		sample get sicp-loop get 1.5 "${displays[0]}"
		sample pyserial tools/bench/pyserial_loop.py "$sim_port" 1.5
		sample npm "${npm[@]}" "$sim_port" 1.5
		sample paused "${npm[@]}" "$sim_port" 0.5 100
		sample set sicp-loop set 1 "${displays[0]}"
	done
	limit=$(calc "1000 / $QUERY_MS")
	ours=$(median get)
	figure libsicp "$(share get "$limit")" "at least 99%" "$ours >= 0.99 * $limit"
	figure "bare C loop" "$(share bare "$limit")"
	figure pyserial "$(share pyserial "$limit")" "behind libsicp" "$(median pyserial) < $ours"
	figure "npm client" "$(share npm "$limit")" "behind libsicp" "$(median npm) < $ours"
	figure "npm client with its pause" "$(share paused "$limit")"
	limit=$(calc "1000 / $WRITE_MS")
	figure "libsicp, writes" "$(share set "$limit")" "at least 99%" \
		"$(median set) >= 0.99 * $limit"
}

# by_ioctl WHAT TTY
by_ioctl()
{
	local bare

	for _ in {1..5}; do
		sample "$1 bare" bare-loop "$2" 1.2
		attach "$2" --dialect planar-vm --ids 1 --name one
		sample "$1 ioctl" sicp-loop get 1.2 one.1
		detach_all
	done
	bare=$(median "$1 bare")
	figure "$1: bare C loop, of the wire limit" "$(share "$1 bare" "$(calc "1000 / $QUERY_MS")")"
	figure "$1: ioctl, of the bare C loop" "$(share "$1 ioctl" "$bare")" "at least 99%" \
		"$(median "$1 ioctl") >= 0.99 * $bare"
}

guest_commands()
{
	heading "Back-to-back power queries"
	by_ioctl UART "$SICP_UART"
	sim_start one --pace --log /dev/null planar-vm
	by_ioctl pty "$sim_port"
}

both_status()
{
	local dialect dialects=(planar-vm viewsonic-lfd philips) setup sent twice

	[ "$side" = guest ] || dialects+=(agneovo-sx agneovo-nsd iiyama a9)
	heading "sicpctl status"
	for dialect in "${dialects[@]}"; do
		# A clock that stands at second 0 is read again, as its minute may just have ended.
		setup=()
		[ "$dialect" != viewsonic-lfd ] || setup=(-e "set 1 clock 2024-01-15 12:00:30")
		wall one "$dialect" 1 --log "$work/$dialect" "${setup[@]}"
		sim one drain
		: >"$work/$dialect"
		sample_time status sicpctl status "${displays[0]}" --dialect "$dialect"
		sent=$(grep -c '>' "$work/$dialect")
		twice=$((sent - $(sed -n 's/.*>//p' "$work/$dialect" | sort -u | wc -l)))
		figure "$dialect, $(grep -c '^ ' "$work/output") values in $(
			calc "$(median status)" 0) ms" "$sent packets, $twice of them repeats" \
			"no repeat" "$twice == 0"
		end_walls
	done
}

both_set()
{
	local gets sets

	heading "sicpctl set of controls that share a packet"
	wall one planar-vm 1
	gets=$(sim one count gets)
	sicpctl set "${displays[0]}" brightness=1 contrast=2 sharpness=3 --dialect planar-vm
	gets=$(($(sim one count gets) - gets)) sets=$(sim one count sets)
	figure "brightness, contrast and sharpness" "$sets write, $gets read" \
		"1 write, at most 1 read" "$sets == 1 && $gets <= 1"
}

both_readers()
{
	local readers=() output queries

	heading "16 readers of one control"
	wall one planar-vm 1
	for _ in {1..16}; do
		readers+=("${displays[0]}")
	done
	output=$(sicp-loop get 2 "${readers[@]}")
	queries=$(sim one count gets)
	figure "reads for each query" "$(calc "${output#* } / $queries" 1)" "more than 1" \
		"${output#* } > $queries"
}

host_scan()
{
	local ids

	heading "Finding and identifying 9 displays among 255 IDs, framing known"
	for ids in 1-9 2,17,40,77,128,166,201,233,255; do
		sim_start nine --pace --log /dev/null "planar-vm:$ids"
		sample_time scan sicpctl scan "$sim_port" --framing a6
		[ "$(grep -c 'planar-vm.*VM55LX-U' "$work/output")" = 9 ] ||
			die "the scan did not identify nine displays"
		figure "IDs $ids" "$(calc "$(median scan) / 1000" 2) s, $(
			calc "127500 / $(median scan)" 1) times as fast as waiting" "at most 10 s" \
			"$(median scan) <= 10000"
		end_walls
	done
}

guest_attach()
{
	local pair

	heading "sicpctl attach with no options, one display with ID 1"
	for pair in a6:planar-vm a9:a9 viewsonic:viewsonic-lfd philips:philips \
		    philips-nogroup:philips; do
		sim_start one --pace --match-baud --log /dev/null --framing "${pair%:*}" "${pair#*:}"
		sample_time attach attach "$sim_port"
		[ "$(</dev/sicp/1/power) $(cat /sys/class/sicp/*.1/dialect)" = "on ${pair#*:}" ] ||
			die "attach did not find the ${pair#*:} display"
		figure "${pair%:*}" "$(calc "$(median attach) / 1000" 2) s" "at most 5 s" \
			"$(median attach) <= 5000"
		end_walls
	done
}

both_dead()
{
	heading "8 displays polled for 20 s, beside a ninth that dies at the start"
	wall nine planar-vm 9
	sample without sicp-loop get 1.5 "${displays[@]:0:8}"
	sim nine fault 9 silent skip=10
	sample with sicp-loop get 20 "${displays[@]}"
	sample without sicp-loop get 1.5 "${displays[@]:0:8}"
	figure "their rate, of that without it" \
		"$(calc "100 * $(median with) / $(median without)" 1)%" "at least 85%" \
		"$(median with) >= 0.85 * $(median without)"
}

both_ports()
{
	local n all=() times

	heading "16 ports at once"
	for n in {1..16}; do
		wall "port$n" planar-vm 1
		all+=("${displays[0]}")
	done
	for _ in {1..3}; do
		sample one sicp-loop get 1 "${all[0]}"
		sample all sicp-loop get 1 "${all[@]}"
	done
	times=$(calc "$(median all) / $(median one)" 2)
	figure "their rate, in times one port's" "$times" "at least 15" "$times >= 15"
}

host_process()
{
	local ours

	heading "A whole process for one power query, above wire time"
	wall one planar-vm 1
	for _ in {1..51}; do
		sample_time ours sicpctl get "${displays[0]}" power --dialect planar-vm
		sample_time bare bare-loop "$sim_port"
	done
	ours=$(calc "$(median ours) - $QUERY_MS" 2)
	figure "sicpctl get" "$ours ms" "under 5 ms" "$ours < 5"
	figure "bare C program" "$(calc "$(median bare) - $QUERY_MS" 2) ms"
}

# In KiB, without what the kernel keeps only as a cache.
kernel_memory()
{
	local cache

	udevadm settle
	for _ in 1 2; do
		echo 3 >/proc/sys/vm/drop_caches
		# Much of it is freed after an RCU grace period.
		sleep 0.3
	done
	for cache in /sys/kernel/slab/*/shrink; do
		echo 1 >"$cache"
	done
	awk '/^(Slab|VmallocUsed|Percpu):/ { sum += $2 } END { print sum }' /proc/meminfo
}

guest_scale()
{
	local count before each=() ms=()

	heading "25 and 250 displays of the largest dialect on a port"
	# With one, for what a port costs by itself.
	for count in 1 25 250; do
		sim_start many --pace --log /dev/null "philips:1-$count"
		before=$(kernel_memory)
		sample_time ready attach "$sim_port" --dialect philips --ids "1-$count"
		[ "$(<"/dev/sicp/$count/power")" = on ] || die "display $count is not ready"
		each[count]=$(($(kernel_memory) - before))
		ms[count]=$(median ready)
		end_walls
	done
	for count in 25 250; do
		each[count]=$(calc "(${each[count]} - ${each[1]}) / ($count - 1)" 1)
		figure "$count: kernel memory a display" "${each[count]} KiB" "at most 32 KiB" \
			"${each[count]} <= 32"
	done
	figure "time to ready for 1, 25 and 250" "$(calc "${ms[1]} / 1000" 2), $(
		calc "${ms[25]} / 1000" 2) and $(calc "${ms[250]} / 1000" 2) s" \
		"250: at most 10 times 25" "${ms[250]} <= 10 * ${ms[25]}"
}

# wakeups PID...: how often their threads have gone to sleep.
wakeups()
{
	local pid

	for pid; do
		cat "/proc/$pid"/task/*/status
	done | awk '/^voluntary_ctxt_switches/ { sum += $2 } END { print sum }'
}

# idle WHAT PID...: watch these processes and the simulator "one".
idle()
{
	local woken bytes

	sleep 1
	bytes=$(sim one count bytes) woken=$(wakeups "${@:2}")
	sleep 3
	woken=$(($(wakeups "${@:2}") - woken)) bytes=$(($(sim one count bytes) - bytes))
	figure "$1" "$woken wake-ups, $bytes bytes" none "$woken + $bytes == 0"
}

host_idle()
{
	heading "An idle port, for 3 s"
	wall one planar-vm 1
	sicpctl monitor "${displays[0]}" --dialect planar-vm &>/dev/null &
	idle "sicpctl monitor" $!
	kill $!
	wait $! || true
}

guest_idle()
{
	local trace=/sys/kernel/tracing endpoint pids calls

	heading "An idle port, for 3 s"
	[ -e $trace/trace ] || mount -t tracefs tracefs $trace
	echo :mod:sicp >$trace/set_ftrace_filter
	echo function >$trace/current_tracer
	for endpoint in "--pty=$work/idle" --listen=tcp://:0; do
		wall one planar-vm 1 "$endpoint"
		cat /dev/sicp/one.1/power >/dev/null
		grep -qv '^#' $trace/trace || die "the tracer sees no call into the module"
		udevadm settle
		: >$trace/trace
		mapfile -t pids < <(pgrep -x sicpctl)
		[ ${#pids[@]} -gt 0 ] || die "no process holds the port"
		idle "the process that holds ${sim_port/#\/*/a pty}" "${pids[@]}"
		calls=$(grep -cv '^#' $trace/trace) || true
		figure "the module meanwhile" "$calls function calls" none "$calls == 0"
		end_walls
	done
	echo nop >$trace/current_tracer
}
