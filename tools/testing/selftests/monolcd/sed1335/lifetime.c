// SPDX-License-Identifier: GPL-2.0
/*
 * The SED1335 driver goes away while its nodes are open, mapped and written.
 *
 * Guest: smp
 */
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <sched.h>
#include <setjmp.h>
#include <stdatomic.h>
#include <sys/ioctl.h>
#include <sys/syscall.h>

#include "kselftest_harness.h"
#include "lib/kms.h"
#include "lib/sed_rig.h"

/* The smallest panel with a row of text, since a bind rewrites several frames. */
#define WIDTH		16
#define HEIGHT		8
#define FB_BYTES	(WIDTH * HEIGHT * 4)
#define PAUSE_US	15000

static __thread sigjmp_buf page_is_gone;

static void on_sigbus(int number)
{
	siglongjmp(page_is_gone, 1);
}

/* An unplugged device may take its pages with it. */
static int store(void *pixels, int value)
{
	if (sigsetjmp(page_is_gone, 1))
		return -ENODEV;
	memset(pixels, value, FB_BYTES);
	return 0;
}

static int store_through_mmap(int fd)
{
	static int value;
	void *pixels = mmap(NULL, FB_BYTES, PROT_WRITE, MAP_SHARED, fd, 0);
	int ret;

	if (pixels == MAP_FAILED)
		return -errno;
	ret = store(pixels, value ^= 0xff);
	munmap(pixels, FB_BYTES);
	return ret;
}

static int create_buffer(const struct kms *kms, struct kms_buffer *buffer)
{
	return kms_create_buffer(kms, buffer, WIDTH, HEIGHT, DRM_FORMAT_XRGB8888, 32);
}

static int show_through_kms(int fd)
{
	struct kms_buffer buffer;
	struct kms kms;
	int ret;

	ret = kms_init(&kms, fd) ?: create_buffer(&kms, &buffer);
	if (ret)
		return ret;
	ret = store(buffer.pixels, 0x55) ?: kms_show(&kms, &buffer, 0, 0) ?:
	      kms_flip(&kms, &buffer);
	munmap(buffer.pixels, buffer.size);
	return ret;
}

static const uint8_t black[FB_BYTES];

/* An open card keeps its number, so the next bind takes another. */
static const struct writer writers[] = {
	{ "/dev/fb0", black, sizeof(black), .pause_us = PAUSE_US },
	{ "/dev/fb0", .use = store_through_mmap, .pause_us = PAUSE_US },
	{ "/dev/lcd0", "\fab\e[LC", 7, .pause_us = PAUSE_US },
	{ "/dev/dri/card*", .use = show_through_kms, .pause_us = 2 * PAUSE_US },
};

FIXTURE(life) {
	struct sed_rig rig;
};

FIXTURE_SETUP(life)
{
	struct sed_rig *rig = &self->rig;

	signal(SIGBUS, on_sigbus);
	rig->model = (struct sed_model){ .width = WIDTH, .height = HEIGHT, .supply = true };
	ASSERT_EQ(0, sed_start(rig, "lcd-supply = <&lcd_switch>; refresh-interval-ms = <100>;"));
	close(rig->fb);
	rig->fb = 0;
}

FIXTURE_TEARDOWN(life)
{
	EXPECT_STREQ("", sed_stop(&self->rig));
}

/* Every node, open, and both kinds of buffer, mapped and dirty. */
struct holder {
	int fb, text;
	void *pixels;
	struct kms kms;
	struct kms_buffer buffer;
};

static int hold(struct holder *held)
{
	held->fb = open("/dev/fb0", O_RDWR);
	held->text = open("/dev/lcd0", O_RDWR);
	held->pixels = mmap(NULL, FB_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, held->fb, 0);
	if (held->pixels == MAP_FAILED || write(held->text, "a", 1) != 1)
		return -errno;
	return kms_init(&held->kms, open("/dev/dri/card0", O_RDWR)) ?:
	       create_buffer(&held->kms, &held->buffer) ?:
	       store(held->buffer.pixels, 0) ?: store(held->pixels, 0);
}

static void let_go(const struct holder *held)
{
	munmap(held->pixels, FB_BYTES);
	munmap(held->buffer.pixels, held->buffer.size);
	close(held->kms.fd);
	close(held->text);
	close(held->fb);
}

static void expect_dead_files(struct __test_metadata *_metadata, struct sed_rig *rig,
			      const struct holder *held)
{
	model_zero(SED);
	EXPECT_EQ(-1, write(held->fb, black, sizeof(black)));
	EXPECT_EQ(ENODEV, errno);
	EXPECT_EQ(-1, write(held->text, "b", 1));
	EXPECT_EQ(ENODEV, errno);
	EXPECT_EQ(-ENODEV, kms_show(&held->kms, &held->buffer, 0, 0));
	store(held->pixels, 0xff);
	store(held->buffer.pixels, 0xff);
	fsync(held->fb);
	sleep_ms(300);
	let_go(held);

	EXPECT_EQ(0, model_state(SED, "writes"));
	EXPECT_EQ(0, model_state(SED, "display_on"));
	EXPECT_EQ(0, module_unload("sed1335"));
}

TEST_F(life, files_outlive_an_unbind)
{
	struct holder held;

	ASSERT_EQ(0, hold(&held));
	ASSERT_EQ(0, binding_unbind(&sed_binding));
	EXPECT_EQ(-EWOULDBLOCK, module_unload("sed1335"));
	expect_dead_files(_metadata, &self->rig, &held);
}

static void *show_until_refused(void *holder)
{
	const struct holder *held = holder;
	long ret;

	do
		ret = kms_show(&held->kms, &held->buffer, 0, 0);
	while (!ret);
	return (void *)ret;
}

/* Each holds DRM's locks for a frame, so the others are in the kernel when the device goes. */
TEST_F(life, waiting_modesets_learn_of_an_unbind)
{
	pthread_t threads[8];
	struct holder held;
	void *ret;

	ASSERT_EQ(0, hold(&held));
	for (size_t i = 0; i < ARRAY_SIZE(threads); i++)
		ASSERT_EQ(0, pthread_create(&threads[i], NULL, show_until_refused, &held));
	sleep_ms(50);
	ASSERT_EQ(0, binding_unbind(&sed_binding));
	for (size_t i = 0; i < ARRAY_SIZE(threads); i++) {
		pthread_join(threads[i], &ret);
		EXPECT_EQ(-ENODEV, (long)ret);
	}
	expect_dead_files(_metadata, &self->rig, &held);
}

/*
 * The overlay that goes is the one that enabled the node. DRM keeps a device, and
 * so its node, until the last close, and the kernel leaks a node removed before that.
 */
TEST_F(life, files_outlive_the_overlay)
{
	struct holder held;
	int enabling;

	ASSERT_LE(0, overlay_apply("&{/panel0-lcd} { status = \"disabled\"; };"));
	enabling = overlay_apply("&{/panel0-lcd} { status = \"okay\"; };");
	ASSERT_EQ(0, hold(&held));
	ASSERT_EQ(0, overlay_remove(enabling));
	EXPECT_FALSE(file_exists(sed_device_dir(&self->rig.model)));
	expect_dead_files(_metadata, &self->rig, &held);
}

TEST_F(life, unload_is_refused_while_a_buffer_is_mapped)
{
	int fb = open("/dev/fb0", O_RDWR);
	void *pixels = mmap(NULL, FB_BYTES, PROT_READ | PROT_WRITE, MAP_SHARED, fb, 0);

	ASSERT_NE(MAP_FAILED, pixels);
	close(fb);
	EXPECT_EQ(-EWOULDBLOCK, module_unload("sed1335"));
	EXPECT_EQ(0, store(pixels, 0));
	munmap(pixels, FB_BYTES);
	EXPECT_EQ(0, module_unload("sed1335"));
}

static void *unload_when_free(void *unloaded)
{
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 99 });
	while (syscall(SYS_delete_module, "sed1335", O_NONBLOCK) && errno == EWOULDBLOCK)
		sleep_us(board_is_debug() ? 200 : 20);
	*(bool *)unloaded = !file_exists("/sys/module/sed1335");
	return NULL;
}

/* That close frees the device, and uses the module's code and tables to do so. */
TEST_F(life, unload_waits_for_the_last_close_to_end)
{
	int fb = open("/dev/fb0", O_RDWR);
	bool unloaded = false;
	pthread_t unloader;
	cpu_set_t one_cpu;

	CPU_ZERO(&one_cpu);
	CPU_SET(0, &one_cpu);
	ASSERT_EQ(0, sched_setaffinity(0, sizeof(one_cpu), &one_cpu));
	ASSERT_EQ(0, binding_unbind(&sed_binding));
	ASSERT_EQ(0, pthread_create(&unloader, NULL, unload_when_free, &unloaded));
	sleep_ms(1);
	EXPECT_FALSE(unloaded);
	close(fb);
	pthread_join(unloader, NULL);
	EXPECT_TRUE(unloaded);
}

TEST_F(life, unload_under_a_text_writer)
{
	struct writers *running = writers_start(&writers[2], 1);

	sleep_ms(50);
	EXPECT_EQ(0, module_unload("sed1335"));
	sleep_ms(100);
	EXPECT_STREQ("", writers_stop(running));
	EXPECT_EQ(0, model_state(SED, "supply_on"));
}

TEST_F_TIMEOUT(life, suspend_under_writers, 120)
{
	struct writers *running = writers_start(writers, ARRAY_SIZE(writers));
	struct sed_rig *rig = &self->rig;

	for (int i = 0; i < 3; i++) {
		sleep_ms(40);
		EXPECT_EQ(0, board_suspend());
	}
	EXPECT_STREQ("", writers_stop(running));
	ASSERT_EQ(0, sed_print(rig, "\f\e[Lc") ?: sed_open(rig));
	EXPECT_TRUE(sed_shows_noise(rig));
}

static atomic_bool stop_rebinding;

static void *rebind(void *cycles)
{
	while (!stop_rebinding && !binding_unbind(&sed_binding) && !binding_bind(&sed_binding))
		++*(atomic_int *)cycles;
	return NULL;
}

TEST_F_TIMEOUT(life, suspend_meets_unbind_and_probe, 120)
{
	struct writers *running = writers_start(writers, 3);
	struct sed_rig *rig = &self->rig;
	pthread_t rebinder;
	atomic_int cycles = 0;

	ASSERT_EQ(0, pthread_create(&rebinder, NULL, rebind, &cycles));
	/* Each suspend stops the rebinder, so how many the cycles need is up to chance. */
	for (int i = 0; i < 4 || (cycles < 2 && i < 10); i++) {
		sleep_us(rng_below(&rig->rng, 20000));
		EXPECT_EQ(0, board_suspend());
	}
	stop_rebinding = true;
	pthread_join(rebinder, NULL);
	EXPECT_STREQ("", writers_stop(running));
	EXPECT_LT(1, (int)cycles);
	ASSERT_EQ(0, binding_unbind(&sed_binding) ?: binding_bind(&sed_binding) ?: sed_open(rig));
	EXPECT_TRUE(sed_shows_noise(rig));
}

TEST_F_TIMEOUT(life, two_hundred_rebinds_under_writers, 600)
{
	struct sed_rig *rig = &self->rig;

	EXPECT_STREQ("", rebind_under_writers(&sed_binding, 200, writers, ARRAY_SIZE(writers)));
	ASSERT_EQ(0, binding_unbind(&sed_binding) ?: binding_bind(&sed_binding));
	ASSERT_EQ(0, sed_open(rig));
	EXPECT_TRUE(sed_shows_noise(rig));
}

TEST(gpio_controller_unbound_under_writers)
{
	const struct binding controller = { "platform", "sim-gpio", "sim-gpio2" };
	static struct sed_rig rig = {
		.model = { .width = WIDTH, .height = HEIGHT, .gpio = "gpio2" },
	};
	struct writers *running;

	signal(SIGBUS, on_sigbus);
	ASSERT_EQ(0, sed_start(&rig, ""));
	close(rig.fb);
	running = writers_start(writers, 3);
	sleep_ms(100);
	EXPECT_EQ(0, binding_unbind(&controller));
	EXPECT_FALSE(binding_is_bound(&sed_binding));
	sleep_ms(200);
	EXPECT_STREQ("", writers_stop(running));

	EXPECT_EQ(0, binding_bind(&controller));
	EXPECT_STREQ("", board_reset());
}

TEST_HARNESS_MAIN
