/* SPDX-License-Identifier: GPL-2.0-only OR MIT */
/*
 * What the protocol code needs from its host, kernel or C library: integer
 * types, errno values and string functions. It does no I/O, takes no lock,
 * reads no clock and allocates nothing.
 */
#ifndef SICP_PROTOCOL_PORTABLE_H
#define SICP_PROTOCOL_PORTABLE_H

#ifdef __KERNEL__
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/nospec.h>
#include <linux/string.h>
#include <linux/types.h>
#else
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef uint64_t u64;
typedef int16_t s16;
typedef int32_t s32;

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif
#define array_index_nospec(index, size)	((void)(size), (index))
#ifndef BIT
#define BIT(n)			(1UL << (n))
#endif
#ifndef __printf
#define __printf(string, first)	__attribute__((__format__(__printf__, string, first)))
#endif
#endif

#include "../uapi/sicp.h"

#endif
