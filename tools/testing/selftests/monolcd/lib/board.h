/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The test board, as a program in the guest sees it. Functions that return int
 * give zero or a count on success, and a negative errno on failure.
 */
#ifndef MONOLCD_TEST_BOARD_H
#define MONOLCD_TEST_BOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define SIM_DIR		"/sys/kernel/debug/monolcd"
#define OVERLAY_DIR	"/usr/lib/monolcd/overlays"
#define DATA_DIR	"/usr/share/monolcd"
/* What a program leaves here is copied out of the guest. */
#define OUT_DIR		"/out"

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#endif
#ifndef __printf
#define __printf(format_index, first) __attribute__((__format__(printf, format_index, first)))
#endif

/* A formatted string that lasts for the next 31 calls, for paths and the like. */
__printf(1, 2) const char *format(const char *fmt, ...);

int file_read(const char *path, void *buffer, size_t size);
int file_write(const char *path, const void *data, size_t size);
/* All of @text, or an error. */
int file_puts(const char *path, const char *text);
/* The same in one write() to an open file. */
int put(int fd, const char *text);
/* Write to a text display's node, and wait for its glass. */
int node_print(const char *path, const char *text);
/* The errno of a call that gave @result, or 0. */
int error_of(long result);
/* A file's text less one final newline, as format() keeps it; "" on error. */
const char *file_text(const char *path);
/* A file's number. Ends the program if there is none. */
long long file_number(const char *path);
bool file_exists(const char *path);

/* The exit status of a shell command. */
__printf(1, 2) int shell(const char *fmt, ...);
/* Its standard output less one final newline, as format() keeps it. */
__printf(1, 2) const char *shell_output(const char *fmt, ...);

uint64_t now_ns(void);
void sleep_us(uint64_t us);
#define sleep_ms(ms) sleep_us((uint64_t)(ms) * 1000)

/* Poll until @condition holds, for at most @ms of guest time; yields whether it did. */
#define eventually(condition, ms) ({					\
	uint64_t span_us_ = (uint64_t)(ms) * 1000;			\
	uint64_t deadline_ = now_ns() + span_us_ * 1000;		\
	bool met_;							\
									\
	while (!(met_ = (condition)) && now_ns() < deadline_)		\
		sleep_us(span_us_ / 200 + 100);				\
	met_;								\
})

/* "name" or "name parameter=value ...", with the modules that it needs. */
int module_load(const char *name_and_parameters);
int module_unload(const char *name);

/*
 * Apply an overlay and wait for the probes that it starts. The source needs no
 * header; GPIO_ACTIVE_LOW and GPIO_ACTIVE_HIGH are known. Returns an id.
 */
__printf(1, 2) int overlay_apply(const char *fmt, ...);
/* The same for dts/<name>.dtso, as it is shipped. */
int overlay_apply_shipped(const char *name);
int overlay_remove(int id);

/* The faults that the models recorded since the last call, one a line, or "". */
const char *faults_take(void);

/* The number of kernel log lines since board_reset() or kmsg_mark() that hold @text. */
int kmsg_count(const char *text);
void kmsg_mark(void);

/* Suspend to idle, and wake by the real-time clock. */
int board_suspend(void);
/* True on the debug kernel, where everything is many times slower. */
bool board_is_debug(void);
/*
 * For a check that the debug kernel is too slow for: true there, and the run then
 * reports @check as skipped. The rest of the test still counts.
 */
bool board_skips_on_debug(const char *check);

/*
 * Remove every overlay, newest first, unload the drivers, let go of every wire
 * and mark the log.
 * Returns the faults not yet taken, so a fixture's teardown is
 * EXPECT_STREQ("", board_reset()).
 */
const char *board_reset(void);

#endif
