// SPDX-License-Identifier: GPL-2.0
/* The SED1335's vertical blank: what it paces, and what it must not hold up. */
#include <errno.h>
#include <fcntl.h>
#include <linux/elf.h>
#include <pthread.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/kms.h"
#include "lib/sed_rig.h"

#define TURNS	10

/* How many frames TURNS runs of @step take, after one to get in step; -1 if one fails. */
#define frames_for(self, step) ({					\
	uint64_t start_ = 0;						\
	int failed_ = 0;						\
									\
	for (int i_ = 0; i_ <= TURNS; i_++) {				\
		failed_ |= (step);					\
		start_ = start_ ?: now_ns();				\
	}								\
	failed_ ? -1 : frames_since(self, start_);			\
})

FIXTURE(vblank) {
	struct sed_rig rig;
	struct kms kms;
	struct kms_buffer buffer;
	uint64_t frame_ns;
};

static int frames_since(const FIXTURE_DATA(vblank) * self, uint64_t start_ns)
{
	return (now_ns() - start_ns + self->frame_ns / 2) / self->frame_ns;
}

/* Leaves the panel to the framebuffer device. */
static int start(FIXTURE_DATA(vblank) * self, const struct sed_model *model)
{
	const struct drm_mode_modeinfo *mode = &self->kms.mode;
	int ret;

	self->rig.model = *model;
	ret = sed_start(&self->rig, "epson,plain-writes; refresh-interval-ms = <0>;") ?:
	      kms_init(&self->kms, open(sed_card_node(&self->rig), O_RDWR)) ?:
	      kms_request(&self->kms, DRM_IOCTL_DROP_MASTER, NULL);
	if (!ret)
		self->frame_ns = 1000000ULL * mode->htotal * mode->vtotal / mode->clock;
	return ret;
}

/* Takes it for KMS, with a blank picture. */
static int take_over(FIXTURE_DATA(vblank) * self)
{
	const struct drm_mode_modeinfo *mode = &self->kms.mode;
	int ret;

	ret = kms_request(&self->kms, DRM_IOCTL_SET_MASTER, NULL) ?:
	      kms_create_buffer(&self->kms, &self->buffer, mode->hdisplay, mode->vdisplay,
				DRM_FORMAT_R1, 1);
	if (ret)
		return ret;
	memset(self->buffer.pixels, 0xff, self->buffer.size);
	munmap(self->buffer.pixels, self->buffer.size);
	return kms_show(&self->kms, &self->buffer, 0, 0);
}

static void stop(struct __test_metadata *_metadata, FIXTURE_DATA(vblank) * self)
{
	close(self->kms.fd);
	EXPECT_STREQ("", sed_stop(&self->rig));
}

FIXTURE_SETUP(vblank)
{
	ASSERT_EQ(0, start(self, &(struct sed_model){ .width = 16, .height = 64 }));
	ASSERT_EQ(70, self->kms.mode.vrefresh);
}

FIXTURE_TEARDOWN(vblank)
{
	stop(_metadata, self);
}

struct blank {
	unsigned int sequence;
	uint64_t ns;
};

/* Wait for @count more, or with _DRM_VBLANK_EVENT in @flags, ask for an event then. */
static int wait_vblanks(const struct kms *kms, unsigned int count, unsigned int flags,
			struct blank *blank)
{
	union drm_wait_vblank wait = { .request = { _DRM_VBLANK_RELATIVE | flags, count } };
	int ret = kms_request(kms, DRM_IOCTL_WAIT_VBLANK, &wait);

	blank->sequence = wait.reply.sequence;
	blank->ns = wait.reply.tval_sec * 1000000000ULL + wait.reply.tval_usec * 1000;
	return ret;
}

TEST_F(vblank, paces_a_framebuffer_program)
{
	struct sed_rig *rig = &self->rig;

	EXPECT_EQ(TURNS, frames_for(self, sed_sync(rig)));
	if (!board_skips_on_debug("a whole picture in each frame"))
		EXPECT_EQ(TURNS, frames_for(self, !sed_shows_noise(rig)));
	EXPECT_EQ(TURNS, frames_for(self, ioctl(rig->fb, FBIOPAN_DISPLAY, &rig->var)));

	ASSERT_EQ(0, ioctl(rig->fb, FBIOBLANK, FB_BLANK_NORMAL));
	EXPECT_EQ(TURNS, frames_for(self, sed_sync(rig)));
}

static void *count_frames_for_waits(void *fixture)
{
	FIXTURE_DATA(vblank) * self = fixture;

	return (void *)(long)frames_for(self, sed_sync(&self->rig));
}

/* Reading the mode takes the lock that the console needs to switch or to blank. */
TEST_F(vblank, each_of_several_waiters_gets_every_one)
{
	pthread_t waiters[3];
	void *frames;

	for (size_t i = 0; i < ARRAY_SIZE(waiters); i++)
		ASSERT_EQ(0, pthread_create(&waiters[i], NULL, count_frames_for_waits, self));
	sleep_ms(20);
	EXPECT_EQ(0, frames_for(self, ioctl(self->rig.fb, FBIOGET_VSCREENINFO, &self->rig.var)));
	for (size_t i = 0; i < ARRAY_SIZE(waiters); i++) {
		pthread_join(waiters[i], &frames);
		EXPECT_EQ(TURNS, (long)frames);
	}
}

/* A whole program for 32-bit Arm: exit(-ioctl(0, FBIO_WAITFORVSYNC, sp)). */
static const struct program32 {
	struct elf32_hdr header;
	struct elf32_phdr segment;
	uint32_t code[9];
} wait_in_32_bits = {
	.header = {
		.e_ident = ELFMAG "\1\1\1", .e_type = ET_EXEC, .e_machine = EM_ARM,
		.e_version = EV_CURRENT, .e_flags = 0x05000000 /* EABI 5 */,
		.e_entry = 0x10000 + offsetof(struct program32, code),
		.e_phoff = sizeof(struct elf32_hdr),
		.e_phentsize = sizeof(struct elf32_phdr), .e_phnum = 1,
	},
	.segment = {
		.p_type = PT_LOAD, .p_vaddr = 0x10000, .p_flags = PF_R | PF_X,
		.p_filesz = sizeof(struct program32), .p_memsz = sizeof(struct program32),
	},
	.code = {
		0xe3a00000,	/* mov r0, #0 */
		0xe3041620,	/* movw r1, #0x4620 */
		0xe3441004,	/* movt r1, #0x4004 */
		0xe1a0200d,	/* mov r2, sp */
		0xe3a07036,	/* mov r7, #__NR_ioctl */
		0xef000000,	/* svc 0 */
		0xe2600000,	/* rsb r0, r0, #0 */
		0xe3a07001,	/* mov r7, #__NR_exit */
		0xef000000,	/* svc 0 */
	},
};

TEST_F(vblank, a_32_bit_program_can_wait)
{
	ASSERT_LT(0, file_write("/tmp/wait", &wait_in_32_bits, sizeof(wait_in_32_bits)));
	EXPECT_EQ(0, shell("chmod +x /tmp/wait && /tmp/wait <%s", sed_fb_node(&self->rig)));
	ASSERT_EQ(0, take_over(self));
	EXPECT_EQ(EBUSY, shell("/tmp/wait <%s", sed_fb_node(&self->rig)));
}

TEST_F(vblank, paces_a_kms_program)
{
	const struct drm_clip_rect clip = { 0, 0, 8, 8 };
	struct kms *kms = &self->kms;
	struct blank blank;

	/* A mode of the program's own, at half the rate, changes nothing. */
	kms->mode.clock /= 2;
	ASSERT_EQ(0, take_over(self));
	EXPECT_EQ(TURNS, frames_for(self, kms_flip(kms, &self->buffer)));
	EXPECT_EQ(TURNS, frames_for(self, kms_show(kms, &self->buffer, 0, 0)));
	EXPECT_EQ(TURNS, frames_for(self, wait_vblanks(kms, 1, 0, &blank)));
	EXPECT_GT(TURNS / 2, frames_for(self, kms_dirty(kms, &self->buffer, &clip, 1)));
	EXPECT_EQ(-EBUSY, sed_sync(&self->rig));
}

TEST_F(vblank, events_tell_which_blank_they_came_at)
{
	struct kms *kms = &self->kms;
	struct blank first, asked;

	ASSERT_EQ(0, take_over(self) ?: wait_vblanks(kms, 1, 0, &first));
	ASSERT_EQ(0, wait_vblanks(kms, 7, _DRM_VBLANK_EVENT, &asked));
	ASSERT_EQ(0, kms_flip(kms, &self->buffer));
	EXPECT_EQ(first.sequence + 1, kms->event.sequence);

	ASSERT_EQ(0, kms_read_event(kms, DRM_EVENT_VBLANK));
	EXPECT_EQ(first.sequence + 7, kms->event.sequence);
	EXPECT_EQ(7, frames_since(self, first.ns));
}

TEST_F(vblank, are_counted_while_nobody_waits)
{
	struct blank before, after;

	ASSERT_EQ(0, wait_vblanks(&self->kms, 1, 0, &before));
	sleep_us((1000 * self->frame_ns + self->frame_ns / 4) / 1000);
	ASSERT_EQ(0, wait_vblanks(&self->kms, 0, 0, &after));
	EXPECT_EQ(before.sequence + 1000, after.sequence);
	EXPECT_GE(1000, llabs((long long)(after.ns - before.ns - 1000 * self->frame_ns)));
}

TEST_F(vblank, stop_while_the_panel_is_off_and_go_on_after)
{
	struct kms *kms = &self->kms;
	struct blank before, after;

	ASSERT_EQ(0, wait_vblanks(kms, 0, 0, &before));
	ASSERT_EQ(0, wait_vblanks(kms, 100000, _DRM_VBLANK_EVENT, &after));
	ASSERT_EQ(0, ioctl(self->rig.fb, FBIOBLANK, FB_BLANK_NORMAL));
	EXPECT_EQ(0, kms_read_event(kms, DRM_EVENT_VBLANK));
	EXPECT_EQ(-EINVAL, wait_vblanks(kms, 0, 0, &after));

	ASSERT_EQ(0, ioctl(self->rig.fb, FBIOBLANK, FB_BLANK_UNBLANK) ?: board_suspend());
	ASSERT_EQ(0, wait_vblanks(kms, 1, 0, &after));
	EXPECT_LT(before.sequence, after.sequence);
	EXPECT_GE(before.sequence + frames_since(self, before.ns) + 2, after.sequence);
}

TEST_F(vblank, unbind_answers_whoever_waits)
{
	struct blank blank;

	ASSERT_EQ(0, wait_vblanks(&self->kms, 100000, _DRM_VBLANK_EVENT, &blank));
	ASSERT_EQ(0, binding_unbind(&sed_binding));
	EXPECT_EQ(0, kms_read_event(&self->kms, DRM_EVENT_VBLANK));
}

static long long interrupts(void)
{
	char stat[4096] = "";

	file_read("/proc/stat", stat, sizeof(stat) - 1);
	return atoll(strstr(stat, "intr ") + strlen("intr "));
}

static long long interrupts_in_five_seconds(void)
{
	long long before = interrupts();

	sleep_ms(5000);
	return interrupts() - before;
}

TEST_F(vblank, wake_nobody_on_an_idle_panel)
{
	struct blank blank;

	/* Let the probe's aftermath pass. */
	sleep_ms(10000);
	ASSERT_EQ(0, wait_vblanks(&self->kms, 5 * 70, _DRM_VBLANK_EVENT, &blank));
	EXPECT_LE(5 * 69, interrupts_in_five_seconds());
	EXPECT_GT(70, interrupts_in_five_seconds());
}

/* Several writes in a frame, each of which must be on the glass before the next. */
TEST_F(vblank, do_not_hold_a_write_up)
{
	struct sed_rig *rig = &self->rig;
	const unsigned int parts = 10;

	if (board_is_debug())
		SKIP(return, "the debug kernel is too slow for this");

	for (unsigned int y = 0; y < 2 * parts; y++) {
		ASSERT_EQ(4, pwrite(rig->fb, "\0\0\0", 4, y * rig->fix.line_length));
		sleep_us(self->frame_ns / parts / 1000);
		sed_set_pixel(rig, 0, y, true);
		EXPECT_TRUE(sed_shows(rig));
	}
}

/* DRM's own waits give up after 100 ms, with a warning. */
TEST_F(vblank, may_be_slower_than_ten_a_second)
{
	const struct sed_model slow = { .width = 352, .height = 256, .clock_hz = 1000000 };

	stop(_metadata, self);
	ASSERT_EQ(0, start(self, &slow));
	ASSERT_EQ(9, self->kms.mode.vrefresh);
	EXPECT_EQ(TURNS, frames_for(self, sed_sync(&self->rig)));
	ASSERT_EQ(0, take_over(self));
	EXPECT_EQ(TURNS, frames_for(self, kms_flip(&self->kms, &self->buffer)));
}

TEST_HARNESS_MAIN
