// SPDX-License-Identifier: GPL-2.0
/* A display on a parallel port. */
#include "attach.h"

void attach_parport(const struct request *request, char **fields, int count)
{
	(void)request;
	(void)count;
	fail("%s: parallel ports are not supported", fields[0]);
}

void detach_parport(const struct request *request, char **fields, int count)
{
	attach_parport(request, fields, count);
}
