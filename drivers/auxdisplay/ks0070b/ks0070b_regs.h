/* SPDX-License-Identifier: GPL-2.0 */
/* The KS0070B's instructions and memories. JM242A manual, "Instruction Table". */
#ifndef KS0070B_REGS_H
#define KS0070B_REGS_H

#include <linux/bits.h>

#define KS0070B_CLEAR			0x01
#define KS0070B_HOME			0x02

#define KS0070B_ENTRY_MODE		0x04
#define KS0070B_ENTRY_INCREMENT		BIT(1)

#define KS0070B_CONTROL			0x08
#define KS0070B_CONTROL_DISPLAY		BIT(2)
#define KS0070B_CONTROL_CURSOR		BIT(1)
#define KS0070B_CONTROL_BLINK		BIT(0)

#define KS0070B_SHIFT_DISPLAY		0x18
#define KS0070B_SHIFT_RIGHT		BIT(2)

#define KS0070B_FUNCTION		0x20
#define KS0070B_FUNCTION_8BIT		BIT(4)
#define KS0070B_FUNCTION_TWO_LINES	BIT(3)
#define KS0070B_FUNCTION_5X11		BIT(2)

#define KS0070B_SET_CGRAM		0x40
#define KS0070B_SET_DDRAM		0x80

#define KS0070B_STATUS_BUSY		BIT(7)

#define KS0070B_CGRAM_SIZE		64
#define KS0070B_CGRAM_DOTS		GENMASK(4, 0)

/* One line of 80 cells at 0x00, or two of 40 at 0x00 and 0x40. */
#define KS0070B_DDRAM_SIZE		80
#define KS0070B_LINE_SIZE		40
#define KS0070B_SECOND_LINE		0x40

#endif
