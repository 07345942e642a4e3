/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between the kernels from 6.1 on. */
#ifndef SICP_COMPAT_H
#define SICP_COMPAT_H

#include <linux/version.h>
#include <net/genetlink.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define sicp_uevent_device	struct device
#else
#define sicp_uevent_device	const struct device
#endif

/* The arguments of a discipline's receive_buf() */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 6, 0)
#define sicp_tty_flag		char
#define sicp_tty_count		int
#else
#define sicp_tty_flag		u8
#define sicp_tty_count		size_t
#endif

/* The backlight operation that says whether it belongs to a local screen */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 10, 0)
#define controls_device		check_fb
#define sicp_screen		struct fb_info
#define sicp_screen_answer	int
#else
#define sicp_screen		struct device
#define sicp_screen_answer	bool
#endif

#ifndef GENL_MCAST_CAP_NET_ADMIN
#define GENL_MCAST_CAP_NET_ADMIN	GENL_UNS_ADMIN_PERM
#endif

#endif
