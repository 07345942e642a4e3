// SPDX-License-Identifier: LGPL-2.1-or-later
/* Taking a tty for ourselves. */
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/major.h>
#include <linux/serial.h>
#include <linux/tty.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <termios.h>
#include <unistd.h>

#include "internal.h"

static speed_t speed_of(unsigned int baud)
{
	static const struct {
		unsigned int baud;
		speed_t speed;
	} rates[] = {
		{ 1200, B1200 }, { 2400, B2400 }, { 4800, B4800 }, { 9600, B9600 },
		{ 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 },
		{ 115200, B115200 }, { 230400, B230400 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(rates); i++)
		if (rates[i].baud == baud)
			return rates[i].speed;
	return B0;
}

bool sicp_baud_valid(unsigned int baud)
{
	return speed_of(baud) != B0;
}

int sicp_ldisc_number(void)
{
	FILE *file = fopen("/proc/tty/ldiscs", "re");
	size_t len = strlen(SICP_LDISC_NAME);
	int number = -ENOENT;
	char line[80];

	if (!file)
		return -ENOENT;
	while (fgets(line, sizeof(line), file))
		if (!strncmp(line, SICP_LDISC_NAME " ", len + 1))
			number = (int)strtol(line + len, NULL, 10);
	fclose(file);
	return number;
}

/* The last part of where the link /sys/dev/char/MAJOR:MINOR@tail leads. */
static bool sysfs_link(dev_t rdev, const char *tail, char name[NAME_MAX + 1])
{
	char path[64], target[PATH_MAX];
	ssize_t len;

	snprintf(path, sizeof(path), "/sys/dev/char/%u:%u%s", major(rdev), minor(rdev), tail);
	len = readlink(path, target, sizeof(target) - 1);
	if (len < 0)
		return false;
	target[len] = '\0';
	snprintf(name, NAME_MAX + 1, "%s", basename(target));
	return true;
}

int sicp_device_is(dev_t rdev, const char *subsystem)
{
	char name[NAME_MAX + 1];

	return sysfs_link(rdev, "/subsystem", name) ? !strcmp(name, subsystem) : -1;
}

static bool first_line(const char *path, char *line, int size)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOFOLLOW | O_NOCTTY);
	ssize_t len;

	if (fd < 0)
		return false;
	len = read(fd, line, size - 1);
	close(fd);
	line[len > 0 ? len : 0] = '\0';
	line[strcspn(line, "\n")] = '\0';
	return len > 0;
}

int sicp_refuse_attached(const char *path, struct sicp_why *why)
{
	return sicp_because(why, -EBUSY,
			    "%s is already attached: use its names under /dev/sicp, or detach it",
			    path);
}

static int refuse_taken(const char *path, struct sicp_why *why)
{
	return sicp_because(why, -EBUSY, "%s is held by another program", path);
}

/* What can be told without opening the tty, which only root could then do. */
static int check_unclaimed(const char *path, dev_t rdev, struct sicp_why *why)
{
	char name[NAME_MAX + 1], lock[NAME_MAX + 32], line[NAME_MAX + 1];
	bool ours = false;
	glob_t ports;
	long pid;

	if (!sysfs_link(rdev, "", name))
		return 0;

	if (!glob("/sys/class/sicp/*/tty", GLOB_NOSORT, NULL, &ports)) {
		for (size_t i = 0; i < ports.gl_pathc && !ours; i++)
			ours = first_line(ports.gl_pathv[i], line, sizeof(line)) &&
			       !strcmp(line, name);
		globfree(&ports);
	}
	if (ours)
		return sicp_refuse_attached(path, why);

	/* Terminal programs such as minicom leave a UUCP lock instead of flock(). */
	snprintf(lock, sizeof(lock), "/run/lock/LCK..%s", name);
	pid = first_line(lock, line, sizeof(line)) ? strtol(line, NULL, 10) : 0;
	if (pid > 0 && pid <= INT_MAX && pid != getpid() &&
	    (!kill((pid_t)pid, 0) || errno == EPERM))
		return sicp_because(why, -EBUSY, "%s is held by another program (process %ld)",
				    path, pid);
	return 0;
}

static bool is_pty(dev_t rdev)
{
	return major(rdev) >= UNIX98_PTY_SLAVE_MAJOR &&
	       major(rdev) < UNIX98_PTY_SLAVE_MAJOR + UNIX98_PTY_MAJOR_COUNT;
}

static int not_a_tty(const char *path, struct sicp_why *why)
{
	return sicp_because(why, -ENOTTY, "%s is not a serial port", path);
}

static int claim(int fd, const char *path, dev_t rdev, struct sicp_why *why)
{
	int ldisc, exclusive = 0;

	if (ioctl(fd, TIOCGETD, &ldisc))
		return not_a_tty(path, why);
	if (ldisc != N_TTY)
		return ldisc == sicp_ldisc_number() ? sicp_refuse_attached(path, why) :
						      refuse_taken(path, why);

	/* The kernel lets root past TIOCEXCL. */
	ioctl(fd, TIOCGEXCL, &exclusive);
	if (exclusive || flock(fd, LOCK_EX | LOCK_NB))
		return refuse_taken(path, why);

	/* On a pty it would outlast a program that is killed, and lock the next one out. */
	if (!is_pty(rdev) && ioctl(fd, TIOCEXCL))
		return sicp_because_errno(why, "cannot lock %s", path);
	return 0;
}

int sicp_tty_set_baud(int fd, unsigned int baud, struct sicp_why *why)
{
	speed_t speed = speed_of(baud);
	struct termios tio;

	if (speed == B0)
		return sicp_because(why, -EINVAL, "%u is not a standard baud rate", baud);
	if (tcgetattr(fd, &tio))
		return sicp_because_errno(why, "cannot read the port's settings");

	/* No flow control of any kind: XON and XOFF are commands in a9. */
	cfmakeraw(&tio);
	/* Without INPCK, a UART hands on as good a byte that it knows to be damaged. */
	tio.c_iflag = INPCK | IGNPAR | IGNBRK;
	tio.c_cflag = (tio.c_cflag & ~(CSTOPB | CRTSCTS)) | CLOCAL | CREAD;
	cfsetspeed(&tio, speed);
	if (tcsetattr(fd, TCSANOW, &tio) || tcgetattr(fd, &tio) || tcflush(fd, TCIOFLUSH))
		return sicp_because_errno(why, "cannot set the port to %u baud", baud);
	if (cfgetospeed(&tio) != speed)
		return sicp_because(why, -EINVAL, "the port cannot run at %u baud", baud);
	return 0;
}

/* FTDI adapters otherwise keep a reply for up to 16 ms. Others ignore or refuse it. */
static void ask_low_latency(int fd)
{
	struct serial_struct serial;

	if (ioctl(fd, TIOCGSERIAL, &serial) || (serial.flags & ASYNC_LOW_LATENCY))
		return;
	serial.flags |= ASYNC_LOW_LATENCY;
	ioctl(fd, TIOCSSERIAL, &serial);
}

int sicp_tty_open(const char *path, unsigned int baud, struct sicp_why *why)
{
	struct stat st;
	int error, fd;

	if (stat(path, &st))
		return sicp_because_errno(why, "cannot open %s", path);
	/* Some devices, a watchdog for one, act on being opened. */
	if (!S_ISCHR(st.st_mode) || !sicp_device_is(st.st_rdev, "tty"))
		return not_a_tty(path, why);
	error = check_unclaimed(path, st.st_rdev, why);
	if (error)
		return error;

	fd = sicp_off_streams(open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
	if (fd < 0)
		return errno == EBUSY ? refuse_taken(path, why) :
					sicp_because_errno(why, "cannot open %s", path);
	error = claim(fd, path, st.st_rdev, why);
	if (error) {
		close(fd);
		return error;
	}

	error = sicp_tty_set_baud(fd, baud, why);
	if (error) {
		sicp_tty_close(fd);
		return sicp_because(why, error, "%s: %s", path, why->text);
	}
	ask_low_latency(fd);
	return fd;
}

void sicp_tty_close(int fd)
{
	ioctl(fd, TIOCNXCL);
	flock(fd, LOCK_UN);
	close(fd);
}
