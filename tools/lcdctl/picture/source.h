/* SPDX-License-Identifier: GPL-2.0 */
/* A picture file, with the same limits on its length whether it is on a disk or in a pipe. */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include <stdio.h>

/* The bytes that tell the formats apart. */
#define MAGIC_SIZE	2

/*
 * Open @path, or standard input for "-", and copy its first bytes to @magic. The stream
 * starts with those too. Reading beyond a limit ends the program. Only one can be open.
 */
FILE *source_open(const char *path, const char **name, char magic[MAGIC_SIZE]);

/*
 * Call this before each row of a compressed picture, with the most @bytes that the row can
 * take. Filler that gives no pixels is then refused, before a library spends minutes on it.
 */
void source_allow_row(size_t bytes);

#endif
