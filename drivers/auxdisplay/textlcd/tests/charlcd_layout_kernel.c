// SPDX-License-Identifier: GPL-2.0

#include <charlcd.h>

#include "charlcd_layout.h"

const struct layout_fact *const kernel_charlcd_layout = layout;
