// SPDX-License-Identifier: GPL-2.0
/* The test board: modules, overlays, model faults, the kernel's log and sleep. */
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "board.h"

#define LOG_MARK "test: mark"

int module_load(const char *name_and_parameters)
{
	return shell("exec modprobe %s", name_and_parameters) ? -ENOEXEC : 0;
}

int module_unload(const char *name)
{
	char module[64];

	snprintf(module, sizeof(module), "%s", name);
	for (char *dash; (dash = strchr(module, '-'));)
		*dash = '_';
	return syscall(SYS_delete_module, module, O_NONBLOCK) ? -errno : 0;
}

static int overlay_apply_file(const char *path)
{
	static char blob[64 * 1024];
	int size = file_read(path, blob, sizeof(blob));
	int err = size < 0 ? size : file_write(SIM_DIR "/overlay_add", blob, size);

	return err < 0 ? err : file_number(SIM_DIR "/overlay_newest");
}

/* The guest has no C preprocessor, so put @value in place of each @name. */
static void substitute(char *source, const char *name, char value)
{
	while ((source = strstr(source, name))) {
		memset(source, ' ', strlen(name));
		*source = value;
	}
}

int overlay_apply(const char *fmt, ...)
{
	char *source;
	va_list args;
	FILE *dtc;
	int length;

	va_start(args, fmt);
	length = vasprintf(&source, fmt, args);
	va_end(args);
	if (length < 0)
		return -ENOMEM;
	substitute(source, "GPIO_ACTIVE_HIGH", '0');
	substitute(source, "GPIO_ACTIVE_LOW", '1');

	dtc = popen("exec dtc -q -I dts -O dtb -o /tmp/overlay.dtbo", "w");
	if (dtc)
		fprintf(dtc, "/dts-v1/; /plugin/; %s\n", source);
	free(source);
	if (!dtc || pclose(dtc))
		return -ENOEXEC;
	return overlay_apply_file("/tmp/overlay.dtbo");
}

int overlay_apply_shipped(const char *name)
{
	return overlay_apply_file(format(OVERLAY_DIR "/%s.dtbo", name));
}

int overlay_remove(int id)
{
	return file_puts(SIM_DIR "/overlay_delete", format("%d", id));
}

const char *faults_take(void)
{
	static char faults[8192];
	int length = file_read(SIM_DIR "/faults", faults, sizeof(faults) - 1);

	if (length < 0)
		return "cannot read the fault log\n";
	faults[length] = '\0';
	if (length)
		file_puts(SIM_DIR "/faults", "clear");
	return faults;
}

int kmsg_count(const char *text)
{
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char record[8192];
	ssize_t length;
	int count = 0;

	if (fd < 0)
		return -errno;
	while ((length = read(fd, record, sizeof(record) - 1)) > 0 || errno == EPIPE) {
		if (length <= 0)
			continue;
		/* A record is a header, ';', the message, and then lines of metadata. */
		record[length] = '\0';
		*strchrnul(record, '\n') = '\0';
		if (strstr(record, LOG_MARK))
			count = 0;
		else if (strstr(strchr(record, ';') + 1, text))
			count++;
	}
	close(fd);
	return count;
}

void kmsg_mark(void)
{
	file_puts("/dev/kmsg", "<7>" LOG_MARK "\n");
}

int board_suspend(void)
{
	int err;

	file_puts("/sys/class/rtc/rtc0/wakealarm", "0");
	err = file_puts("/sys/class/rtc/rtc0/wakealarm", "+10");
	if (err >= 0)
		err = file_puts("/sys/power/state", "freeze");
	return err < 0 ? err : 0;
}

bool board_is_debug(void)
{
	return file_exists("/sys/kernel/debug/kmemleak");
}

bool board_skips_on_debug(const char *check)
{
	if (!board_is_debug())
		return false;
	/* tools/vm/verdict counts this line. */
	dprintf(STDOUT_FILENO, "# too slow for: %s\n", check);
	return true;
}

const char *board_reset(void)
{
	static const char *const drivers[] = {
		"sed1335", "ks0070b", "axe033", "hd44780", "textlcd", "lcdheal",
	};
	int id;

	while ((id = file_number(SIM_DIR "/overlay_newest")))
		if (overlay_remove(id))
			return format("cannot remove overlay %d\n", id);
	/* The text core stays for a moment after the last close of /dev/lcd. */
	for (size_t i = 0; i < ARRAY_SIZE(drivers); i++)
		eventually(module_unload(drivers[i]) != -EWOULDBLOCK, 1000);
	file_puts(SIM_DIR "/reset_wires", "1");
	kmsg_mark();
	return faults_take();
}
