/* SPDX-License-Identifier: GPL-2.0 */
/* Cuts a stream in the AXE033's own protocol into whole, valid commands. No I/O. */
#ifndef AXE033_NATIVE_H
#define AXE033_NATIVE_H

#include "axe033_protocol.h"

int axe033_native_feed(struct axe033_command *partial, u8 byte, struct axe033_command *command);

#endif
