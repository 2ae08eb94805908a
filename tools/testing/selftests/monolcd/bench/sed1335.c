// SPDX-License-Identifier: GPL-2.0
/*
 * Play each scene through /dev/fb0. Compare the time that a frame takes with that of
 * plain writes, and the writes with what other drivers' policies would take.
 * Documentation/benchmarks/sed1335.rst explains the figures.
 */
#include <fcntl.h>
#include <glob.h>
#include <math.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <unistd.h>

#include "lib/kms.h"
#include "sed1335.h"

/* Where "make bench SCENES=dir" puts that folder. */
#define GIVEN_SCENES	"/scenes"

/* CSRW, its address, and MWRITE. */
#define RUN_OPENING	4
#define U8G2_BAND_ROWS	8
#define U8G2_BAND_WRITES 354

/* The driver's memory is in pieces of this size or more, and the DRM core's in smaller ones. */
#define LARGE_ALLOCATION 2048

#define CLIP_SIDE	16
#define CLIPS		50

enum peer { U8G2, RECTANGLE, GRAPHLCD, SERDISPLIB, LCDPROC, PEERS };

static const char *const peer_names[PEERS] = {
	"u8g2", "rectangle", "graphlcd", "serdisplib", "LCDproc"
};

/* Times are from the system call. All conversion and planning comes before the first write. */
struct update {
	double writes, first_write_ms, last_write_ms;
};

/* Means for a frame. */
struct scene_result {
	double peer[PEERS];
	struct update update;
};

static unsigned int by_bands(const uint8_t *old, const uint8_t *new)
{
	unsigned int writes = 0;

	for (int at = 0; at < FRAME_SIZE; at += U8G2_BAND_ROWS * COLUMNS)
		if (memcmp(old + at, new + at, U8G2_BAND_ROWS * COLUMNS))
			writes += U8G2_BAND_WRITES;
	return writes;
}

static unsigned int by_rectangle(const uint8_t *old, const uint8_t *new)
{
	int left = COLUMNS, right = 0, top = HEIGHT, bottom = 0;

	for (int at = 0; at < FRAME_SIZE; at++) {
		if (old[at] == new[at])
			continue;
		left = MIN(left, at % COLUMNS);
		right = MAX(right, at % COLUMNS + 1);
		top = MIN(top, at / COLUMNS);
		bottom = at / COLUMNS + 1;
	}

	if (!bottom)
		return 0;
	/* A run for each row, or one over whole rows. */
	return MIN((bottom - top) * (RUN_OPENING + right - left),
		   RUN_OPENING + (bottom - top) * COLUMNS);
}

static unsigned int by_runs(const uint8_t *old, const uint8_t *new, int longest_gap)
{
	int writes = 0, last = -FRAME_SIZE;

	for (int at = 0; at < FRAME_SIZE; at++) {
		if (old[at] == new[at])
			continue;
		writes += at - last - 1 <= longest_gap ? at - last : RUN_OPENING + 1;
		last = at;
	}
	return writes;
}

static void add_peers(double *peer, const uint8_t *old, const uint8_t *new)
{
	unsigned int serdisplib = by_runs(old, new, 2);

	peer[U8G2] += by_bands(old, new);
	peer[RECTANGLE] += by_rectangle(old, new);
	peer[GRAPHLCD] += by_runs(old, new, 0);
	/* It starts each update with CSRDIR. */
	peer[SERDISPLIB] += serdisplib ? serdisplib + 1 : 0;
	peer[LCDPROC] += by_runs(old, new, 3);
}

static struct update finish_update(uint64_t start)
{
	struct model_state state;
	struct update update = {};

	model_state_read(SED, &state);
	update.writes = model_state_value(&state, "writes");
	if (update.writes) {
		update.first_write_ms = (model_state_value(&state, "first_write_ns") - start) / 1e6;
		update.last_write_ms = (model_state_value(&state, "last_write_ns") - start) / 1e6;
	}

	check_glass();
	return update;
}

static struct update write_picture(void)
{
	static uint32_t pixels[WIDTH * HEIGHT];
	uint64_t start;

	sed_render(&rig, pixels, 32, WIDTH * sizeof(*pixels));
	model_zero(SED);

	start = now_ns();
	if (pwrite(rig.fb, pixels, sizeof(pixels), 0) != sizeof(pixels))
		err(1, "writing a frame");
	check(sed_sync(&rig), "waiting for the glass");
	return finish_update(start);
}

/* Each scene has a freshly probed driver, so that none inherits a layout from another. */
static struct scene_result play(const char *path, const char *properties)
{
	struct scene_result result = {};
	FILE *file = open_scene(path);
	uint8_t previous[FRAME_SIZE];
	int frames;

	start_panel(properties);
	read_frame(file, path);
	write_picture();
	memcpy(previous, rig.picture, FRAME_SIZE);

	for (frames = 0; read_frame(file, path); frames++) {
		struct update update = write_picture();

		add_peers(result.peer, previous, rig.picture);
		memcpy(previous, rig.picture, FRAME_SIZE);
		result.update.writes += update.writes;
		result.update.first_write_ms += update.first_write_ms;
		result.update.last_write_ms += update.last_write_ms;
	}
	if (!result.update.writes)
		errx(1, "%s needs two frames that differ", basename(path));
	stop_panel();
	fclose(file);

	for (int peer = 0; peer < PEERS; peer++)
		result.peer[peer] /= frames;
	result.update.writes /= frames;
	result.update.first_write_ms /= frames;
	result.update.last_write_ms /= frames;
	return result;
}

static double best_peer(const struct scene_result *result)
{
	double best = INFINITY;

	for (int peer = 0; peer < PEERS; peer++)
		best = fmin(best, result->peer[peer]);
	return best;
}

/* fbdev damages whole rows, so only a DRM client can send a small clip. */
static double worst_clip_ms(void)
{
	struct kms_buffer buffer;
	double worst = 0;
	struct kms kms;

	start_panel("");
	check(kms_init(&kms, open(sed_card_node(&rig), O_RDWR)) ?:
	      kms_create_buffer(&kms, &buffer, WIDTH, HEIGHT, DRM_FORMAT_XRGB8888, 32),
	      "making a buffer");
	sed_render(&rig, buffer.pixels, 32, buffer.pitch);
	check(kms_show(&kms, &buffer, 0, 0), "setting the mode");

	for (int i = 0; i < CLIPS; i++) {
		int left = rng_below(&rig.rng, WIDTH - CLIP_SIDE);
		int top = rng_below(&rig.rng, HEIGHT - CLIP_SIDE);
		struct drm_clip_rect clip = { left, top, left + CLIP_SIDE, top + CLIP_SIDE };
		uint64_t start;

		for (int y = clip.y1; y < clip.y2; y++)
			for (int x = clip.x1; x < clip.x2; x++)
				sed_set_pixel(&rig, x, y, rng_below(&rig.rng, 2));
		sed_render(&rig, buffer.pixels, 32, buffer.pitch);
		model_zero(SED);

		start = now_ns();
		check(kms_dirty(&kms, &buffer, &clip, 1), "sending a clip");
		worst = fmax(worst, finish_update(start).first_write_ms);
	}

	munmap(buffer.pixels, buffer.size);
	close(kms.fd);
	stop_panel();
	return worst;
}

static long long large_allocations(void)
{
	return atoll(shell_output("awk '/^kmalloc/ && $4 >= %d { bytes += $2 * $4 }\n"
				  "/^VmallocUsed/ { bytes += $2 * 1024 }\n"
				  "END { print bytes }' /proc/slabinfo /proc/meminfo",
				  LARGE_ALLOCATION));
}

/* What the kernel gets back when a driver with no fbdev, and so no framebuffer, is unbound. */
static void measure_memory(double *large_kib, double *all_kib)
{
	struct binding binding;

	file_puts(FBDEV_EMULATION, "0");
	check(sed_add_model(&rig.model) ?: sed_start_driver(&rig, ""), "starting the panel");
	check(binding_find(&binding, "platform", "sed1335"), "finding the device");
	if (*sed_fb_node(&rig))
		errx(1, "fbdev emulation cannot be turned off");

	*all_kib = kernel_memory() / 1024.0;
	*large_kib = large_allocations() / 1024.0;
	check(binding_unbind(&binding), "unbinding");
	*all_kib -= kernel_memory() / 1024.0;
	*large_kib -= large_allocations() / 1024.0;

	stop_panel();
	file_puts(FBDEV_EMULATION, "1");
}

static void play_folder(const char *title, const char *folder, bool headline)
{
	double log_ms = 0, log_plain_ms = 0, log_saving = 0, worst = 0;
	glob_t scenes;
	size_t count;

	if (glob(format("%s/*.pbm.gz", folder), 0, NULL, &scenes))
		errx(1, "there are no scenes in %s", folder);
	count = scenes.gl_pathc;

	printf("\n%-13s%25s%18s\n", "", "ms to the last write", "ms to the first");
	printf("%-13s%8s%8s%9s%10s%8s%9s", title, "sed1335", "plain", "of plain", "sed1335",
	       "plain", "writes");
	for (int peer = 0; peer < PEERS; peer++)
		printf("%11s", peer_names[peer]);
	printf("%10s\n", "best/ours");

	for (size_t i = 0; i < count; i++) {
		const char *path = scenes.gl_pathv[i], *name = basename(path);
		struct update plain = play(path, "epson,plain-writes;").update;
		struct scene_result result = play(path, "");
		struct update ours = result.update;
		double saving = best_peer(&result) / ours.writes;

		log_ms += log(ours.last_write_ms) / count;
		log_plain_ms += log(plain.last_write_ms) / count;
		log_saving += log(saving) / count;
		worst = fmax(worst, ours.last_write_ms / plain.last_write_ms);

		printf("%-13.*s%8.2f%8.2f%9.2f%10.2f%8.2f%9.0f",
		       (int)(strlen(name) - strlen(".pbm.gz")), name, ours.last_write_ms,
		       plain.last_write_ms, ours.last_write_ms / plain.last_write_ms,
		       ours.first_write_ms, plain.first_write_ms, ours.writes);
		for (int peer = 0; peer < PEERS; peer++)
			printf("%11.0f", result.peer[peer]);
		printf("%10.2f\n", saving);
	}

	if (headline) {
		printf("write() to the glass: geometric mean %.2f ms, and %.2f ms with plain\n",
		       exp(log_ms), exp(log_plain_ms));
		printf("the worst scene takes %.2f of plain's time\n", worst);
		printf("writes, best/ours: geometric mean %.2f\n", exp(log_saving));
	}
	globfree(&scenes);
}

int main(void)
{
	double clip_ms, large_kib, all_kib;

	setlinebuf(stdout);
	printf("SED1335, 320x240: guest time from write(), and bus writes, as means for a frame\n");
	printf("The peers' figures are computed from their policies, not measured.\n");
	if (!access(GIVEN_SCENES, F_OK)) {
		play_folder("Scene", GIVEN_SCENES, true);
		return 0;
	}

	clip_ms = worst_clip_ms();
	measure_memory(&large_kib, &all_kib);
	play_folder("Recorded", DATA_DIR "/scenes/recorded", true);
	play_folder("In colour", DATA_DIR "/scenes/colour", false);
	play_folder("Synthetic", DATA_DIR "/scenes/synthetic", false);
	printf("\n16x16 clip, time to the first write, worst of %d: %.2f ms\n", CLIPS, clip_ms);
	printf("memory besides the framebuffer: %.0f KiB, or %.0f KiB with all small objects\n",
	       large_kib, all_kib);
	return 0;
}
