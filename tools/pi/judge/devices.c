// SPDX-License-Identifier: GPL-2.0
/* What leaves the processor's pins when it accesses a device. */
#include <err.h>

#include "judge.h"

/* "BCM2835 ARM Peripherals", 6.1 */
#define GPFSEL0			0x00
#define GPFSEL2			0x08
#define GPSET0			0x1c
#define GPCLR0			0x28
#define GPPUD			0x94
#define GPPUDCLK0		0x98
#define PULL_DOWN		1
#define PINS_PER_GPFSEL		10
#define FUNCTION_OUTPUT		1
#define FUNCTION_ALT0		4
#define PIN_TXD0		14

/* 13.4, and the clock that board.dtso gives the UART */
#define UART_DR			0x00
#define UART_IBRD		0x24
#define UART_FBRD		0x28
#define UART_LCRH		0x2c
#define UART_CR			0x30
#define LCRH_PEN		BIT(1)
#define LCRH_EPS		BIT(2)
#define LCRH_STP2		BIT(3)
#define LCRH_WLEN		GENMASK(6, 5)
#define CR_TRANSMITS		(BIT(0) | BIT(8))
#define UART_CLOCK_HZ		48000000

/* As in MEMORY_BUS_PINS. The bus's A1 goes to the chip's A0. */
#define BUS_COMMAND_OFFSET	2
#define BUS_DATA		GENMASK(7, 0)
#define BUS_A0			BIT(8)
#define BUS_WR			BIT(9)
#define BUS_RD			BIT(10)

u32 gpio_inverted;
static u8 pin_functions[3 * PINS_PER_GPFSEL];

void gpio_store(u32 offset, u32 value)
{
	static u64 levels, pull;
	u64 drives = 0;

	if (offset == GPSET0)
		levels |= value;
	else if (offset == GPCLR0)
		levels &= ~value;
	else if (offset == GPPUD)
		pull = value;
	else if (offset == GPPUDCLK0)
		sim_wires_host_pull(&wires, (wires.host_pulls_down & ~value) |
					    (pull == PULL_DOWN ? value : 0));
	else if (offset <= GPFSEL2)
		for (int i = 0; i < PINS_PER_GPFSEL; i++)
			pin_functions[offset / 4 * PINS_PER_GPFSEL + i] = value >> 3 * i & 7;

	for (size_t pin = 0; pin < ARRAY_SIZE(pin_functions); pin++)
		if (pin_functions[pin] == FUNCTION_OUTPUT)
			drives |= BIT(pin);
	sim_wires_host_set(&wires, drives, levels ^ gpio_inverted);
}

/* QEMU sends a byte in no time. Here it waits for the one before, and takes its bits' time. */
void pl011_store(u32 offset, u32 value)
{
	static u32 registers[UART_CR + 1];
	static struct uart_frame frame;
	u32 line, divisor, bits;

	if (offset <= UART_CR)
		registers[offset] = value;
	line = registers[UART_LCRH];
	divisor = registers[UART_IBRD] * 64 + registers[UART_FBRD];
	if (offset != UART_DR || !divisor || ~registers[UART_CR] & CR_TRANSMITS ||
	    pin_functions[PIN_TXD0] != FUNCTION_ALT0)
		return;

	frame.byte = value;
	frame.baud = DIV_ROUND_CLOSEST(4 * UART_CLOCK_HZ, divisor);
	frame.data_bits = 5 + FIELD_GET(LCRH_WLEN, line);
	frame.parity = !(line & LCRH_PEN) ? 'N' : line & LCRH_EPS ? 'E' : 'O';
	frame.stop_bits = line & LCRH_STP2 ? 2 : 1;
	bits = 1 + frame.data_bits + (frame.parity != 'N') + frame.stop_bits;
	frame.start_ns = max(now_ns, frame.end_ns);
	frame.end_ns = frame.start_ns + bits * NSEC_PER_SEC / frame.baud;
	models_receive(&frame);
}

/* The processor does not wait for the strobe, so the next may have to. */
void memory_bus_access(u32 offset, bool is_store, u32 value, u32 strobe_ns)
{
	u64 drives = BUS_A0 | BUS_WR | BUS_RD | (is_store ? BUS_DATA : 0);
	u64 idle = (offset ? BUS_A0 : 0) | BUS_WR | BUS_RD | value;

	if ((offset && offset != BUS_COMMAND_OFFSET) || value > U8_MAX)
		errx(2, "the memory bus cannot take %x at offset %x", value, offset);
	sim_wires_host_set(&wires, drives, idle & ~(is_store ? BUS_WR : BUS_RD));
	now_ns += strobe_ns;
	sim_wires_host_set(&wires, drives, idle);
}

/* Wires 0 to 7 are D0 to D7, and 8 to 11 are pins 1, 14, 16 and 17. The port inverts all but 16. */
void parport_store(u32 offset, u32 value)
{
	static u64 data, control;

	if (offset)
		control = value;
	else
		data = value;
	sim_wires_host_set(&wires, control & BIT(5) ? 0xf00 : 0xfff, data | (control ^ 0x0b) << 8);
}
