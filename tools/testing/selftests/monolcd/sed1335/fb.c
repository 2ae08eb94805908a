// SPDX-License-Identifier: GPL-2.0
/* The SED1335 through /dev/fbN, with no console and with no mode set by anyone. */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "kselftest_harness.h"
#include "lib/sed_rig.h"

#define BLACK	0x000000
#define WHITE	0xffffff

FIXTURE(fb) {
	struct sed_rig rig;
};

FIXTURE_SETUP(fb)
{
	self->rig.model = (struct sed_model){ SED_SMALL };
}

FIXTURE_TEARDOWN(fb)
{
	EXPECT_STREQ("", sed_stop(&self->rig));
}

static void *map(const struct sed_rig *rig)
{
	return mmap(NULL, rig->fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, rig->fb, 0);
}

static int put_pixel(const struct sed_rig *rig, unsigned int x, unsigned int y, uint32_t colour)
{
	return pwrite(rig->fb, &colour, 4, y * rig->fix.line_length + x * 4) == 4 ? 0 : -errno;
}

static int fill(const struct sed_rig *rig, uint32_t colour)
{
	uint32_t *pixels = map(rig);

	if (pixels == MAP_FAILED)
		return -errno;
	for (size_t i = 0; i < rig->fix.smem_len / 4; i++)
		pixels[i] = colour;
	munmap(pixels, rig->fix.smem_len);
	return sed_sync(rig);
}

static int percent_driven(const struct sed_rig *rig)
{
	uint8_t glass[SED_MAX_BYTES];
	unsigned int count = 0;

	if (sed_glass_read(&rig->model, glass))
		return -1;
	for (size_t i = 0; i < sed_bytes(&rig->model); i++)
		count += __builtin_popcount(glass[i]);
	return count * 100 / (rig->model.width * rig->model.height);
}

TEST_F(fb, starts_lit_and_blank_in_xrgb8888)
{
	struct sed_rig *rig = &self->rig;
	uint32_t pixel = 0;

	ASSERT_EQ(0, sed_start(rig, "width-mm = <50>; height-mm = <25>;"));
	EXPECT_TRUE(sed_shows(rig));
	EXPECT_EQ(1, model_state(SED, "lit"));
	EXPECT_EQ(32, rig->var.bits_per_pixel);
	EXPECT_EQ(16, rig->var.red.offset);
	EXPECT_EQ(50, rig->var.width);
	EXPECT_EQ(25, rig->var.height);
	ASSERT_EQ(4, read(rig->fb, &pixel, 4));
	EXPECT_EQ(WHITE, pixel & WHITE);
}

TEST_F(fb, unchanged_frame_sends_nothing)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_TRUE(sed_shows_noise(rig));
	model_zero(SED);
	ASSERT_EQ(0, sed_write(rig));
	EXPECT_EQ(0, model_state(SED, "writes"));
}

TEST_F(fb, one_pixel_costs_one_run)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	model_zero(SED);
	sed_set_pixel(rig, 21, 13, true);
	ASSERT_EQ(0, sed_write(rig));
	EXPECT_TRUE(sed_shows(rig));
	EXPECT_EQ(1, model_state(SED, "memory_writes"));
	EXPECT_GE(6, model_state(SED, "writes"));
}

TEST_F(fb, writes_of_one_row_or_less_are_shown)
{
	struct sed_rig *rig = &self->rig;
	const uint32_t row[64] = { BLACK };

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_EQ(sizeof(row), pwrite(rig->fb, row, sizeof(row), 5 * sizeof(row)));
	memset(rig->picture + 5 * 8, 0xff, 8);
	EXPECT_TRUE(sed_glass_shows(&rig->model, rig->picture, 100));

	for (unsigned int x = 0; x < 64; x += 21) {
		ASSERT_EQ(0, put_pixel(rig, x, 31, BLACK));
		sed_set_pixel(rig, x, 31, true);
		EXPECT_TRUE(sed_glass_shows(&rig->model, rig->picture, 100));
	}
}

TEST_F(fb, a_write_past_the_end_or_from_nowhere_says_so)
{
	static const uint8_t black[64 * 32 * 4 + 1];
	void *nowhere = mmap(NULL, 4, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	const size_t size = sizeof(black) - 1;
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	EXPECT_EQ(EFAULT, error_of(pwrite(rig->fb, nowhere, 4, 0)));
	EXPECT_EQ(ENOSPC, error_of(pwrite(rig->fb, black, 1, size)));
	EXPECT_EQ(EFBIG, error_of(pwrite(rig->fb, black, 1, size + 1)));
	ASSERT_EQ(0, sed_sync(rig));
	EXPECT_TRUE(sed_shows(rig));

	EXPECT_EQ(size, pwrite(rig->fb, black, size + 1, 0));
	ASSERT_EQ(0, sed_sync(rig));
	EXPECT_EQ(100, percent_driven(rig));
}

TEST_F(fb, pieces_of_a_frame_are_sent_together_or_alone_in_the_end)
{
	static uint8_t pixels[64 * 32 * 4];
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	memset(rig->picture, 0xff, 4 * 8);
	ASSERT_EQ(1024, pwrite(rig->fb, pixels, 1024, 0));
	EXPECT_TRUE(sed_glass_shows(&rig->model, rig->picture, 100));

	if (board_skips_on_debug("pieces that follow closely"))
		return;
	sed_scramble(rig);
	sed_render(rig, pixels, 32, rig->fix.line_length);
	model_zero(SED);
	for (size_t at = 0; at < sizeof(pixels); at += 2048) {
		EXPECT_EQ(0, model_state(SED, "writes"));
		ASSERT_EQ(2048, pwrite(rig->fb, pixels + at, 2048, at));
		sleep_us(300);
	}
	EXPECT_TRUE(sed_glass_shows(&rig->model, rig->picture, 100));
}

static void *write_at_first_chance(void *pixels)
{
	int fb;

	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 });
	while ((fb = open("/dev/fb0", O_WRONLY)) < 0)
		sleep_us(board_is_debug() ? 500 : 20);
	write(fb, pixels, 64 * 32 * 4);
	close(fb);
	return NULL;
}

TEST_F(fb, a_picture_written_as_the_node_appears_is_kept)
{
	static uint8_t pixels[64 * 32 * 4];
	struct sed_rig *rig = &self->rig;
	pthread_t writer;

	sed_scramble(rig);
	sed_render(rig, pixels, 32, 64 * 4);
	ASSERT_EQ(0, pthread_create(&writer, NULL, write_at_first_chance, pixels));
	ASSERT_EQ(0, sed_start(rig, ""));
	pthread_join(writer, NULL);
	ASSERT_EQ(0, sed_sync(rig));
	EXPECT_TRUE(sed_shows(rig));
}

/* After a store, fsync() waits for an item of the kernel's shared workqueue. */
TEST_F(fb, a_frame_leaves_the_shared_workqueue_free)
{
	static uint8_t frame[320 * 240 * 4];
	struct sed_rig *rig = &self->rig;
	uint8_t *pixels;

	rig->model = (struct sed_model){ .clock_hz = 1000000 };
	ASSERT_EQ(0, sed_start(rig, ""));
	pixels = map(rig);
	sed_scramble(rig);
	sed_render(rig, frame, 32, rig->fix.line_length);
	model_zero(SED);
	ASSERT_EQ(sizeof(frame), write(rig->fb, frame, sizeof(frame)));
	ASSERT_TRUE(eventually(model_state(SED, "memory_writes"), 200));

	pixels[0] = frame[0];
	ASSERT_EQ(0, fsync(rig->fb));
	EXPECT_GT(9000, model_state(SED, "memory_writes"));
	munmap(pixels, rig->fix.smem_len);
}

TEST_F(fb, mmap_stores_appear_by_themselves)
{
	struct sed_rig *rig = &self->rig;
	void *pixels;

	ASSERT_EQ(0, sed_start(rig, ""));
	pixels = map(rig);
	ASSERT_NE(MAP_FAILED, pixels);
	for (int i = 0; i < 3; i++) {
		sed_scramble(rig);
		sed_render(rig, pixels, 32, rig->fix.line_length);
		EXPECT_TRUE(sed_glass_shows(&rig->model, rig->picture, 500));
	}
	munmap(pixels, rig->fix.smem_len);
}

TEST_F(fb, grey_goes_by_luminance)
{
	static const struct { uint32_t colour; int percent; } cases[] = {
		{ 0x707070, 100 }, { 0x909090, 0 }, { 0x00ff00, 0 }, { 0xff0000, 100 },
		{ 0x0000ff, 100 }, { 0xff000000, 100 }, { 0xefefef, 0 },
	};
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		ASSERT_EQ(0, fill(rig, cases[i].colour));
		EXPECT_EQ(cases[i].percent, percent_driven(rig))
			TH_LOG("colour %06x", cases[i].colour);
	}
}

TEST_F(fb, dither_switches_on_the_picture_shown)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_EQ(0, fill(rig, 0xc0c0c0));
	EXPECT_EQ(0, sed_get(rig, "dither"));

	ASSERT_EQ(0, sed_set(rig, "dither", "1"));
	EXPECT_EQ(1, sed_get(rig, "dither"));
	EXPECT_LE(22, percent_driven(rig));
	EXPECT_GE(28, percent_driven(rig));
	EXPECT_EQ(-EINVAL, sed_set(rig, "dither", "maybe"));

	ASSERT_EQ(0, sed_set(rig, "dither", "0"));
	EXPECT_EQ(0, percent_driven(rig));
}

TEST_F(fb, threshold_decides_which_greys_are_dark)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	EXPECT_EQ(128, sed_get(rig, "threshold"));
	ASSERT_EQ(0, fill(rig, 0xe0e0e0) ?: sed_set(rig, "threshold", "224"));
	EXPECT_EQ(0, percent_driven(rig));
	ASSERT_EQ(0, sed_set(rig, "threshold", "225"));
	EXPECT_EQ(100, percent_driven(rig));

	EXPECT_EQ(-EINVAL, sed_set(rig, "threshold", "0"));
	EXPECT_EQ(-EINVAL, sed_set(rig, "threshold", "256"));
	EXPECT_EQ(225, sed_get(rig, "threshold"));

	/* Black and white stay so at either end, though RGB565's white is not quite 255. */
	ASSERT_EQ(0, sed_set_depth(rig, 16) ?: sed_set(rig, "threshold", "255"));
	EXPECT_TRUE(sed_shows_noise(rig));
	ASSERT_EQ(0, sed_set(rig, "threshold", "1"));
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(fb, invert_switches_on_the_picture_shown)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_TRUE(sed_shows_noise(rig));
	EXPECT_EQ(0, sed_get(rig, "invert"));

	for (int invert = 1; invert >= 0; invert--) {
		ASSERT_EQ(0, sed_set(rig, "invert", format("%d", invert)));
		EXPECT_EQ(invert, sed_get(rig, "invert"));
		for (size_t i = 0; i < sed_bytes(&rig->model); i++)
			rig->picture[i] ^= 0xff;
		EXPECT_TRUE(sed_shows(rig));
	}
}

TEST_F(fb, negative_panel_drives_light_pixels)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, "epson,negative;"));
	EXPECT_TRUE(sed_shows(rig));
	ASSERT_EQ(0, put_pixel(rig, 3, 4, WHITE));
	ASSERT_EQ(0, sed_sync(rig));
	sed_set_pixel(rig, 3, 4, true);
	EXPECT_TRUE(sed_shows(rig));
}

/* A module turned counter-clockwise by 90 degrees has its top right corner at the top left. */
TEST_F(fb, rotation_keeps_the_picture_upright)
{
	static const struct { unsigned int degrees, xres, x, y; } cases[] = {
		{ 0, 64, 5, 2 }, { 90, 32, 61, 5 }, { 180, 64, 58, 29 }, { 270, 32, 2, 26 },
	};
	struct sed_rig *rig = &self->rig;

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig->model = (struct sed_model){ SED_SMALL };
		ASSERT_EQ(0, sed_start(rig, format("rotation = <%u>;", cases[i].degrees)));
		EXPECT_EQ(cases[i].xres, rig->var.xres);
		EXPECT_EQ(64 * 32 / cases[i].xres, rig->var.yres);
		ASSERT_EQ(0, put_pixel(rig, 5, 2, BLACK));
		ASSERT_EQ(0, sed_sync(rig));
		sed_set_pixel(rig, cases[i].x, cases[i].y, true);
		EXPECT_TRUE(sed_shows(rig)) TH_LOG("at %u degrees", cases[i].degrees);
		ASSERT_STREQ("", sed_stop(rig));
	}
}

TEST_F(fb, one_bit_framebuffer_takes_a_bitmap)
{
	struct sed_rig *rig = &self->rig;

	rig->model = (struct sed_model){ };
	ASSERT_EQ(0, module_load("sed1335 fbdev_bpp=1"));
	ASSERT_EQ(0, sed_start(rig, ""));
	EXPECT_EQ(1, rig->var.bits_per_pixel);
	EXPECT_EQ(FB_VISUAL_MONO01, rig->fix.visual);
	EXPECT_EQ(9600, rig->fix.smem_len);
	EXPECT_EQ(0, ioctl(rig->fb, FBIOPUT_VSCREENINFO, &rig->var));
	EXPECT_TRUE(sed_shows(rig));

	sed_scramble(rig);
	ASSERT_EQ(9600, write(rig->fb, rig->picture, 9600));
	ASSERT_EQ(0, sed_sync(rig));
	EXPECT_TRUE(sed_shows(rig));

	rig->picture[4321] ^= 0x81;
	ASSERT_EQ(1, pwrite(rig->fb, rig->picture + 4321, 1, 4321));
	ASSERT_EQ(0, sed_sync(rig));
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(fb, bit_order_puts_the_leftmost_dot_in_bit_0)
{
	const char *parameter = "/sys/module/sed1335/parameters/fbdev_bit_order";
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, module_load("sed1335 fbdev_bpp=1"));
	EXPECT_STREQ("msb", file_text(parameter));
	EXPECT_EQ(-EINVAL, file_puts(parameter, "left"));
	ASSERT_EQ(0, file_puts(parameter, "lsb\n") ?: sed_start(rig, ""));
	EXPECT_EQ(1, rig->var.red.msb_right);

	for (unsigned int i = 0; i < 32; i++) {
		ASSERT_EQ(1, pwrite(rig->fb, &(uint8_t){ 1 << i % 8 }, 1, i * 8 + i / 8));
		sed_set_pixel(rig, i, i, true);
	}
	ASSERT_EQ(0, sed_sync(rig));
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(fb, a_program_chooses_among_the_three_depths)
{
	static const unsigned int depths[] = { 16, 1, 32 };
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	for (size_t i = 0; i < ARRAY_SIZE(depths); i++) {
		ASSERT_EQ(0, sed_set_depth(rig, depths[i]));
		EXPECT_EQ(depths[i], rig->var.bits_per_pixel);
		EXPECT_EQ(64 * 32 * depths[i] / 8, rig->fix.smem_len);
		EXPECT_EQ(0, percent_driven(rig));
		EXPECT_TRUE(sed_shows_noise(rig));
	}

	EXPECT_EQ(-EINVAL, sed_set_depth(rig, 8));
	EXPECT_EQ(-EINVAL, sed_set_depth(rig, 24));
	EXPECT_EQ(0, sed_set_depth(rig, 32));
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(fb, depth_is_chosen_before_each_bind)
{
	const char *parameter = "/sys/module/sed1335/parameters/fbdev_bpp";
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, module_load("sed1335"));
	EXPECT_EQ(-EINVAL, file_puts(parameter, "24"));
	ASSERT_EQ(0, file_puts(parameter, "16"));
	ASSERT_EQ(0, sed_start(rig, ""));
	EXPECT_EQ(16, rig->var.bits_per_pixel);
	EXPECT_TRUE(sed_shows(rig));
	EXPECT_TRUE(sed_shows_noise(rig));
}

TEST_F(fb, two_panels_keep_their_own_pictures)
{
	static struct sed_rig other = {
		.model = { .label = "panel1", .gpio = "gpio2", .m6800 = true, .width = 96,
			   .height = 48 },
		.rng = { 7 },
	};
	struct sed_rig *rigs[] = { &self->rig, &other };
	void *pixels[2];

	for (int i = 0; i < 2; i++) {
		ASSERT_EQ(0, sed_start(rigs[i], ""));
		pixels[i] = map(rigs[i]);
		ASSERT_NE(MAP_FAILED, pixels[i]);
	}
	for (int i = 0; i < 2; i++) {
		sed_scramble(rigs[i]);
		sed_render(rigs[i], pixels[i], 32, rigs[i]->fix.line_length);
	}
	for (int i = 0; i < 2; i++) {
		EXPECT_TRUE(sed_glass_shows(&rigs[i]->model, rigs[i]->picture, 500));
		munmap(pixels[i], rigs[i]->fix.smem_len);
	}
	close(other.fb);
}

TEST_F(fb, plain_writes_use_only_full_row_runs)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, "epson,plain-writes;"));
	EXPECT_EQ(1, sed_get(rig, "plain"));
	model_zero(SED);
	for (unsigned int y = 0; y < 32; y++)
		sed_set_pixel(rig, 9, y, true);
	ASSERT_EQ(0, sed_write(rig));
	EXPECT_TRUE(sed_shows(rig));

	ASSERT_TRUE(sed_shows_noise(rig));
	memmove(rig->picture, rig->picture + 8, 31 * 8);
	ASSERT_EQ(0, sed_write(rig));
	EXPECT_TRUE(sed_shows(rig));

	EXPECT_EQ(0, model_state(SED, "command_4f"));
	EXPECT_EQ(0, model_state(SED, "command_44"));
	EXPECT_EQ(0, model_state(SED, "short_csrw"));
}

/* How many SCROLL commands it takes to show the picture a row further up; -1 if in vain. */
static int scrolls_for_a_row(struct sed_rig *rig)
{
	model_zero(SED);
	memmove(rig->picture, rig->picture + 8, 31 * 8);
	return !sed_write(rig) && sed_shows(rig) ? model_state(SED, "command_44") : -1;
}

TEST_F(fb, plain_switches_under_a_picture)
{
	struct sed_rig *rig = &self->rig;

	ASSERT_EQ(0, sed_start(rig, ""));
	ASSERT_TRUE(sed_shows_noise(rig));
	EXPECT_EQ(-EINVAL, sed_set(rig, "plain", "maybe"));

	for (int plain = 0, i = 0; i < 3; i++, plain = !plain) {
		ASSERT_EQ(0, sed_set(rig, "plain", format("%d", plain)));
		EXPECT_EQ(plain, sed_get(rig, "plain"));
		EXPECT_TRUE(sed_shows(rig));
		EXPECT_EQ(!plain, scrolls_for_a_row(rig));
	}
}

TEST_F(fb, driver_needs_under_64_kib_beside_the_framebuffer)
{
	/* The planner and the frame are one vmalloc() area; the rest is under 12 KiB. */
	const char *areas = "awk '/sed1335_/ { n += $2 - 4096 } END { print n }' /proc/vmallocinfo";
	long long bytes;

	self->rig.model = (struct sed_model){ };
	ASSERT_EQ(0, sed_start(&self->rig, ""));
	bytes = atoll(shell_output("%s", areas)) - self->rig.fix.smem_len;
	TH_LOG("%lld bytes from vmalloc()", bytes);
	EXPECT_LT(9600, bytes);
	EXPECT_GE(52 * 1024, bytes);
}

TEST_F(fb, random_bytes_are_harmless)
{
	struct sed_rig *rig = &self->rig;

	/* So small that the flushes, which come in lumps, do not upset the timing. */
	rig->model = (struct sed_model){ .width = 16, .height = 8 };
	ASSERT_EQ(0, sed_start(rig, ""));
	EXPECT_STREQ("", flood_with_random_bytes(sed_fb_node(rig), flood_size(), 1335));
	EXPECT_TRUE(sed_shows_noise(rig));
}

TEST_HARNESS_MAIN
