// SPDX-License-Identifier: GPL-2.0-only
#include <glob.h>
#include <grp.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <time.h>

#include "guest.h"
#include "uapi/sicp.h"

#define NOBODY		65534
#define TEXT_SIZE	1024

void give_up(const char *file, int line, const char *condition)
{
	fprintf(stderr, "# %s:%d: not true: %s (last error: %m)\n", file, line, condition);
	abort();
}

long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

int sys(long result)
{
	return result < 0 ? -errno : result;
}

static void start_udev(void)
{
	must(!system("SYSTEMD_LOG_TARGET=kmsg /lib/systemd/systemd-udevd --daemon"));
}

static bool udev_listens(void)
{
	struct sockaddr_un address = { AF_UNIX, "/run/udev/control" };
	int fd = socket(AF_UNIX, SOCK_SEQPACKET, 0);
	bool listens = !connect(fd, (struct sockaddr *)&address, sizeof(address));

	close(fd);
	return listens;
}

/*
 * The rules' helper would put its own queries on a scripted wire, and take
 * minutes over the thousands of devices that these tests make.
 */
void guest_enter(void)
{
	if (!getenv("SICP_UART") || !exists("/run/vm/job")) {
		puts("Bail out! This test unloads modules: run it with tools/vm/run.");
		exit(1);
	}
	/* Now and then udevd ignores the request, and udevadm does not notice. */
	while (udev_listens())
		must(system("exec udevadm control --exit --timeout 300") != -1);
	atexit(start_udev);
}

bool on_debug_kernel(void)
{
	return exists("/sys/kernel/debug/kmemleak");
}

static char *next_text(void)
{
	static __thread char texts[8][TEXT_SIZE];
	static __thread unsigned int next;

	return texts[next++ % 8];
}

const char *text_of(const char *format, ...)
{
	char *text = next_text();
	va_list list;

	va_start(list, format);
	must(vsnprintf(text, TEXT_SIZE, format, list) < TEXT_SIZE);
	va_end(list);
	return text;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

int file_read(const char *path, char *text, size_t size)
{
	int fd = sys(open(path, O_RDONLY | O_CLOEXEC)), len = fd;

	if (fd >= 0) {
		len = sys(read(fd, text, size - 1));
		close(fd);
	}
	text[len < 0 ? 0 : len] = '\0';
	return len;
}

const char *file_text(const char *path)
{
	char *text = next_text();
	int len = file_read(path, text, TEXT_SIZE);

	return len < 0 ? strerrorname_np(-len) : text;
}

int file_write(const char *path, const char *text)
{
	int fd = sys(open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666)), len;

	if (fd < 0)
		return fd;
	len = sys(write(fd, text, strlen(text)));
	close(fd);
	must(len < 0 || (size_t)len == strlen(text));
	return len < 0 ? len : 0;
}

const char *only_match(const char *pattern)
{
	const char *path = NULL;
	glob_t found;

	if (!glob(pattern, 0, NULL, &found) && found.gl_pathc == 1)
		path = text_of("%s", found.gl_pathv[0]);
	globfree(&found);
	return path;
}

int poll_one(int fd, int events, int ms)
{
	struct pollfd entry = { .fd = fd, .events = events };

	must(poll(&entry, 1, ms) >= 0);
	return entry.revents;
}

pid_t fork_bound(void)
{
	pid_t pid = fork();

	must(pid >= 0);
	if (!pid)
		prctl(PR_SET_PDEATHSIG, SIGKILL);
	return pid;
}

void kill_child(pid_t pid)
{
	int status;

	must(!kill(pid, SIGKILL) && waitpid(pid, &status, 0) == pid);
	must(WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL);
}

bool sleeps_in_module(pid_t tid)
{
	char path[32], place[64];
	int len;

	snprintf(path, sizeof(path), "/proc/%d/wchan", tid);
	return eventually((len = file_read(path, place, sizeof(place))) < 0 ||
			  !strncmp(place, "sicp_", strlen("sicp_"))) && len >= 0;
}

void become_nobody(void)
{
	must(!setgroups(0, NULL) && !setgid(NOBODY) && !setuid(NOBODY));
}

int ldisc_number(void)
{
	const char *list = file_text("/proc/tty/ldiscs");
	const char *line = strstr(list, "\n" SICP_LDISC_NAME " ");

	return line ? atoi(line + strlen("\n" SICP_LDISC_NAME)) : -ENOENT;
}

int module_load(const char *parameters)
{
	struct utsname system;
	int fd, error;

	uname(&system);
	fd = open(text_of("/lib/modules/%s/sicp.ko", system.release), O_RDONLY | O_CLOEXEC);
	must(fd >= 0);
	error = sys(syscall(SYS_finit_module, fd, parameters, 0));
	close(fd);
	return error;
}

int module_unload(void)
{
	return sys(syscall(SYS_delete_module, "sicp", O_NONBLOCK));
}

static char usb_switch[PATH_MAX];
static struct stat usb_node;

/* For its driver, a USB device that loses its authorisation is unplugged. */
void usb_unplug(void)
{
	const char *node = getenv("SICP_USB");

	must(!stat(node, &usb_node));
	must(realpath(text_of("/sys/class/tty/%s/device/../../authorized", basename(node)),
		      usb_switch));
	must(!file_write(usb_switch, "0"));
}

/* Close the old tty first, or the adapter comes back under another name. */
void usb_plug(void)
{
	const char *node = getenv("SICP_USB");

	must(!file_write(usb_switch, "1"));
	must(eventually(exists(node)));
	/* As udev had left it */
	must(!chown(node, usb_node.st_uid, usb_node.st_gid) && !chmod(node, usb_node.st_mode));
}
