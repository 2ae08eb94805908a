// SPDX-License-Identifier: GPL-2.0
/* A GPIO controller whose pins are wires to the models. */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irq_sim.h>
#include <linux/irqdomain.h>
#include <linux/mod_devicetable.h>
#include <linux/property.h>

#include "board.h"

struct sim_gpio {
	struct gpio_chip chip;
	struct sim_model model;
	struct sim_wires wires;
	struct irq_domain *irqs;
	u64 irq_pins;
};

static struct sim_gpio *to_sim_gpio(struct gpio_chip *chip)
{
	return container_of(chip, struct sim_gpio, chip);
}

/* An expander really sleeps, so a driver that may not is caught on any kernel. */
static void sim_gpio_access(struct gpio_chip *chip)
{
	if (chip->can_sleep)
		usleep_range(20, 21);
}

static void sim_gpio_update(struct gpio_chip *chip, u64 inputs, u64 outputs, u64 mask, u64 levels)
{
	struct sim_wires *wires = &to_sim_gpio(chip)->wires;
	unsigned long flags;

	sim_gpio_access(chip);
	spin_lock_irqsave(&wires->lock, flags);
	sim_wires_host_set(wires, (wires->host_drives & ~inputs) | outputs,
			   (wires->host_levels & ~mask) | (levels & mask));
	spin_unlock_irqrestore(&wires->lock, flags);
}

static COMPAT_GPIO_SET_TYPE sim_gpio_set(struct gpio_chip *chip, unsigned int pin, int level)
{
	sim_gpio_update(chip, 0, 0, BIT_ULL(pin), level ? ~0ULL : 0);
	return COMPAT_GPIO_SET_DONE;
}

static COMPAT_GPIO_SET_TYPE sim_gpio_set_multiple(struct gpio_chip *chip, unsigned long *mask,
						  unsigned long *levels)
{
	sim_gpio_update(chip, 0, 0, *mask, *levels);
	return COMPAT_GPIO_SET_DONE;
}

static int sim_gpio_direction_output(struct gpio_chip *chip, unsigned int pin, int level)
{
	sim_gpio_update(chip, 0, BIT_ULL(pin), BIT_ULL(pin), level ? ~0ULL : 0);
	return 0;
}

static int sim_gpio_direction_input(struct gpio_chip *chip, unsigned int pin)
{
	sim_gpio_update(chip, BIT_ULL(pin), 0, 0, 0);
	return 0;
}

static int sim_gpio_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	return to_sim_gpio(chip)->wires.host_drives & BIT_ULL(pin) ?
	       GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_get_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *levels)
{
	struct sim_wires *wires = &to_sim_gpio(chip)->wires;
	unsigned long flags;

	sim_gpio_access(chip);
	spin_lock_irqsave(&wires->lock, flags);
	*levels = (*levels & ~*mask) | sim_wires_host_get(wires, *mask);
	spin_unlock_irqrestore(&wires->lock, flags);
	return 0;
}

static int sim_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	unsigned long mask = BIT(pin), levels = 0;

	sim_gpio_get_multiple(chip, &mask, &levels);
	return !!levels;
}

static int sim_gpio_to_irq(struct gpio_chip *chip, unsigned int pin)
{
	struct sim_gpio *gpio = to_sim_gpio(chip);

	gpio->irq_pins |= BIT_ULL(pin);
	return irq_create_mapping(gpio->irqs, pin);
}

static void sim_gpio_model_edges(struct sim_wires *wires, u64 changed)
{
	struct sim_gpio *gpio = container_of(wires, struct sim_gpio, wires);
	unsigned long pins = changed & gpio->irq_pins;
	unsigned int pin;

	for_each_set_bit(pin, &pins, BITS_PER_LONG) {
		unsigned int irq = irq_find_mapping(gpio->irqs, pin);
		bool rising = wires->levels & BIT_ULL(pin);

		if (irq && irq_get_trigger_type(irq) &
			   (rising ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING))
			irq_set_irqchip_state(irq, IRQCHIP_STATE_PENDING, true);
	}
}

static void sim_gpio_dispose_irqs(void *data)
{
	struct sim_gpio *gpio = data;
	unsigned int pin;

	for (pin = 0; pin < gpio->chip.ngpio; pin++)
		irq_dispose_mapping(irq_find_mapping(gpio->irqs, pin));
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	u32 pins = BITS_PER_LONG;
	struct sim_gpio *gpio;
	int err;

	device_property_read_u32(dev, "ngpios", &pins);
	if (pins > BITS_PER_LONG)
		return dev_err_probe(dev, -EINVAL, "ngpios is at most %d\n", BITS_PER_LONG);

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;
	err = devm_sim_model_register(dev, &gpio->model);
	if (err)
		return err;

	gpio->chip = (struct gpio_chip) {
		.label = gpio->model.name,
		.parent = dev,
		.owner = THIS_MODULE,
		.base = -1,
		.ngpio = pins,
		.can_sleep = device_property_read_bool(dev, "can-sleep"),
		.get_direction = sim_gpio_get_direction,
		.direction_input = sim_gpio_direction_input,
		.direction_output = sim_gpio_direction_output,
		.get = sim_gpio_get,
		.get_multiple = sim_gpio_get_multiple,
		.set = sim_gpio_set,
		.set_multiple = sim_gpio_set_multiple,
		.to_irq = sim_gpio_to_irq,
	};

	gpio->irqs = devm_irq_domain_create_sim(dev, NULL, pins);
	if (IS_ERR(gpio->irqs))
		return PTR_ERR(gpio->irqs);
	err = devm_add_action_or_reset(dev, sim_gpio_dispose_irqs, gpio);
	if (err)
		return err;

	gpio->wires.model_edges = sim_gpio_model_edges;
	err = devm_sim_wires_register(dev, &gpio->wires, &gpio->model);
	if (err)
		return err;
	return devm_gpiochip_add_data(dev, &gpio->chip, gpio);
}

static const struct of_device_id sim_gpio_of_match[] = {
	{ .compatible = "monolcd,sim-gpio" },
	{ }
};

struct platform_driver sim_gpio_driver = {
	.driver = {
		.name = "sim-gpio",
		.of_match_table = sim_gpio_of_match,
	},
	.probe = sim_gpio_probe,
};
