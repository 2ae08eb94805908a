// SPDX-License-Identifier: GPL-2.0
/*
 * lcdctl show, with the largest picture and the longest pipe that it takes.
 *
 * Guest: fast-only slow
 */
#include <signal.h>

#include "kselftest_harness.h"
#include "lib/lcdctl.h"

#define PICTURE	"/tmp/picture"

static void put_segment(FILE *file, uint8_t marker, const uint8_t *bytes, size_t size)
{
	fprintf(file, "\xff%c%c%c", marker, (int)(size + 2) >> 8, (int)size + 2);
	fwrite(bytes, 1, size, file);
}

/* Each Huffman table has one code, 0, so that two zero bits are a block of plain grey. */
static void save_grey_jpeg(unsigned int width, unsigned int height)
{
	const uint8_t frame[] = { 8, height >> 8, height, width >> 8, width, 1, 1, 0x11, 0 };
	static const uint8_t dc_codes[18] = { 0x00, 1 }, ac_codes[18] = { 0x10, 1 };
	static const uint8_t scan[] = { 1, 1, 0, 0, 63, 0 };
	uint8_t quantisers[65] = {};
	FILE *file = fopen(PICTURE, "w");

	memset(quantisers + 1, 1, 64);
	fputs("\xff\xd8", file);
	put_segment(file, 0xdb, quantisers, sizeof(quantisers));
	put_segment(file, 0xc0, frame, sizeof(frame));
	put_segment(file, 0xc4, dc_codes, sizeof(dc_codes));
	put_segment(file, 0xc4, ac_codes, sizeof(ac_codes));
	put_segment(file, 0xda, scan, sizeof(scan));
	fseek(file, width / 8 * (height / 8) / 4, SEEK_CUR);
	fputs("\xff\xd9", file);
	fclose(file);
}

TEST(a_jpeg_of_200_megapixels_needs_little_memory)
{
	save_grey_jpeg(16320, 12240);
	EXPECT_EQ(0, shell("ulimit -v 16384; lcdctl show --output /tmp/large.png " PICTURE));
	save_grey_jpeg(320, 240);
	EXPECT_STREQ("", lcdctl(0, "show --output /tmp/small.png " PICTURE));
	EXPECT_EQ(0, shell("cmp /tmp/large.png /tmp/small.png"));
}

TEST(a_pipe_is_read_no_further_than_a_file)
{
	static const uint8_t comment[UINT16_MAX - 2];
	FILE *pipe = popen("lcdctl show --output /tmp/a.png - 2>/tmp/said", "w");

	signal(SIGPIPE, SIG_IGN);
	fputs("\xff\xd8", pipe);
	for (uint64_t sent = 0; sent < 1025 << 20 && !ferror(pipe); sent += sizeof(comment))
		put_segment(pipe, 0xfe, comment, sizeof(comment));
	pclose(pipe);
	EXPECT_HOLDS("standard input is larger than 1024 MiB", file_text("/tmp/said"));
}

TEST_HARNESS_MAIN
