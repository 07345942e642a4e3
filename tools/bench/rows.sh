# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # it shares variables with run and measure.sh
#
# The rows: each measures one kind of work, and prints its figures.

host_contender()
{
	local npm=(selftests/peer/client tools/bench/npm_loop.js "$sim_port")

	case $1 in
	get | set)	sicp-loop "$1" 0.7 "${displays[0]}" ;;
	bare)		bare-loop "$sim_port" 0.7 ;;
	pyserial)	tools/bench/pyserial_loop.py "$sim_port" 0.7 ;;
	npm)		"${npm[@]}" 0.7 ;;
	paused)		"${npm[@]}" 0.3 100 ;;
	esac
}

host_commands()
{
	local queries writes

	queries=$(calc "1000 / $QUERY_MS") writes=$(calc "1000 / $WRITE_MS")
	wall one planar-vm 1
	take_turns 7 host_contender get bare pyserial npm paused set
	ratio pyserial get
	ratio npm get
	reference "Wire limit at 9600 baud" \
		"$(calc "$queries" 1) queries or $(calc "$writes" 1) writes a second"
	figure "Queries, of the wire limit" "$(share get "$queries")" "at least 99%" \
		"$(median get) >= 0.99 * $queries"
	figure "Writes, of the wire limit" "$(share set "$writes")" "at least 99%" \
		"$(median set) >= 0.99 * $writes"
	reference "Queries by a bare C loop" "$(share bare "$queries")"
	reference "Queries by pyserial" "$(share pyserial "$queries")" "behind libsicp" \
		"$(median pyserial/get) < 1"
	reference "Queries by the npm client" "$(share npm "$queries")" "behind libsicp" \
		"$(median npm/get) < 1"
	reference "The same with its pause" "$(share paused "$queries")"
}

guest_contender()
{
	if [ "$1" = bare ]; then
		bare-loop "$tty" 0.7
		return
	fi
	attach "$tty" --dialect planar-vm --ids 1 --name one
	udevadm settle
	sicp-loop get 0.7 one.1
	detach_all
	udevadm settle
}

# by_ioctl WHAT TTY
by_ioctl()
{
	local tty=$2

	samples=()
	take_turns 21 guest_contender bare ioctl
	ratio ioctl bare
	reference "Guest $1: bare C loop, of the wire limit" \
		"$(share bare "$(calc "1000 / $QUERY_MS")")"
	figure "Guest $1: ioctl, of that loop" "$(share ioctl/bare 1)" "at least 99%" \
		"$(median ioctl/bare) >= 0.99"
}

guest_commands()
{
	by_ioctl UART "$SICP_UART"
	sim_start one --pace --log /dev/null planar-vm
	by_ioctl pty "$sim_port"
}

both_status()
{
	local dialect dialects=(planar-vm viewsonic-lfd philips) setup values=0 sent=0 distinct=0

	[ "$side" = guest ] || dialects+=(agneovo-sx agneovo-nsd iiyama a9)
	for dialect in "${dialects[@]}"; do
		# A clock that stands at second 0 is read again, as its minute may just have ended.
		setup=()
		[ "$dialect" != viewsonic-lfd ] || setup=(-e "set 1 clock 2024-01-15 12:00:30")
		wall one "$dialect" 1 --log "$work/$dialect" "${setup[@]}"
		sim one drain
		: >"$work/$dialect"
		values=$((values + $(sicpctl status "${displays[0]}" "${options[@]}" | grep -c '^ ')))
		sent=$((sent + $(grep -c '>' "$work/$dialect")))
		distinct=$((distinct + $(sed -n 's/.*>//p' "$work/$dialect" | sort -u | wc -l)))
		end_walls
	done
	figure "\`status\` in ${#dialects[@]} dialects" \
		"$values values, $sent packets, $((sent - distinct)) repeats" "no repeat" \
		"$sent == $distinct"
}

both_set()
{
	local gets sets

	wall one planar-vm 1
	gets=$(sim one count gets)
	sicpctl set "${displays[0]}" brightness=1 contrast=2 sharpness=3 "${options[@]}"
	gets=$(($(sim one count gets) - gets)) sets=$(sim one count sets)
	figure "\`set\` of 3 controls in one packet" "$sets write, $gets read" \
		"1 write, at most 1 read" "$sets == 1 && $gets <= 1"
}

both_readers()
{
	local readers=() output queries

	wall one planar-vm 1
	for _ in {1..16}; do
		readers+=("${displays[0]}")
	done
	output=$(sicp-loop get 2 "${readers[@]}")
	queries=$(sim one count gets)
	figure "16 readers of one control" "$(calc "${output#* } / $queries" 1) reads a query" \
		"more than 1" "${output#* } > $queries"
}

# scan_nine WHAT IDS
scan_nine()
{
	sim_start nine --pace --log /dev/null "planar-vm:$2"
	sample_time scan sicpctl scan "$sim_port" --framing a6
	[ "$(grep -c 'planar-vm.*VM55LX-U' "$work/output")" = 9 ] ||
		die "the scan did not identify nine displays"
	figure "\`scan\` of 255 IDs for 9 displays, $1" "$(calc "$(median scan) / 1000" 2) s" \
		"at most 10 s" "$(median scan) <= 10000"
	end_walls
}

host_scan()
{
	scan_nine "IDs 1 to 9" 1-9
	scan_nine scattered 2,17,40,77,128,166,201,233,255
}

guest_attach()
{
	local pair

	for pair in a6:planar-vm a9:a9 viewsonic:viewsonic-lfd philips:philips \
		    philips-nogroup:philips; do
		sim_start one --pace --match-baud --log /dev/null --framing "${pair%:*}" "${pair#*:}"
		sample_time attach attach "$sim_port"
		[ "$(</dev/sicp/1/power) $(cat /sys/class/sicp/*.1/dialect)" = "on ${pair#*:}" ] ||
			die "attach did not find the ${pair#*:} display"
		figure "\`attach\` with no options, ${pair%:*}" \
			"$(calc "$(median attach) / 1000" 2) s" "at most 5 s" "$(median attach) <= 5000"
		end_walls
	done
}

# The time that it takes to find the display dead counts too.
both_dead()
{
	wall nine planar-vm 9
	# As long as the other: the threads' first turn comes early, which flatters a short run.
	sample without sicp-loop get 20 "${displays[@]:0:8}"
	# It answers the loop's warm-up.
	sim nine fault 9 silent skip=10
	sample with sicp-loop get 20 "${displays[@]}"
	figure "8 displays beside a dead one, of their rate alone" \
		"$(calc "100 * $(median with) / $(median without)" 1)%" "at least 85%" \
		"$(median with) >= 0.85 * $(median without)"
}

ports_contender()
{
	sicp-loop get 0.7 "${all[@]:0:$1}"
}

both_ports()
{
	local n all=()

	for n in {1..16}; do
		wall "port$n" planar-vm 1 -e "set 1 serial PORT$n"
		all+=("${displays[0]}")
	done
	[ "$side" = host ] || udevadm settle
	take_turns 3 ports_contender 1 16
	ratio 16 1
	figure "16 ports at once" "$(calc "$(median 16/1)" 2) times one port" "at least 15" \
		"$(median 16/1) >= 15"
}

host_process()
{
	local ours

	wall one planar-vm 1
	for _ in {1..51}; do
		sample_time ours sicpctl get "${displays[0]}" power --dialect planar-vm
		sample_time bare bare-loop "$sim_port"
	done
	ours=$(calc "$(median ours) - $QUERY_MS" 2)
	figure "\`sicpctl get\` process, above wire time" "$ours ms" "under 5 ms" "$ours < 5"
	reference "The same by a bare C program" "$(calc "$(median bare) - $QUERY_MS" 2) ms"
}

# In KiB, without what the kernel keeps only as a cache. Slabs count by their
# objects in use, since dropping that cache leaves many of them nearly empty.
kernel_memory()
{
	local cache

	# udev's workers would count. They end after some seconds without work.
	udevadm settle
	for _ in {1..50}; do
		pgrep -P "$(pgrep -ox systemd-udevd)" >/dev/null || break
		sleep 0.3
	done
	for _ in 1 2 3; do
		echo 2 >/proc/sys/vm/drop_caches
		# Much of it is freed after an RCU grace period.
		sleep 0.3
	done
	# Or the free objects that a CPU has at hand count as used.
	for cache in /sys/kernel/slab/*; do
		[ -L "$cache" ] || echo 1 >"$cache/shrink"
	done
	awk 'FILENAME ~ /slabinfo/ && FNR > 2 { sum += $2 * $4 / 1024 }
	     /^(VmallocUsed|Percpu):/ { sum += $2 }
	     END { printf "%d\n", sum }' /proc/slabinfo /proc/meminfo
}

# attach_many DIALECT COUNT: the samples ready:COUNT, in ms, and memory:COUNT, in KiB.
attach_many()
{
	local before

	sim_start many --pace --log /dev/null "$1:1-$2"
	before=$(kernel_memory)
	sample_time "ready:$2" attach "$sim_port" --dialect "$1" --ids "1-$2"
	[ "$(<"/dev/sicp/$2/power")" = on ] || die "display $2 is not ready"
	samples[memory:$2]=$(($(kernel_memory) - before))
	detach_all
	sim_stop_all
}

guest_scale()
{
	local pair dialect count each few many

	# For what a port costs by itself
	attach_many planar-vm 1
	# philips has the most controls.
	for pair in philips:25 philips:250 planar-vm:100; do
		dialect=${pair%:*} count=${pair#*:}
		attach_many "$dialect" "$count"
		each=$(calc "($(median "memory:$count") - $(median memory:1)) / ($count - 1)" 1)
		figure "Kernel memory a display, $count of \`$dialect\`" "$each KiB" \
			"at most 32 KiB" "$each <= 32"
	done
	few=$(calc "$(median ready:25) / 1000" 2) many=$(calc "$(median ready:250) / 1000" 2)
	figure "Time to ready for 25 and 250 displays" "$few and $many s" "at most tenfold" \
		"$many <= 10 * $few"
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
	wall one planar-vm 1
	sicpctl monitor "${displays[0]}" --dialect planar-vm &>/dev/null &
	idle "Idle port under \`sicpctl monitor\`" $!
	kill $!
	wait $! || true
}

guest_idle()
{
	local trace=/sys/kernel/tracing kind pids calls
	local -A endpoints=([serial]="--pty=$work/idle" [LAN]=--listen=tcp://:0)

	[ -e $trace/trace ] || mount -t tracefs tracefs $trace
	echo :mod:sicp >$trace/set_ftrace_filter
	echo function >$trace/current_tracer
	for kind in serial LAN; do
		wall one planar-vm 1 "${endpoints[$kind]}"
		cat /dev/sicp/one.1/power >/dev/null
		grep -qv '^#' $trace/trace || die "the tracer sees no call into the module"
		udevadm settle
		: >$trace/trace
		mapfile -t pids < <(pgrep -x sicpctl)
		[ ${#pids[@]} -gt 0 ] || die "no process holds the port"
		idle "Idle $kind port: its holder" "${pids[@]}"
		calls=$(grep -cv '^#' $trace/trace) || true
		figure "Idle $kind port: the module" "$calls function calls" none "$calls == 0"
		end_walls
	done
	echo nop >$trace/current_tracer
}
