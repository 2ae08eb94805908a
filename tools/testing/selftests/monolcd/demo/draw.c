// SPDX-License-Identifier: GPL-2.0
/* Write a picture and some text to the displays' nodes, as any program would. */
#include <err.h>
#include <math.h>
#include <png.h>
#include <string.h>

#include "lib/board.h"

#define WIDTH	320
#define HEIGHT	240
#define BLACK	0x000000
#define CAPTION	"/tmp/caption.png"

static uint32_t picture[HEIGHT][WIDTH];

static void box(int left, int top, int right, int bottom)
{
	for (int y = top; y <= bottom; y++)
		for (int x = left; x <= right; x++)
			picture[y][x] = BLACK;
}

/* A ball in shades of grey, which the driver dithers. */
static void ball(int centre_x, int centre_y, int radius)
{
	for (int y = -radius; y <= radius; y++) {
		for (int x = -radius; x <= radius; x++) {
			double depth = radius * radius - x * x - y * y;
			double light = (0.7 * sqrt(fabs(depth)) - 0.5 * x - 0.5 * y) / radius;

			if (depth < 0)
				continue;
			picture[centre_y + y][centre_x + x] =
				depth < 2 * radius ? BLACK : 0x010101 * (int)(255 * fmax(light, 0));
		}
	}
}

static void chart(int left, int top, int right, int bottom)
{
	int middle = (top + bottom) / 2, last = middle;

	box(left, top, left, bottom);
	box(left, bottom, right, bottom);
	for (int x = left; x <= right; x++) {
		int y = middle - (middle - top) * sin((x - left) / 6.0) * exp((left - x) / 70.0);

		box(x, y < last ? y : last, x + 1, y < last ? last : y);
		last = y;
	}
}

/* One row of text, which lcdctl makes into a picture. */
static void caption(int left, int top, const char *text)
{
	png_image png = { .version = PNG_IMAGE_VERSION };

	if (shell("lcdctl print --output " CAPTION " --geometry %dx16 '%s'", WIDTH - left, text) ||
	    !png_image_begin_read_from_file(&png, CAPTION))
		errx(1, "lcdctl could not draw '%s'", text);
	png.format = PNG_FORMAT_BGRA;
	if (!png_image_finish_read(&png, NULL, &picture[top][left], sizeof(picture[0]), NULL))
		errx(1, CAPTION ": %s", png.message);
}

static void must_write(const char *path, const void *data, size_t size)
{
	int result = file_write(path, data, size);

	if (result < 0)
		errx(1, "%s: %s", path, strerror(-result));
}

static void put_text(const char *path, const char *text)
{
	must_write(path, text, strlen(text));
}

int main(void)
{
	memset(picture, 0xff, sizeof(picture));
	box(8, 26, WIDTH - 9, 27);
	caption(8, 32, "北京 今天多云，23°C 東京 晴れ 서울");
	ball(80, 120, 68);
	chart(168, 52, 308, 120);
	for (int bar = 0; bar < 14; bar++)
		box(168 + 10 * bar, 164 - 22 * sin(bar / 2.5), 175 + 10 * bar, 188);

	put_text("/sys/class/graphics/fb0/device/dither", "1");
	must_write("/dev/fb0", picture, sizeof(picture));
	put_text("/dev/lcd2", "\033[2;2Hmonolcd: JD320240A2 on a SED1335");
	put_text("/dev/lcd2", "\033[27;2HGraphics from /dev/fb0, with the");
	put_text("/dev/lcd2", "\033[29;2Hchip's text layer from /dev/lcd2");
	put_text("/dev/lcd", "\fJM242A on a KS0070B\nCafé 21°C, 5 µs → 3 €");
	put_text("/dev/lcd1", "\fAXE033 at 2400\nHello, world");
	return 0;
}
