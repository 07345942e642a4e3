// SPDX-License-Identifier: GPL-2.0-only
/*
 * The line discipline: what the tty layer calls. It runs none of these during
 * or after close(), which also follows every hangup.
 */
#define pr_fmt(fmt) KBUILD_MODNAME ": " fmt

#include <linux/capability.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/tty.h>

#include "core.h"

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "Number of the line discipline; must be unused (default 29)");

static int sicp_ldisc_open(struct tty_struct *tty)
{
	struct sicp_port *port;

	if (!capable(CAP_NET_ADMIN))
		return -EPERM;
	if (!tty->ops->write)
		return -EOPNOTSUPP;

	port = sicp_port_create(tty);
	if (IS_ERR(port))
		return PTR_ERR(port);

	tty->disc_data = port;
	/* The engine takes any amount; the last discipline may have been full. */
	tty->receive_room = U16_MAX;
	tty_unthrottle(tty);
	return 0;
}

static void sicp_ldisc_close(struct tty_struct *tty)
{
	sicp_port_destroy(tty->disc_data);
	tty->disc_data = NULL;
}

/* Or whoever opens the tty next, while it is still held, would attach us again. */
static void sicp_ldisc_hangup(struct tty_struct *tty)
{
	down_write(&tty->termios_rwsem);
	tty->termios.c_line = N_TTY;
	up_write(&tty->termios_rwsem);
}

static void sicp_ldisc_receive(struct tty_struct *tty, const u8 *bytes,
			       const sicp_tty_flag *flags, sicp_tty_count count)
{
	struct sicp_port *port = tty->disc_data;
	size_t i, start = 0;
	u64 now;

	mutex_lock(&port->lock);
	now = ktime_get_ns();
	for (i = 0; flags && i < count; i++) {
		if (flags[i] == TTY_NORMAL)
			continue;
		sicp_engine_receive(&port->engine, bytes + start, i - start, now);
		sicp_engine_line_error(&port->engine, now);
		start = i + 1;
	}
	sicp_engine_receive(&port->engine, bytes + start, count - start, now);
	sicp_wire_run(port);
	mutex_unlock(&port->lock);

	/* On a pty, nobody but the reader tells a writer that there is room again. */
	if (tty->link)
		tty_wakeup(tty->link);
}

/* From an interrupt, or from within our own write. */
static void sicp_ldisc_write_wakeup(struct tty_struct *tty)
{
	sicp_wire_kick(tty->disc_data);
}

static void sicp_ldisc_set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct sicp_port *port = tty->disc_data;

	mutex_lock(&port->lock);
	sicp_engine_set_baud(&port->engine, tty_get_baud_rate(tty));
	mutex_unlock(&port->lock);
}

static int sicp_ldisc_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	struct sicp_port *port = tty->disc_data;

	if (cmd == SICP_IOC_INFO)
		return sicp_ioctl_info(&port->device, (void __user *)arg);
	return n_tty_ioctl_helper(tty, cmd, arg);
}

/* The tty has nothing to read; its holder polls it to learn of a hangup. */
static __poll_t sicp_ldisc_poll(struct tty_struct *tty, struct file *file,
				poll_table *table)
{
	poll_wait(file, &tty->read_wait, table);
	if (tty_hung_up_p(file) || test_bit(TTY_OTHER_CLOSED, &tty->flags))
		return EPOLLHUP;
	return 0;
}

static struct tty_ldisc_ops sicp_ldisc = {
	.owner = THIS_MODULE,
	.name = SICP_LDISC_NAME,
	.open = sicp_ldisc_open,
	.close = sicp_ldisc_close,
	.hangup = sicp_ldisc_hangup,
	.receive_buf = sicp_ldisc_receive,
	.write_wakeup = sicp_ldisc_write_wakeup,
	.set_termios = sicp_ldisc_set_termios,
	.ioctl = sicp_ldisc_ioctl,
	.poll = sicp_ldisc_poll,
};

/*
 * The tty layer lets us replace a number's owner, and does not tell us if there
 * is one. Userspace checks; here we can only spare those that every tty needs.
 */
int __init sicp_ldisc_init(void)
{
	if (ldisc <= N_TTY || ldisc == N_NULL || ldisc >= NR_LDISCS) {
		pr_err("ldisc must be from 1 to %d, and not %d\n", NR_LDISCS - 1, N_NULL);
		return -EINVAL;
	}
	sicp_ldisc.num = ldisc;
	return tty_register_ldisc(&sicp_ldisc);
}

void sicp_ldisc_exit(void)
{
	tty_unregister_ldisc(&sicp_ldisc);
}
