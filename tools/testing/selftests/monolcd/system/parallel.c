// SPDX-License-Identifier: GPL-2.0
/*
 * Writers on every node against unbinding, on two CPUs that truly run at once.
 * Guest time is the host's here, so every wait is for a result.
 *
 * Guest: parallel slow
 */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <setjmp.h>

#include "kselftest_harness.h"
#include "lib/axe_model.h"
#include "lib/kms.h"
#include "lib/ks_model.h"
#include "lib/sed_rig.h"

#define WIDTH		64
#define HEIGHT		32
#define FB_BYTES	(WIDTH * HEIGHT * 4)
#define ROUNDS		4
#define CYCLES		5
#define PATIENCE_MS	60000
#define PAUSE_US	10000

static __thread sigjmp_buf page_is_gone;

static void on_sigbus(int number)
{
	siglongjmp(page_is_gone, 1);
}

/* An unplugged device may take its pages with it. */
static int store_and_unmap(void *pixels, size_t size)
{
	static __thread int value;
	int ret = -ENODEV;

	if (!sigsetjmp(page_is_gone, 1)) {
		memset(pixels, value ^= 0xff, size);
		ret = 0;
	}
	munmap(pixels, size);
	return ret;
}

static int store_through_mmap(int fd)
{
	void *pixels = mmap(NULL, FB_BYTES, PROT_WRITE, MAP_SHARED, fd, 0);

	return pixels == MAP_FAILED ? -errno : store_and_unmap(pixels, FB_BYTES);
}

static int show_through_kms(int fd)
{
	struct kms_buffer buffer;
	struct kms kms;

	return kms_init(&kms, fd) ?:
	       kms_create_buffer(&kms, &buffer, WIDTH, HEIGHT, DRM_FORMAT_XRGB8888, 32) ?:
	       store_and_unmap(buffer.pixels, buffer.size) ?:
	       kms_show(&kms, &buffer, 0, 0);
}

static const uint8_t black[FB_BYTES];

/* Neighbours run on different CPUs. An open card keeps its number, so a bind takes another. */
static const struct writer writers[] = {
	{ "/dev/fb0", black, sizeof(black), .pause_us = PAUSE_US },
	{ "/dev/fb0", .use = store_through_mmap, .pause_us = PAUSE_US },
	{ "/dev/dri/card*", .use = show_through_kms, .pause_us = PAUSE_US },
	{ "/dev/lcd", "\fshared", 7, .pause_us = PAUSE_US },
	{ "/dev/lcd0", "\fone", 4, .pause_us = PAUSE_US },
	{ "/dev/lcd0", "\f\ntwo", 5, .pause_us = PAUSE_US },
	{ "/dev/lcd1", "\fone", 4, .pause_us = PAUSE_US },
	{ "/dev/lcd1", "\f\ntwo", 5, .pause_us = PAUSE_US },
	{ "/dev/lcd2", "\fone", 4, .pause_us = PAUSE_US },
	{ "/dev/lcd2", "\f\ntwo", 5, .pause_us = PAUSE_US },
};

struct rebinder {
	struct binding binding;
	struct rng rng;
	pthread_t thread;
	int error;
};

static void *rebind(void *argument)
{
	struct rebinder *self = argument;

	for (int i = 0; i < CYCLES && !self->error; i++) {
		sleep_ms(rng_below(&self->rng, 400));
		self->error = binding_unbind(&self->binding) ?: binding_bind(&self->binding);
	}
	return NULL;
}

FIXTURE(storm) {
	struct sed_rig rig;
	struct rebinder rebinders[3];
};

FIXTURE_SETUP(storm)
{
	const struct axe_model axe033 = { };
	const struct ks_model jm242a = { };

	signal(SIGBUS, on_sigbus);
	self->rig.model = (struct sed_model){ .width = WIDTH, .height = HEIGHT };
	ASSERT_EQ(0, sed_start(&self->rig, ""));
	ASSERT_LE(0, ks_add(&jm242a));
	ASSERT_LE(0, axe_add(&axe033));
	ASSERT_EQ(0, module_load("-a ks0070b axe033"));
	ASSERT_TRUE(eventually(file_exists("/dev/lcd2"), PATIENCE_MS));

	self->rebinders[0].binding = sed_binding;
	ASSERT_EQ(0, binding_find(&self->rebinders[1].binding, "platform", "ks0070b"));
	ASSERT_EQ(0, binding_find(&self->rebinders[2].binding, "serial", "axe033"));
	for (size_t i = 0; i < ARRAY_SIZE(self->rebinders); i++)
		self->rebinders[i].rng.state = i + 1;
}

FIXTURE_TEARDOWN(storm)
{
	EXPECT_STREQ("", sed_stop(&self->rig));
}

static bool text_gets_through(const char *label, const char *text)
{
	return !node_print(format("/dev/lcd%d", text_lcd_number(label)), format("\f%s", text)) &&
	       text_glass_shows(label, text, PATIENCE_MS);
}

TEST_F_TIMEOUT(storm, leaves_every_glass_right, 800)
{
	struct rebinder *rebinders = self->rebinders;
	struct sed_rig *rig = &self->rig;

	for (int round = 0; round < ROUNDS; round++) {
		struct writers *running;
		char text[16];

		close(rig->fb);
		running = writers_start(writers, ARRAY_SIZE(writers));
		for (size_t i = 0; i < ARRAY_SIZE(self->rebinders); i++)
			ASSERT_EQ(0, pthread_create(&rebinders[i].thread, NULL, rebind,
						    &rebinders[i]));
		for (size_t i = 0; i < ARRAY_SIZE(self->rebinders); i++) {
			pthread_join(rebinders[i].thread, NULL);
			EXPECT_EQ(0, rebinders[i].error);
		}
		EXPECT_STREQ("", writers_stop(running));

		snprintf(text, sizeof(text), "round %d", round);
		EXPECT_TRUE(text_gets_through(KS, text));
		EXPECT_TRUE(text_gets_through(AXE, text));
		ASSERT_EQ(0, sed_open(rig));
		EXPECT_EQ(0, sed_print(rig, format("\f%s", text)));
		EXPECT_EQ(0, strncmp(text, sed_glass_text(&rig->model, 0), strlen(text)));
		EXPECT_EQ(0, sed_print(rig, "\f"));
		EXPECT_TRUE(sed_shows_noise(rig));
	}
}

TEST_HARNESS_MAIN
