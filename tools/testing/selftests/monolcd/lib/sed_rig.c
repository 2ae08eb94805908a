// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "sed_rig.h"

const struct binding sed_binding = { "platform", "sed1335", SED "-lcd" };

int sed_start_driver(struct sed_rig *rig, const char *properties)
{
	struct sed_model *model = &rig->model;
	bool default_size = model->width == 320 && model->height == 240;
	const char *size = format("epson,width = <%u>; epson,height = <%u>;",
				  model->width, model->height);

	return module_load("sed1335") ?:
	       sed_add_driver(model, format("%s %s", default_size ? "" : size, properties));
}

static int read_mode(struct sed_rig *rig)
{
	return ioctl(rig->fb, FBIOGET_VSCREENINFO, &rig->var) ||
	       ioctl(rig->fb, FBIOGET_FSCREENINFO, &rig->fix) ? -errno : 0;
}

int sed_open(struct sed_rig *rig)
{
	int fb = open(sed_fb_node(rig), O_RDWR);

	if (fb < 0)
		return -errno;
	rig->fb = fb;
	return read_mode(rig);
}

int sed_set_depth(struct sed_rig *rig, unsigned int bpp)
{
	struct fb_var_screeninfo var = rig->var;

	var.bits_per_pixel = bpp;
	return ioctl(rig->fb, FBIOPUT_VSCREENINFO, &var) ? -errno : read_mode(rig);
}

int sed_start(struct sed_rig *rig, const char *properties)
{
	int ret = sed_add_model(&rig->model) ?: sed_start_driver(rig, properties);

	if (ret)
		return ret;
	/* Fixed regulators probe in the background, and the driver waits for them. */
	return eventually(sed_is_bound(rig), 5000) ? sed_open(rig) : -ENODEV;
}

const char *sed_stop(struct sed_rig *rig)
{
	if (rig->fb)
		close(rig->fb);
	memset(rig, 0, sizeof(*rig));
	return board_reset();
}

const char *sed_attribute(const struct sed_rig *rig, const char *name)
{
	return format("%s/%s", sed_device_dir(&rig->model), name);
}

static const char *find_node(const struct sed_rig *rig, const char *pattern, const char *directory)
{
	const char *node = "";
	glob_t found;

	if (!glob(sed_attribute(rig, pattern), 0, NULL, &found)) {
		node = format("%s%s", directory, strrchr(found.gl_pathv[0], '/'));
		globfree(&found);
	}
	return node;
}

const char *sed_fb_node(const struct sed_rig *rig)
{
	return find_node(rig, "graphics/fb*", "/dev");
}

const char *sed_card_node(const struct sed_rig *rig)
{
	return find_node(rig, "drm/card*", "/dev/dri");
}

const char *sed_text_node(const struct sed_rig *rig)
{
	return find_node(rig, "textlcd/lcd*", "/dev");
}

int sed_set(const struct sed_rig *rig, const char *attribute, const char *value)
{
	return file_puts(sed_attribute(rig, attribute), value);
}

long long sed_get(const struct sed_rig *rig, const char *attribute)
{
	return file_number(sed_attribute(rig, attribute));
}

bool sed_is_bound(const struct sed_rig *rig)
{
	/* The attributes come when the probe has ended. */
	return file_exists(sed_attribute(rig, "errors"));
}

void sed_set_pixel(struct sed_rig *rig, unsigned int x, unsigned int y, bool driven)
{
	uint8_t *byte = &rig->picture[y * sed_stride(&rig->model) + x / 8];

	*byte = driven ? *byte | 0x80 >> x % 8 : *byte & ~(0x80 >> x % 8);
}

void sed_scramble(struct sed_rig *rig)
{
	const struct sed_model *model = &rig->model;

	rng_fill(&rig->rng, rig->picture, sed_bytes(model));
	for (unsigned int y = 0; y < model->height; y++)
		for (unsigned int x = model->width; x % 8; x++)
			sed_set_pixel(rig, x, y, false);
}

void sed_render(const struct sed_rig *rig, void *pixels, unsigned int bpp, unsigned int pitch)
{
	const struct sed_model *model = &rig->model;

	for (unsigned int y = 0; y < model->height; y++, pixels += pitch) {
		if (bpp == 1) {
			memcpy(pixels, rig->picture + y * sed_stride(model), sed_stride(model));
			continue;
		}
		for (unsigned int x = 0; x < model->width; x++) {
			uint32_t colour = sed_pixel(model, rig->picture, x, y) ? 0 : 0xffffff;

			if (bpp == 16)
				((uint16_t *)pixels)[x] = colour;
			else
				((uint32_t *)pixels)[x] = colour;
		}
	}
}

int sed_sync(const struct sed_rig *rig)
{
	uint32_t crtc = 0;

	return fsync(rig->fb) || ioctl(rig->fb, FBIO_WAITFORVSYNC, &crtc) ? -errno : 0;
}

int sed_write(const struct sed_rig *rig)
{
	size_t size = rig->fix.line_length * rig->var.yres;
	void *pixels = calloc(1, size);
	ssize_t written;

	if (!pixels)
		return -ENOMEM;
	sed_render(rig, pixels, rig->var.bits_per_pixel, rig->fix.line_length);
	written = pwrite(rig->fb, pixels, size, 0);
	free(pixels);
	if (written < 0)
		return -errno;
	return written == size ? sed_sync(rig) : -EIO;
}

bool sed_shows(const struct sed_rig *rig)
{
	return sed_glass_shows(&rig->model, rig->picture, 0);
}

bool sed_shows_noise(struct sed_rig *rig)
{
	sed_scramble(rig);
	return !sed_write(rig) && sed_shows(rig);
}

int sed_print(const struct sed_rig *rig, const char *text)
{
	return node_print(sed_text_node(rig), text);
}
