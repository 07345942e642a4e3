/* SPDX-License-Identifier: (GPL-2.0-only WITH Linux-syscall-note) OR MIT */
/*
 * The ioctl, event and netlink interface of the sicp line discipline.
 *
 * No structure holds a pointer or implicit padding, so 32-bit and 64-bit
 * callers share one layout. Reserved fields and unknown flags must be zero.
 * Strings end with a NUL inside their array.
 */
#ifndef _UAPI_SICP_H
#define _UAPI_SICP_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* The discipline's number is the one beside this name in /proc/tty/ldiscs. */
#define SICP_LDISC_NAME		"sicp"

#define SICP_NAME_SIZE		32
#define SICP_TEXT_SIZE		256
#define SICP_RAW_SIZE		64
#define SICP_MAX_NUMBERS	20
#define SICP_MAX_VALUES		16

/* Features, in struct sicp_ioc_info */
#define SICP_FEATURE_CHECKSUM	(1U << 0)	/* packets carry a checksum */
#define SICP_FEATURE_AUTO_REPLY	(1U << 1)	/* displays announce changes */
#define SICP_FEATURE_KEYS	(1U << 2)	/* displays pass remote keys on */
#define SICP_FEATURE_GROUPS	(1U << 3)	/* group addressing */
#define SICP_FEATURE_BACKLIGHT	(1U << 4)	/* has a backlight-class device */

/* State, in struct sicp_ioc_info */
#define SICP_STATE_SILENT	(1U << 0)	/* the last request got no answer */
#define SICP_STATE_LINK_DOWN	(1U << 1)

/**
 * struct sicp_ioc_info - identity of a port or display; all output
 * @port: N of /dev/sicpN
 * @id: the monitor ID, or 0 for the port
 * @features: SICP_FEATURE_* bits
 * @state: SICP_STATE_* bits
 * @baud: the tty's speed
 * @reserved: zero
 * @framing: name of the port's framing
 * @dialect: name of the display's dialect, empty for the port
 * @tty: kernel name of the tty
 */
struct sicp_ioc_info {
	__u32 port;
	__u32 id;
	__u32 features;
	__u32 state;
	__u32 baud;
	__u32 reserved[11];
	char framing[SICP_NAME_SIZE];
	char dialect[SICP_NAME_SIZE];
	char tty[2 * SICP_NAME_SIZE];
};

/* Control types, and what the numbers of a value mean for each */
#define SICP_TYPE_BOOL		1	/* 0 or 1 */
#define SICP_TYPE_NUMBER	2	/* min to max, or the number of a choice */
#define SICP_TYPE_CHOICE	3	/* the number of a choice */
#define SICP_TYPE_TEXT		4	/* no numbers */
#define SICP_TYPE_SIZE		5	/* columns, rows; or the number of a choice */
#define SICP_TYPE_LIMITS	6	/* minimum, maximum, start */
#define SICP_TYPE_SCHEDULE	7	/* see SICP_SCHEDULE_* */
#define SICP_TYPE_CLOCK		8	/* year, month, day, hour, minute, second */
#define SICP_TYPE_LIST		9	/* numbers of choices, in order */

/* Indices into the numbers of a schedule */
#define SICP_SCHEDULE_START_HOUR	0	/* 24: not set */
#define SICP_SCHEDULE_START_MINUTE	1	/* 60: not set */
#define SICP_SCHEDULE_END_HOUR		2
#define SICP_SCHEDULE_END_MINUTE	3
#define SICP_SCHEDULE_INPUT		4	/* the number of a choice */
#define SICP_SCHEDULE_DAYS		5	/* bit 0 weekly, 1 Monday ... 7 Sunday */
#define SICP_SCHEDULE_TAG		6	/* 1 to 7; 0: none */
#define SICP_SCHEDULE_ENABLED		7

/* Numbers of the choices that mean the same in every control */
#define SICP_NUMBER_UP		0x40000001
#define SICP_NUMBER_DOWN	0x40000002
#define SICP_NUMBER_NEXT	0x40000003
#define SICP_NUMBER_OFF		0x40000004	/* in SICP_TYPE_NUMBER only */
#define SICP_NUMBER_AUTO	0x40000005	/* in SICP_TYPE_NUMBER only */
#define SICP_NUMBER_NONE	0x40000006
/* Added to a display's code that has no name; "0x1f" in text */
#define SICP_NUMBER_CODE	0x20000000

/* Flags of a control; the first three also describe a choice */
#define SICP_CONTROL_READ	(1U << 0)
#define SICP_CONTROL_WRITE	(1U << 1)
#define SICP_CONTROL_ACTION	(1U << 2)	/* twice is not the same as once */
#define SICP_CONTROL_SETTING	(1U << 3)	/* can be copied to another display */
#define SICP_CONTROL_CONFIRM	(1U << 4)	/* as text only: "6 confirm" */

/**
 * struct sicp_ioc_control - description of a control
 * @index: input, from 0; the order may differ between releases
 * @type: SICP_TYPE_*
 * @flags: SICP_CONTROL_* bits
 * @min: lowest number, for NUMBER and LIMITS
 * @max: highest number; for SIZE, the most columns
 * @step: distance between numbers
 * @decimals: digits after the point: the number -50 with 1 decimal is -5.0
 * @choices: how many choices there are
 * @report: controls with the same nonzero @report are read by one query
 * @max_rows: for SIZE, the most rows
 * @reserved: zero
 * @name: the control's name
 */
struct sicp_ioc_control {
	__u32 index;
	__u32 type;
	__u32 flags;
	__s32 min;
	__s32 max;
	__s32 step;
	__u32 decimals;
	__u32 choices;
	__u32 report;
	__s32 max_rows;
	__u32 reserved[6];
	char name[SICP_NAME_SIZE];
};

/**
 * struct sicp_ioc_choice - one named value of a control
 * @index: input, from 0
 * @number: stands for this choice in a value
 * @flags: SICP_CONTROL_* bits
 * @reserved: zero
 * @control: input, the control's name
 * @name: the choice's name
 */
struct sicp_ioc_choice {
	__u32 index;
	__s32 number;
	__u32 flags;
	__u32 reserved[5];
	char control[SICP_NAME_SIZE];
	char name[SICP_NAME_SIZE];
};

/**
 * struct sicp_ioc_value - the value of one control
 * @control: the control's name
 * @error: output, 0 or a negative errno
 * @count: how many of @number are in use; a set with 0 parses @text
 * @reserved: zero
 * @number: the typed form
 * @text: the text form, as in the control's file but without the newline
 *
 * A get fills in both forms.
 */
struct sicp_ioc_value {
	char control[SICP_NAME_SIZE];
	__s32 error;
	__u32 count;
	__u32 reserved[2];
	__s32 number[SICP_MAX_NUMBERS];
	char text[SICP_TEXT_SIZE];
};

/**
 * struct sicp_ioc_values - argument of SICP_IOC_GET and SICP_IOC_SET
 * @count: 1 to SICP_MAX_VALUES; later entries are neither read nor written
 * @group: for a set on a port, the group to address; 0 for every display
 * @reserved: zero
 * @value: the values; the call fails with the first error among them
 */
struct sicp_ioc_values {
	__u32 count;
	__u32 group;
	__u32 reserved[2];
	struct sicp_ioc_value value[SICP_MAX_VALUES];
};

#define SICP_RAW_RETRY		(1U << 0)	/* safe to send again after silence */

/**
 * struct sicp_ioc_raw - a command that the tables do not know
 * @flags: SICP_RAW_* bits
 * @group: as in struct sicp_ioc_values
 * @request_len: bytes in @request
 * @reply_len: output, bytes in @reply
 * @error: output, 0 or the negative errno with which the call fails
 * @tries: output, how often the request was sent
 * @reserved: zero
 * @request: command and data, without header, ID, length or checksum
 * @reply: output, the same part of the answer; also of a refusal
 */
struct sicp_ioc_raw {
	__u32 flags;
	__u32 group;
	__u32 request_len;
	__u32 reply_len;
	__s32 error;
	__u32 tries;
	__u32 reserved[2];
	__u8 request[SICP_RAW_SIZE];
	__u8 reply[SICP_RAW_SIZE];
};

#define SICP_TIMEOUT_MS_MIN	10
#define SICP_TIMEOUT_MS_MAX	10000
#define SICP_RETRIES_MAX	10
#define SICP_GAP_MS_MAX		5000
#define SICP_WAKE_MS_MAX	300000

/**
 * struct sicp_ioc_config - settings of a port
 * @framing: can change only while the port has no displays
 * @timeout_ms: wait for an answer, from the end of transmission
 * @retries: further tries after the first
 * @gap_ms: pause between an exchange and the next
 * @wake_ms: how long power=on keeps trying an unreachable display, with a
 *	SICP_EVENT_WAKE for each attempt; 0: no longer than any other write
 * @reserved: zero
 */
struct sicp_ioc_config {
	char framing[SICP_NAME_SIZE];
	__u32 timeout_ms;
	__u32 retries;
	__u32 gap_ms;
	__u32 wake_ms;
	__u32 reserved[12];
};

/**
 * struct sicp_ioc_display - a display to add or remove
 * @id: the monitor ID
 * @features: SICP_FEATURE_BACKLIGHT or 0; 0 on removal
 * @reserved: zero
 * @dialect: its name; empty on removal
 */
struct sicp_ioc_display {
	__u32 id;
	__u32 features;
	__u32 reserved[6];
	char dialect[SICP_NAME_SIZE];
};

/**
 * struct sicp_ioc_stats - counters of a port; all output
 * @tx_packets: packets sent
 * @rx_packets: valid packets received
 * @checksum_errors: packets with a wrong checksum or end byte
 * @timeouts: packets that got no answer in time
 * @retries: packets sent again
 * @stray_bytes: bytes that were not part of a valid packet
 * @line_errors: bytes that the UART flagged: break, framing, parity, overrun
 * @unmatched: valid replies that answered no request
 * @reserved: zero
 */
struct sicp_ioc_stats {
	__u64 tx_packets;
	__u64 rx_packets;
	__u64 checksum_errors;
	__u64 timeouts;
	__u64 retries;
	__u64 stray_bytes;
	__u64 line_errors;
	__u64 unmatched;
	__u64 reserved[8];
};

#define SICP_EVENT_CHANGED	1	/* the display announced @value */
#define SICP_EVENT_WRITTEN	2	/* the display confirmed a write of @value */
#define SICP_EVENT_KEY		3	/* @value is a key of its remote control */
#define SICP_EVENT_SILENT	4	/* it stopped answering, or its link went down */
#define SICP_EVENT_ALIVE	5	/* it spoke again, or its link came back */
#define SICP_EVENT_WAKE		6	/* power=on is waiting: send wake-on-LAN */
#define SICP_EVENT_LOST		7	/* this reader missed @lost events here */
/* Types from 0x100 on are left to userspace. */

/**
 * struct sicp_ioc_event - what read() returns, in whole records
 * @time_ns: CLOCK_MONOTONIC
 * @type: SICP_EVENT_*; skip those that you do not know
 * @id: the display's monitor ID
 * @lost: for SICP_EVENT_LOST
 * @reserved: zero
 * @value: for CHANGED, WRITTEN and KEY
 */
struct sicp_ioc_event {
	__u64 time_ns;
	__u32 type;
	__u32 id;
	__u32 lost;
	__u32 reserved[3];
	struct sicp_ioc_value value;
};

#define SICP_IOC_MAGIC		0xBD

/* On a port or a display. On a port, controls are those that it can broadcast. */
#define SICP_IOC_INFO		_IOR(SICP_IOC_MAGIC, 0x00, struct sicp_ioc_info)
#define SICP_IOC_CONTROL	_IOWR(SICP_IOC_MAGIC, 0x01, struct sicp_ioc_control)
#define SICP_IOC_CHOICE		_IOWR(SICP_IOC_MAGIC, 0x02, struct sicp_ioc_choice)
#define SICP_IOC_GET		_IOWR(SICP_IOC_MAGIC, 0x03, struct sicp_ioc_values)
#define SICP_IOC_SET		_IOWR(SICP_IOC_MAGIC, 0x04, struct sicp_ioc_values)
#define SICP_IOC_RAW		_IOWR(SICP_IOC_MAGIC, 0x05, struct sicp_ioc_raw)
#define SICP_IOC_STATS		_IOR(SICP_IOC_MAGIC, 0x06, struct sicp_ioc_stats)
#define SICP_IOC_GET_CONFIG	_IOR(SICP_IOC_MAGIC, 0x07, struct sicp_ioc_config)

/* On a port that is open for writing, with CAP_NET_ADMIN */
#define SICP_IOC_SET_CONFIG	_IOW(SICP_IOC_MAGIC, 0x20, struct sicp_ioc_config)
#define SICP_IOC_ADD_DISPLAY	_IOW(SICP_IOC_MAGIC, 0x21, struct sicp_ioc_display)
#define SICP_IOC_REMOVE_DISPLAY	_IOW(SICP_IOC_MAGIC, 0x22, struct sicp_ioc_display)
#define SICP_IOC_SET_LINK	_IOW(SICP_IOC_MAGIC, 0x23, __u32)	/* 1 up, 0 down */

/* SICP_IOC_INFO also works on the tty, and tells which port it has become. */

#define SICP_GENL_NAME		"sicp"
#define SICP_GENL_VERSION	1
/* Joining either group needs CAP_NET_ADMIN. */
#define SICP_GENL_MCGRP_EVENTS	"events"
#define SICP_GENL_MCGRP_TRAFFIC	"traffic"

enum sicp_genl_command {
	SICP_GENL_CMD_UNSPEC,
	SICP_GENL_CMD_GET_PORT,		/* dump: PORT, TTY, FRAMING, STATE, STATS */
	SICP_GENL_CMD_GET_DISPLAY,	/* dump: PORT, ID, DIALECT, STATE */
	SICP_GENL_CMD_EVENT,		/* PORT, ID, TIME_NS, EVENT; CONTROL, TEXT, NUMBERS */
	SICP_GENL_CMD_PACKET,		/* PORT, TIME_NS, DIRECTION, BYTES */

	__SICP_GENL_CMD_MAX,
	SICP_GENL_CMD_MAX = __SICP_GENL_CMD_MAX - 1
};

enum sicp_genl_attr {
	SICP_ATTR_UNSPEC,
	SICP_ATTR_PAD,
	SICP_ATTR_PORT,		/* u32 */
	SICP_ATTR_ID,		/* u32 */
	SICP_ATTR_TTY,		/* string */
	SICP_ATTR_FRAMING,	/* string */
	SICP_ATTR_DIALECT,	/* string */
	SICP_ATTR_STATE,	/* u32, SICP_STATE_* */
	SICP_ATTR_STATS,	/* nest of SICP_STAT_* */
	SICP_ATTR_TIME_NS,	/* u64, CLOCK_MONOTONIC */
	SICP_ATTR_EVENT,	/* u32, SICP_EVENT_* */
	SICP_ATTR_CONTROL,	/* string */
	SICP_ATTR_TEXT,		/* string */
	SICP_ATTR_NUMBERS,	/* array of s32 */
	SICP_ATTR_DIRECTION,	/* u32, SICP_DIRECTION_* */
	SICP_ATTR_BYTES,	/* binary */

	__SICP_ATTR_MAX,
	SICP_ATTR_MAX = __SICP_ATTR_MAX - 1
};

/* Each counter is a u64, and means what it does in struct sicp_ioc_stats. */
enum sicp_genl_stat {
	SICP_STAT_UNSPEC,
	SICP_STAT_PAD,
	SICP_STAT_TX_PACKETS,
	SICP_STAT_RX_PACKETS,
	SICP_STAT_CHECKSUM_ERRORS,
	SICP_STAT_TIMEOUTS,
	SICP_STAT_RETRIES,
	SICP_STAT_STRAY_BYTES,
	SICP_STAT_LINE_ERRORS,
	SICP_STAT_UNMATCHED,

	__SICP_STAT_MAX,
	SICP_STAT_MAX = __SICP_STAT_MAX - 1
};

#define SICP_DIRECTION_TX	0	/* a packet to the displays */
#define SICP_DIRECTION_RX	1	/* a valid packet from them */
#define SICP_DIRECTION_STRAY	2	/* received bytes that were no packet */

#endif /* _UAPI_SICP_H */
