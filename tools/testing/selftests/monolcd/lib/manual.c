// SPDX-License-Identifier: GPL-2.0
#include <ctype.h>
#include <err.h>
#include <glob.h>
#include <string.h>
#include <uchar.h>

#include "kselftest.h"
#include "live_picture.h"
#include "manual.h"

/* A wrong glass is noted here and the script goes on, so that one run saves every picture. */
#define WRONG_GLASS	"/tmp/wrong-glass"
#define PATIENCE_MS	10000
#define TEXT_MAX	16384

/* A custom glyph's code is added to this, which is beyond Unicode. */
#define CUSTOM		0x200000

/* Take one UTF-8 character. The guest has no locale that knows it. */
static char32_t take_utf8(const char **text)
{
	char32_t character = (uint8_t)*(*text)++;
	int more = (character >= 0xc0) + (character >= 0xe0) + (character >= 0xf0);

	if (more)
		character &= 0x3f >> more;
	while (more-- && **text)
		character = character << 6 | (*(*text)++ & 0x3f);
	return character;
}

/* The panel's model gives its codes from 7EH up, and 5CH, as \xNN. */
static char32_t panel_character(unsigned int code)
{
	switch (code) {
	case 0x5c:
		return U'¥';
	case 0x7e:
		return U'→';
	case 0x7f:
		return U'←';
	case 0xa1 ... 0xde:
		return U'｡' + code - 0xa1;
	case 0xdf:
		return U'°';
	default:
		return CUSTOM + code;
	}
}

static char32_t take_cell(enum live_display display, const char **glass)
{
	char32_t character = take_utf8(glass);
	unsigned int code;

	if (character >= U'₀' && character <= U'₇')
		return CUSTOM + character - U'₀';
	if (display == LIVE_SED && character == '\\' && sscanf(*glass, "x%2x", &code) == 1) {
		*glass += strlen("xNN");
		return panel_character(code);
	}
	return character;
}

static const char *read_text(enum live_display display)
{
	if (display == LIVE_SED)
		return file_text(SIM_DIR "/" SED "/text");
	return display == LIVE_KS ? ks_glass() : text_glass(AXE);
}

static bool row_ends(const char *text)
{
	return !*text || *text == '\n';
}

/*
 * Blanks at the end of a row, and blank rows at the end, do not count. A model
 * cannot name a custom glyph, so one may stand for any single character that
 * is not a blank, a digit or a plain letter.
 */
static bool glass_reads(enum live_display display, const char *page)
{
	const char *glass = read_text(display);
	char32_t meanings[256] = {};

	while (*glass || *page) {
		char32_t cell, wanted;

		if (row_ends(glass) && row_ends(page)) {
			glass += !!*glass;
			page += !!*page;
			continue;
		}
		cell = row_ends(glass) ? ' ' : take_cell(display, &glass);
		wanted = row_ends(page) ? ' ' : take_utf8(&page);
		if (cell >= CUSTOM && wanted != ' ' && (wanted > 0x7f || !isalnum(wanted))) {
			if (!meanings[cell - CUSTOM])
				meanings[cell - CUSTOM] = wanted;
			cell = meanings[cell - CUSTOM];
		}
		if (cell != wanted)
			return false;
	}
	return true;
}

static bool check_text(enum live_display display)
{
	static char page[TEXT_MAX];

	if (!fread(page, 1, sizeof(page) - 1, stdin))
		errx(EXIT_FAILURE, "the page does not say what the glass shows");
	live_settle(display);
	if (eventually(glass_reads(display, page), PATIENCE_MS))
		return true;
	printf("The page says:\n%sBut lcd%d reads:\n%s\n", page, display, read_text(display));
	return false;
}

static bool check_picture(enum live_display display, const char *name)
{
	struct live_glass first, last, now;
	char path[256];

	snprintf(path, sizeof(path), DATA_DIR "/pictures/%s", name);
	live_settle(display);
	live_glass_read(display, &first);
	if (live_picture_is(&first, path))
		return true;

	last = first;
	for (int ms = 0; ms < PATIENCE_MS; ms += 100) {
		sleep_ms(100);
		live_glass_read(display, &now);
		if (memcmp(&now, &last, sizeof(now)) && live_picture_is(&now, path))
			return true;
		last = now;
	}

	snprintf(path, sizeof(path), OUT_DIR "/pictures/%s", name);
	shell("mkdir -p $(dirname %s)", path);
	live_picture_save(&first, path);
	printf("The glass is not as in %s. \"make pictures\" takes that picture again.\n", name);
	return false;
}

/* @picture is NULL if the text is on standard input. */
static int check_glass(const char *name, const char *picture)
{
	static const struct {
		const char *name;
		enum live_display display;
	} names[] = {
		{ "lcd0", LIVE_KS }, { "lcd1", LIVE_AXE }, { "lcd2", LIVE_SED }, { "fb0", LIVE_SED }
	};

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		enum live_display display = names[i].display;

		if (strcmp(name, names[i].name))
			continue;
		if (picture ? check_picture(display, picture) : check_text(display))
			return EXIT_SUCCESS;
		return file_puts(WRONG_GLASS, name) ? EXIT_FAILURE : EXIT_SUCCESS;
	}
	errx(EXIT_FAILURE, "the glass must be lcd0, lcd1, lcd2 or fb0, not '%s'", name);
}

/* The script has a session of its own, so that what it leaves running can be ended. */
static bool script_works(const char *script)
{
	int status = shell("rm -rf /tmp/page " WRONG_GLASS "; mkdir /tmp/page; cd /tmp/page; "
			   "setsid sh -ex %s >/tmp/log 2>&1 & wait $!; status=$?; "
			   "kill -9 -$! 2>/dev/null; exit $status", script);

	if (!status && !file_exists(WRONG_GLASS))
		return true;
	shell("sed 's/^/# /' /tmp/log");
	return false;
}

static bool page_works(const char *script, bool slow)
{
	int err = live_start(&(struct live_rig){});
	const char *faults;
	bool works;

	if (!err && slow)
		err = live_add_buttons() ?: live_run_udev();
	if (err)
		ksft_print_msg("cannot connect the displays: %s\n", strerror(-err));
	works = !err && script_works(script);

	/* Let the slowest display finish, so that its model judges every byte. */
	sleep_ms(5000);
	faults = board_reset();
	if (*faults)
		ksft_print_msg("%s", faults);
	return works && !*faults;
}

int manual_main(int argc, char **argv, bool slow)
{
	const char *page = argc == 3 && !strcmp(argv[1], "-t") ? argv[2] : NULL;
	glob_t scripts;

	if (argc > 1 && !page)
		return check_glass(argv[1], argv[2]);

	ksft_print_header();
	setenv("GLASS", argv[0], 1);
	if (glob(format(DATA_DIR "/manual/%s.%s", page ?: "*", slow ? "slow" : "fast"), 0, NULL,
		 &scripts))
		ksft_exit_fail_msg("no such page has commands for this program\n");

	ksft_set_plan(scripts.gl_pathc);
	for (size_t i = 0; i < scripts.gl_pathc; i++) {
		const char *name = basename(scripts.gl_pathv[i]);
		bool works;

		fflush(stdout);
		works = page_works(scripts.gl_pathv[i], slow);
		ksft_test_result(works, "%.*s.rst\n", (int)(strrchr(name, '.') - name), name);
	}
	ksft_finished();
}
