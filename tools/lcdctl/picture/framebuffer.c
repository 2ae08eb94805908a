// SPDX-License-Identifier: GPL-2.0
/* Drawing on /dev/fbN. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "framebuffer.h"

struct framebuffer framebuffer_open(const struct display *panel)
{
	struct framebuffer fb = { .node = panel->node };

	if (!panel->second_node)
		fail("%s has no /dev/fbN\nUse a kernel with DRM's fbdev emulation turned on.",
		     panel->name);

	fb.fd = display_open(panel, O_RDWR);
	if (ioctl(fb.fd, FBIOGET_VSCREENINFO, &fb.var) ||
	    ioctl(fb.fd, FBIOGET_FSCREENINFO, &fb.fix))
		fail_on(fb.node);
	return fb;
}

/*
 * In the colour formats white is all ones. With one bit a pixel, 1 is black, and
 * msb_right says that the leftmost dot is in bit 0.
 */
static void encode_row(const struct fb_var_screeninfo *var, const uint8_t *pixels, uint8_t *line)
{
	unsigned int bytes = var->bits_per_pixel / 8;

	for (unsigned int i = 0, x = var->xoffset; i < var->xres; i++, x++) {
		bool white = is_white(pixels[i]);

		if (bytes && white)
			memset(line + x * bytes, 0xff, bytes);
		else if (!bytes && !white)
			line[x / 8] |= var->red.msb_right ? 1 << x % 8 : 0x80 >> x % 8;
	}
}

void framebuffer_show(const struct framebuffer *fb, const struct image *image)
{
	size_t pitch = fb->fix.line_length;
	uint8_t *frame = allocate(image->height, pitch);
	uint32_t crtc = 0;

	for (unsigned int y = 0; y < image->height; y++)
		encode_row(&fb->var, image_row(image, y), frame + y * pitch);

	/* One write, so that the driver sees no half-drawn picture. */
	if (lseek(fb->fd, fb->var.yoffset * pitch, SEEK_SET) < 0)
		fail_on(fb->node);
	write_all(fb->fd, fb->node, frame, image->height * pitch);
	free(frame);

	if (ioctl(fb->fd, FBIOBLANK, FB_BLANK_UNBLANK) || ioctl(fb->fd, FBIO_WAITFORVSYNC, &crtc)) {
		if (errno == EBUSY)
			fail("%s: another program has the panel through DRM\n%s", fb->node,
			     "Stop that program, and the picture will appear.");
		fail_on(fb->node);
	}
}
