// SPDX-License-Identifier: GPL-2.0-only
/* Loading and unloading. An attached tty or an open file pins the module. */
#include <linux/module.h>

#include "core.h"

static int __init sicp_init(void)
{
	int error;

	error = sicp_controls_init();
	if (error)
		return error;
	error = sicp_wire_init();
	if (error)
		goto exit_controls;
	error = sicp_devices_init();
	if (error)
		goto exit_wire;
	error = sicp_netlink_init();
	if (error)
		goto exit_devices;
	error = sicp_ldisc_init();
	if (error)
		goto exit_netlink;
	return 0;

exit_netlink:
	sicp_netlink_exit();
exit_devices:
	sicp_devices_exit();
exit_wire:
	sicp_wire_exit();
exit_controls:
	sicp_controls_exit();
	return error;
}
module_init(sicp_init);

static void __exit sicp_exit(void)
{
	sicp_ldisc_exit();
	sicp_netlink_exit();
	sicp_devices_exit();
	sicp_wire_exit();
	sicp_controls_exit();
}
module_exit(sicp_exit);

/* No aliases for the discipline or the netlink family: any user could load us. */
MODULE_DESCRIPTION("Line discipline for RS-232 control of commercial displays");
MODULE_LICENSE("GPL");
