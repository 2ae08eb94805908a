/* SPDX-License-Identifier: GPL-2.0 */
/* Text as a picture. */
#ifndef LCDCTL_TYPESET_H
#define LCDCTL_TYPESET_H

#include "../command.h"

/* "lcdctl print", for a graphic panel or a file. */
void print_on_panel(const struct request *request);

#endif
