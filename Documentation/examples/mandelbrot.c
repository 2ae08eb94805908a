// SPDX-License-Identifier: GPL-2.0
/* Usage: mandelbrot [/dev/fbN]: draw on a framebuffer of any size, through mmap(). */
#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#define BLACK	0x000000
#define WHITE	0xffffff

/* Numbers are in fixed point, and this is 1. */
#define ONE	0x1000000LL

/* The set is black, and so is every other band round it. */
static __u32 colour_at(long long real, long long imaginary)
{
	long long x = 0, y = 0;

	for (int step = 0; step < 48; step++) {
		long long next_x = (x * x - y * y) / ONE + real;

		y = 2 * x * y / ONE + imaginary;
		x = next_x;
		if (x * x + y * y > 4 * ONE * ONE)
			return step < 8 && step % 2 ? BLACK : WHITE;
	}
	return BLACK;
}

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/monolcd/sed1335-fb";
	int fd = open(path, O_RDWR);
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;
	__u32 *pixels;
	long long dot;

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(1, "%s", path);
	if (var.bits_per_pixel != 32)
		errx(1, "%s does not have 32 bits a pixel", path);
	pixels = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	dot = 7 * ONE / 2 / var.xres;
	for (long long y = 0; y < var.yres; y++) {
		__u32 *row = pixels + y * fix.line_length / sizeof(*pixels);

		for (long long x = 0; x < var.xres; x++)
			row[x] = colour_at((x - var.xres * 2 / 3) * dot, (y - var.yres / 2) * dot);
	}

	/* Without this, the driver would notice the stores within about 50 ms. */
	if (fsync(fd))
		err(1, "fsync");
	return 0;
}
