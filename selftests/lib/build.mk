# SPDX-License-Identifier: GPL-2.0-only
#
# displays.c and monitors.c are one suite, linked once for each driver.

LIB_TEST := selftests/sim/sim.c $(LIB_SRCS) $(PROTOCOL_SRCS) $(PKG_LIBS) -pthread
LIB_USERSPACE := selftests/lib/wall.c selftests/lib/wall_userspace.c $(LIB_TEST)
LIB_KERNEL := selftests/lib/wall.c selftests/lib/wall_kernel.c $(LIB_TEST)

$(call host_test,lib/displays-tty,selftests/lib/displays.c $(LIB_USERSPACE))
$(call host_test,lib/displays-tcp,selftests/lib/displays.c selftests/lib/wall_tcp.c $(LIB_USERSPACE))
$(call guest_test,lib/displays-kernel,selftests/lib/displays.c $(LIB_KERNEL))
$(call host_test,lib/monitors-tty,selftests/lib/monitors.c $(LIB_USERSPACE))
$(call guest_test,lib/monitors-kernel,selftests/lib/monitors.c $(LIB_KERNEL))

$(call host_test,lib/userspace,selftests/lib/userspace.c $(LIB_USERSPACE))
$(call host_test,lib/connections,selftests/lib/connections.c $(LIB_USERSPACE))
$(call guest_test,lib/kernel,selftests/lib/kernel.c $(LIB_KERNEL))
$(call host_test,lib/discovery,selftests/lib/discovery.c $(LIB_TEST))
$(call host_test,lib/probes,selftests/lib/probes.c $(LIB_TEST))
HOST_TESTS += selftests/lib/examples.sh
