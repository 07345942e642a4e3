/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The module's objects. A write enters at controls.c or ioctl.c, and wire.c
 * takes it through the engine to the tty. The reply comes back by ldisc.c.
 *
 * Locks, outermost first:
 *
 *	the tty's own, held while it opens or closes the discipline
 *	port->admin_lock
 *	a sysfs file in use, for which its removal waits
 *	the tty's receive-buffer lock or termios lock
 *	port->lock
 *
 * Nobody waits for a display, or touches user memory, with port->lock held.
 *
 * Ports and displays are freed by their struct device. An open character device
 * holds its device, and a display holds its port.
 */
#ifndef SICP_CORE_H
#define SICP_CORE_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "compat.h"
#include "protocol/engine.h"

#define SICP_PORTS_MAX		1024

struct backlight_device;
struct sicp_remote;
struct tty_struct;

/**
 * struct sicp_device - what ports and displays have in common
 * @dev: in the sicp class
 * @cdev: its character device
 * @port: the port itself, or the display's
 * @node: the display in the engine; NULL for a port
 * @readers: open files that take events; port->lock
 * @wait: woken for @readers
 * @visible: its sysfs files exist; port->lock
 * @gone: everything fails with -ENODEV; port->lock
 */
struct sicp_device {
	struct device dev;
	struct cdev cdev;
	struct sicp_port *port;
	struct sicp_node *node;
	struct list_head readers;
	wait_queue_head_t wait;
	bool visible;
	bool gone;
};

/**
 * struct sicp_port - a tty with the discipline attached
 * @device: /dev/sicpN
 * @number: that N
 * @tty_name: outlives the tty
 * @admin_lock: serialises adding, removing and configuring. With it, the
 *	engine's nodes, dialects and framing may be read without @lock.
 * @shown_dialects: those for which the broadcast files were made; @admin_lock
 * @lock: guards the fields from @engine to @finished
 * @engine: the protocol's state
 * @tty: NULL once the discipline is closing
 * @must_discard: the tty may hold bytes of a packet that has failed
 * @discarded: it was told to drop them, and has not yet been seen empty
 * @finished: calls that have a result, and have not yet been woken
 * @kick: runs the engine after a discard, or when the tty has room
 * @timer: runs it at its deadline
 */
struct sicp_port {
	struct sicp_device device;
	u32 number;
	char tty_name[sizeof_field(struct sicp_ioc_info, tty)];

	struct mutex admin_lock;	/* see above */
	u32 shown_dialects;

	struct mutex lock;		/* see above */
	struct sicp_engine engine;
	struct tty_struct *tty;
	bool must_discard;
	bool discarded;
	struct list_head finished;

	struct work_struct kick;
	struct delayed_work timer;
};

/**
 * struct sicp_display - one monitor ID of a port
 * @device: /dev/sicpN.ID
 * @node: its queue and state; port->lock, but the ID and dialect are constant
 * @features: those that were asked for when it was added
 * @groups: its controls directory
 * @hwmon: or NULL
 * @hwmon_lock: anybody may read @hwmon, so all of them get one place in the queue
 * @backlight: or NULL
 * @remote: or NULL; set under port->lock
 */
struct sicp_display {
	struct sicp_device device;
	struct sicp_node node;
	u32 features;
	const struct attribute_group *groups[2];
	struct device *hwmon;
	struct mutex hwmon_lock;	/* outside port->lock */
	struct backlight_device *backlight;
	struct sicp_remote *remote;
};

#define to_sicp_device(d)	container_of(d, struct sicp_device, dev)
#define to_sicp_display(n)	container_of(n, struct sicp_display, node)

/* ldisc.c */
int sicp_ldisc_init(void);
void sicp_ldisc_exit(void);

/* port.c */
struct sicp_port *sicp_port_create(struct tty_struct *tty);
void sicp_port_destroy(struct sicp_port *port);
struct sicp_port *sicp_port_get_next(unsigned long *number);
int sicp_port_configure(struct sicp_port *port, const struct sicp_ioc_config *config);

/* display.c */
int sicp_display_add(struct sicp_port *port, const struct sicp_ioc_display *wanted);
int sicp_display_remove(struct sicp_port *port, u32 id);
void sicp_display_remove_all(struct sicp_port *port);

/* wire.c */
int sicp_wire_init(void);
void sicp_wire_exit(void);
void sicp_wire_start(struct sicp_port *port, struct tty_struct *tty);
void sicp_wire_stop(struct sicp_port *port);
void sicp_wire_run(struct sicp_port *port);
void sicp_wire_kick(struct sicp_port *port);
int sicp_call(struct sicp_device *device, const struct sicp_req *req);
int sicp_call_one(struct sicp_device *device, enum sicp_op op, const char *control,
		  struct sicp_ioc_value *value);

/* device.c */
int sicp_devices_init(void);
void sicp_devices_exit(void);
void sicp_device_init(struct sicp_device *device, struct sicp_port *port,
		      struct sicp_node *node, const struct device_type *type);
int sicp_device_add(struct sicp_device *device);
void sicp_device_end(struct sicp_device *device);
void sicp_device_del(struct sicp_device *device);
int sicp_device_lock(struct sicp_device *device);
int sicp_device_info(struct sicp_device *device, struct sicp_ioc_info *info);
struct sicp_device *sicp_file_device(struct file *file);

/* event.c */
void sicp_event(struct sicp_port *port, struct sicp_node *node,
		const struct sicp_ioc_event *event);
int sicp_event_open(struct inode *inode, struct file *file);
int sicp_event_release(struct inode *inode, struct file *file);
ssize_t sicp_event_read(struct file *file, char __user *buf, size_t size, loff_t *pos);
__poll_t sicp_event_poll(struct file *file, struct poll_table_struct *table);

/* ioctl.c */
long sicp_ioctl(struct file *file, unsigned int cmd, unsigned long arg);
int sicp_ioctl_info(struct sicp_device *device, void __user *arg);

/* controls.c */
#define SICP_CONTROLS_DIR	"controls"
extern struct attribute_group sicp_broadcast_group;
int sicp_controls_init(void);
void sicp_controls_exit(void);
const struct attribute_group *sicp_controls_of(const struct sicp_dialect *dialect);
int sicp_controls_update_broadcast(struct sicp_port *port);

/* sysfs.c */
extern const struct attribute_group *sicp_port_groups[];
extern const struct attribute_group *sicp_display_groups[];
int sicp_uevent(sicp_uevent_device *dev, struct kobj_uevent_env *env);

/* netlink.c */
int sicp_netlink_init(void);
void sicp_netlink_exit(void);
void sicp_netlink_event(struct sicp_port *port, const struct sicp_ioc_event *event);
void sicp_netlink_traffic(struct sicp_port *port, u32 direction, const u8 *bytes,
			  size_t len);

/* Devices of other classes. Removing one that was not added does nothing. */
#if IS_ENABLED(CONFIG_HWMON)
int sicp_hwmon_add(struct sicp_display *display);
void sicp_hwmon_remove(struct sicp_display *display);
#else
static inline int sicp_hwmon_add(struct sicp_display *display) { return 0; }
static inline void sicp_hwmon_remove(struct sicp_display *display) { }
#endif

#if IS_ENABLED(CONFIG_INPUT)
int sicp_input_add(struct sicp_display *display);
void sicp_input_remove(struct sicp_display *display);
void sicp_input_report(struct sicp_display *display, s32 number);
#else
static inline int sicp_input_add(struct sicp_display *display) { return 0; }
static inline void sicp_input_remove(struct sicp_display *display) { }
static inline void sicp_input_report(struct sicp_display *display, s32 number) { }
#endif

#if IS_ENABLED(CONFIG_BACKLIGHT_CLASS_DEVICE)
int sicp_backlight_add(struct sicp_display *display);
void sicp_backlight_remove(struct sicp_display *display);
#else
static inline int sicp_backlight_add(struct sicp_display *display) { return -EOPNOTSUPP; }
static inline void sicp_backlight_remove(struct sicp_display *display) { }
#endif

#endif
