// SPDX-License-Identifier: GPL-2.0
/* The SED1335 through /dev/dri/cardN. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/udmabuf.h>
#include <sched.h>
#include <sys/ioctl.h>

#include "kselftest_harness.h"
#include "lib/kms.h"
#include "lib/sed_rig.h"

FIXTURE(card) {
	struct sed_rig rig;
	struct kms kms;
};

FIXTURE_SETUP(card)
{
	self->rig.model = (struct sed_model){ SED_SMALL };
	ASSERT_EQ(0, sed_start(&self->rig, ""));
	ASSERT_EQ(0, kms_init(&self->kms, open(sed_card_node(&self->rig), O_RDWR)));
}

FIXTURE_TEARDOWN(card)
{
	close(self->kms.fd);
	EXPECT_STREQ("", sed_stop(&self->rig));
}

/* A buffer of the panel's size, holding a new picture. */
static int noise_buffer(struct sed_rig *rig, const struct kms *kms, struct kms_buffer *buffer,
			uint32_t format, unsigned int bpp)
{
	int ret = kms_create_buffer(kms, buffer, 64, 32, format, bpp);

	if (ret)
		return ret;
	sed_scramble(rig);
	sed_render(rig, buffer->pixels, bpp, buffer->pitch);
	/* In R1, a set bit is light. */
	for (size_t i = 0; bpp == 1 && i < buffer->size; i++)
		((uint8_t *)buffer->pixels)[i] ^= 0xff;
	return 0;
}

static void drop(const struct kms_buffer *buffer)
{
	munmap(buffer->pixels, buffer->size);
}

TEST_F(card, shows_each_format)
{
	static const struct { uint32_t format; unsigned int bpp; } formats[] = {
		{ DRM_FORMAT_XRGB8888, 32 }, { DRM_FORMAT_RGB565, 16 }, { DRM_FORMAT_R1, 1 },
	};
	struct kms_buffer buffer;

	for (size_t i = 0; i < ARRAY_SIZE(formats); i++) {
		ASSERT_EQ(0, noise_buffer(&self->rig, &self->kms, &buffer, formats[i].format,
					  formats[i].bpp));
		ASSERT_EQ(0, kms_show(&self->kms, &buffer, 0, 0));
		EXPECT_TRUE(sed_shows(&self->rig)) TH_LOG("at %u bits", formats[i].bpp);
		drop(&buffer);
	}
}

TEST_F(card, takes_only_the_damage_clips)
{
	const struct drm_clip_rect clips[] = { { 8, 2, 24, 4 }, { 56, 30, 64, 32 } };
	struct sed_rig *rig = &self->rig;
	struct kms_buffer buffer;

	ASSERT_EQ(0, noise_buffer(&self->rig, &self->kms, &buffer, DRM_FORMAT_XRGB8888, 32));
	ASSERT_EQ(0, kms_show(&self->kms, &buffer, 0, 0));
	memset(buffer.pixels, 0, buffer.size);
	ASSERT_EQ(0, kms_dirty(&self->kms, &buffer, clips, ARRAY_SIZE(clips)));

	for (const struct drm_clip_rect *clip = clips; clip < clips + ARRAY_SIZE(clips); clip++)
		for (unsigned int y = clip->y1; y < clip->y2; y++)
			for (unsigned int x = clip->x1; x < clip->x2; x++)
				sed_set_pixel(rig, x, y, true);
	EXPECT_TRUE(sed_shows(rig));
	drop(&buffer);
}

/* Each of a few clips is converted, but many cost one picture: the one that holds them all. */
TEST_F(card, merges_a_flood_of_damage_clips)
{
	struct drm_clip_rect clips[DRM_MODE_FB_DIRTY_MAX_CLIPS];
	struct sed_rig *rig = &self->rig;
	struct kms_buffer buffer;

	for (size_t i = 0; i < ARRAY_SIZE(clips); i++)
		clips[i] = (struct drm_clip_rect){ 0, i % 2 * 9, 64, i % 2 * 9 + 1 };
	ASSERT_EQ(0, noise_buffer(rig, &self->kms, &buffer, DRM_FORMAT_XRGB8888, 32));
	ASSERT_EQ(0, kms_show(&self->kms, &buffer, 0, 0));
	memset(buffer.pixels, 0, buffer.size);
	ASSERT_EQ(0, kms_dirty(&self->kms, &buffer, clips, ARRAY_SIZE(clips)));
	memset(rig->picture, 0xff, 10 * 8);
	EXPECT_TRUE(sed_shows(rig));
	drop(&buffer);
}

TEST_F(card, text_comes_back_after_a_program_with_the_emulation_off)
{
	struct sed_rig *rig = &self->rig;
	struct kms_buffer buffer;

	close(self->kms.fd);
	close(rig->fb);
	rig->fb = 0;
	ASSERT_EQ(0, binding_unbind(&sed_binding) ?: file_puts(FBDEV_EMULATION, "0"));
	EXPECT_EQ(0, binding_bind(&sed_binding));
	EXPECT_EQ(0, file_puts(FBDEV_EMULATION, "1"));
	EXPECT_STREQ("", sed_fb_node(rig));

	ASSERT_EQ(0, kms_init(&self->kms, open(sed_card_node(rig), O_RDWR)));
	ASSERT_EQ(0, noise_buffer(rig, &self->kms, &buffer, DRM_FORMAT_XRGB8888, 32));
	ASSERT_EQ(0, kms_show(&self->kms, &buffer, 0, 0) ?: sed_print(rig, "text"));
	drop(&buffer);
	close(self->kms.fd);
	self->kms.fd = -1;

	EXPECT_STREQ("text    ", sed_glass_text(&rig->model, 0));
	ASSERT_EQ(0, sed_print(rig, "\f"));
	memset(rig->picture, 0, sizeof(rig->picture));
	EXPECT_TRUE(sed_shows(rig));
}

TEST_F(card, flip_event_comes_with_the_picture)
{
	struct kms_buffer buffer;

	for (int i = 0; i < 3; i++) {
		ASSERT_EQ(0, noise_buffer(&self->rig, &self->kms, &buffer,
					  DRM_FORMAT_XRGB8888, 32));
		ASSERT_EQ(0, kms_flip(&self->kms, &buffer));
		EXPECT_TRUE(sed_shows(&self->rig));
		drop(&buffer);
	}
}

/* A flip's worker may still be running at the next commit, and at the unloading. */
TEST_F(card, commit_on_the_heels_of_a_flip)
{
	struct kms_buffer buffer;

	ASSERT_EQ(0, noise_buffer(&self->rig, &self->kms, &buffer, DRM_FORMAT_XRGB8888, 32));
	/* So as to preempt that worker whenever it wakes us. */
	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 1 }));
	for (int i = 0; i < 10; i++) {
		ASSERT_EQ(0, kms_flip(&self->kms, &buffer));
		ASSERT_EQ(0, kms_show(&self->kms, &buffer, 0, 0));
	}
	EXPECT_TRUE(sed_shows(&self->rig));
	drop(&buffer);
}

TEST_F(card, pans_over_a_larger_buffer)
{
	struct sed_rig *rig = &self->rig;
	struct kms_buffer buffer;

	ASSERT_EQ(0, kms_create_buffer(&self->kms, &buffer, 100, 50, DRM_FORMAT_XRGB8888, 32));
	sed_scramble(rig);
	sed_render(rig, buffer.pixels + 18 * buffer.pitch + 35 * 4, 32, buffer.pitch);
	ASSERT_EQ(0, kms_show(&self->kms, &buffer, 35, 18));
	EXPECT_TRUE(sed_shows(rig));
	EXPECT_EQ(-ENOSPC, kms_show(&self->kms, &buffer, 37, 18));
	drop(&buffer);
}

TEST_F(card, refuses_what_it_cannot_show)
{
	struct kms_buffer buffer;
	int ret;

	/* Older kernels refuse a format only when it is shown. */
	ret = kms_create_buffer(&self->kms, &buffer, 64, 32, DRM_FORMAT_RGB888, 24);
	if (!ret) {
		ret = kms_show(&self->kms, &buffer, 0, 0);
		drop(&buffer);
	}
	EXPECT_EQ(-EINVAL, ret);

	ASSERT_EQ(0, kms_create_buffer(&self->kms, &buffer, 64, 32, DRM_FORMAT_XRGB8888, 32));
	self->kms.mode.vdisplay = 16;
	EXPECT_EQ(-EINVAL, kms_show(&self->kms, &buffer, 0, 0));
	EXPECT_TRUE(sed_shows(&self->rig));
	drop(&buffer);
}

TEST_F(card, small_buffer_can_be_made_but_not_shown)
{
	static const unsigned int sizes[][2] = { { 1, 1 }, { 63, 32 }, { 64, 31 } };
	struct kms_buffer buffer;

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		ASSERT_EQ(0, kms_create_buffer(&self->kms, &buffer, sizes[i][0], sizes[i][1],
					       DRM_FORMAT_XRGB8888, 32));
		EXPECT_EQ(-ENOSPC, kms_show(&self->kms, &buffer, 0, 0));
		drop(&buffer);
	}
	EXPECT_TRUE(sed_shows(&self->rig));
}

TEST_F(card, takes_a_mode_only_at_a_believable_rate)
{
	static const struct { uint32_t clock; uint16_t htotal, vtotal, vscan; int ret; } modes[] = {
		{ INT_MAX, 64, 32, 0, -EINVAL },
		/* The pixels in a frame come to 2^32. */
		{ 200, 32768, 32768, 4, -EINVAL },
		{ 1, 1000, 1000, 4, -EINVAL },
		/* 60 Hz, with margins. */
		{ 192, 80, 40, 0, 0 },
	};
	struct drm_mode_modeinfo *mode = &self->kms.mode;
	struct kms_buffer buffer;

	ASSERT_EQ(0, noise_buffer(&self->rig, &self->kms, &buffer, DRM_FORMAT_XRGB8888, 32));
	for (size_t i = 0; i < ARRAY_SIZE(modes); i++) {
		mode->clock = modes[i].clock;
		mode->htotal = modes[i].htotal;
		mode->vtotal = modes[i].vtotal;
		mode->vscan = modes[i].vscan;
		EXPECT_EQ(modes[i].ret, kms_show(&self->kms, &buffer, 0, 0)) TH_LOG("mode %zu", i);
	}
	EXPECT_TRUE(sed_shows(&self->rig));
	drop(&buffer);
}

TEST_F(card, plane_may_have_a_buffer_while_the_crtc_is_off)
{
	struct drm_set_client_cap all_planes = { DRM_CLIENT_CAP_UNIVERSAL_PLANES, 1 };
	struct kms *kms = &self->kms;
	struct drm_mode_crtc off = { .crtc_id = kms->crtc };
	struct drm_mode_set_plane plane = {
		.crtc_id = kms->crtc, .crtc_w = 64, .crtc_h = 32,
		.src_w = 64 << 16, .src_h = 32 << 16,
	};
	struct drm_mode_get_plane_res planes = { (uintptr_t)&plane.plane_id, 1 };
	struct kms_buffer buffer;

	ASSERT_EQ(0, noise_buffer(&self->rig, kms, &buffer, DRM_FORMAT_XRGB8888, 32));
	plane.fb_id = buffer.fb;
	ASSERT_EQ(0, kms_request(kms, DRM_IOCTL_SET_CLIENT_CAP, &all_planes) ?:
		     kms_request(kms, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes) ?:
		     kms_request(kms, DRM_IOCTL_MODE_SETCRTC, &off));
	EXPECT_EQ(0, kms_request(kms, DRM_IOCTL_MODE_SETPLANE, &plane));
	EXPECT_EQ(0, model_state(SED, "lit"));

	ASSERT_EQ(0, kms_show(kms, &buffer, 0, 0));
	EXPECT_TRUE(sed_shows(&self->rig));
	drop(&buffer);
}

static bool framebuffer_lives(uint32_t fb)
{
	return !shell("grep -qF 'framebuffer[%u]' /sys/kernel/debug/dri/0/framebuffer", fb);
}

TEST_F(card, framebuffer_is_freed_after_a_flip_and_its_removal)
{
	struct kms_buffer old, new;

	ASSERT_EQ(0, noise_buffer(&self->rig, &self->kms, &old, DRM_FORMAT_XRGB8888, 32));
	ASSERT_EQ(0, noise_buffer(&self->rig, &self->kms, &new, DRM_FORMAT_XRGB8888, 32));
	ASSERT_EQ(0, kms_show(&self->kms, &old, 0, 0) ?: kms_flip(&self->kms, &new));
	EXPECT_TRUE(framebuffer_lives(old.fb));

	ASSERT_EQ(0, kms_request(&self->kms, DRM_IOCTL_MODE_RMFB, &old.fb));
	EXPECT_FALSE(framebuffer_lives(old.fb));
	EXPECT_TRUE(sed_shows(&self->rig));
	drop(&old);
	drop(&new);
}

/* Show another device's buffer, and then what is drawn in it afterwards. */
static void check_import(struct __test_metadata *_metadata, FIXTURE_DATA(card) * self, int dmabuf)
{
	struct kms_buffer buffer = { .pitch = 64 * 4, .size = 64 * 32 * 4 };
	struct drm_prime_handle prime = { .fd = dmabuf };
	struct sed_rig *rig = &self->rig;

	buffer.pixels = mmap(NULL, buffer.size, PROT_WRITE, MAP_SHARED, dmabuf, 0);
	ASSERT_NE(MAP_FAILED, buffer.pixels);
	ASSERT_EQ(0, kms_request(&self->kms, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime));
	close(dmabuf);
	buffer.handle = prime.handle;
	ASSERT_EQ(0, kms_add_buffer(&self->kms, &buffer, 64, 32, DRM_FORMAT_XRGB8888));

	for (int i = 0; i < 2; i++) {
		sed_scramble(rig);
		sed_render(rig, buffer.pixels, 32, buffer.pitch);
		ASSERT_EQ(0, i ? kms_dirty(&self->kms, &buffer, NULL, 0) :
				 kms_flip(&self->kms, &buffer));
		EXPECT_TRUE(sed_shows(rig));
	}
	drop(&buffer);
}

TEST_F(card, imports_from_another_card)
{
	struct drm_mode_create_dumb dumb = { .width = 64, .height = 32, .bpp = 32 };
	struct drm_prime_handle prime = { .flags = DRM_RDWR };
	int vgem;

	ASSERT_EQ(0, module_load("vgem"));
	vgem = open("/dev/dri/card1", O_RDWR);
	ASSERT_EQ(0, ioctl(vgem, DRM_IOCTL_MODE_CREATE_DUMB, &dumb));
	prime.handle = dumb.handle;
	ASSERT_EQ(0, ioctl(vgem, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime));
	close(vgem);
	check_import(_metadata, self, prime.fd);
}

TEST_F(card, imports_a_programs_own_memory)
{
	struct udmabuf_create create = { memfd_create("", MFD_ALLOW_SEALING), .size = 64 * 32 * 4 };
	int udmabuf = open("/dev/udmabuf", O_RDWR);

	if (!shell("uname -r | grep -q '^6[.]1[.]'"))
		SKIP(return, "Linux 6.1 cannot map a udmabuf for a driver");

	ASSERT_EQ(0, ftruncate(create.memfd, create.size));
	ASSERT_EQ(0, fcntl(create.memfd, F_ADD_SEALS, F_SEAL_SHRINK));
	check_import(_metadata, self, ioctl(udmabuf, UDMABUF_CREATE, &create));
}

TEST_F(card, framebuffer_device_returns_after_a_client)
{
	struct sed_rig *rig = &self->rig;
	struct kms_buffer buffer;

	ASSERT_EQ(0, noise_buffer(&self->rig, &self->kms, &buffer, DRM_FORMAT_XRGB8888, 32));
	ASSERT_EQ(0, kms_show(&self->kms, &buffer, 0, 0));
	drop(&buffer);
	close(self->kms.fd);
	self->kms.fd = -1;

	memset(rig->picture, 0, sizeof(rig->picture));
	EXPECT_TRUE(sed_glass_shows(&rig->model, rig->picture, 200));
	EXPECT_TRUE(sed_shows_noise(rig));
}

TEST_HARNESS_MAIN
