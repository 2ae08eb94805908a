// SPDX-License-Identifier: GPL-2.0
/* Usage: hold-port /dev/parportN. Claim the port through ppdev, until killed. */
#include <err.h>
#include <fcntl.h>
#include <linux/ppdev.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	if (argc != 2 || ioctl(open(argv[1], O_RDWR), PPCLAIM))
		err(1, "cannot claim the port");
	return pause();
}
