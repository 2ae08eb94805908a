# SPDX-License-Identifier: GPL-2.0
# An external module has no Kconfig, so this makes the choices that the Kconfig
# files beside the drivers would: everything that the kernel can support.

monolcd-m := LCDHEAL TEXTLCD AXE033 KS0070B
monolcd-y :=

# $(call monolcd-want,m or y,OURS,THE KERNEL'S,what it is)
monolcd-lacks = $(strip $(foreach option,$(1),$(if $(CONFIG_$(option)),,CONFIG_$(option))))
define monolcd-want
ifeq ($(call monolcd-lacks,$(3)),)
monolcd-$(1) += $(2)
else
monolcd-left-out += 'monolcd: leaving out $(4): this kernel lacks $(call monolcd-lacks,$(3))'
endif
endef

monolcd-drm := GPIOLIB DRM DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER
$(eval $(call monolcd-want,m,DRM_SED1335,$(monolcd-drm),the SED1335 driver))
$(eval $(call monolcd-want,m,LCDPARPORT,GPIOLIB PARPORT,displays on a parallel port))
$(eval $(call monolcd-want,y,KS0070B_GPIO,GPIOLIB,the KS0070B on GPIO lines))
$(eval $(call monolcd-want,y,KS0070B_I2C,I2C,the KS0070B on a PCF8574 backpack))
$(eval $(call monolcd-want,y,TEXTLCD_CHARLCD,CHARLCD,the charlcd front end))
$(eval $(call monolcd-want,y,AXE033_SERDEV,SERIAL_DEV_BUS,the AXE033 serdev link))
$(eval $(call monolcd-want,y,AXE033_I2C,I2C,the AXE033 I2C link))
$(eval $(call monolcd-want,y,AXE033_LDISC,TTY,the AXE033 line discipline))
monolcd-y += DRM_SED1335_TEXT

# $(call monolcd-needs,THE KERNEL'S,what needs it)
monolcd-needs = $(if $(call monolcd-lacks,$(1)),\
	'monolcd: $(2) will not work: this kernel lacks $(call monolcd-lacks,$(1))')
ifdef CONFIG_OF
monolcd-left-out += $(call monolcd-needs,PINCTRL_MCP23S08_I2C,the ks0070b-mcp23* overlays)
monolcd-left-out += $(call monolcd-needs,REGULATOR_FIXED_VOLTAGE,an overlay with a supply switch)
monolcd-left-out += $(call monolcd-needs,BACKLIGHT_GPIO,the SED1335 overlays with a backlight)
endif

ifdef MONOLCD_TESTS
monolcd-m += $(addsuffix _KUNIT_TEST,$(monolcd-m))
obj-m += $(patsubst $(src)/%/Makefile,%/,$(wildcard $(src)/tools/sim/*/Makefile))
endif

$(foreach option,$(monolcd-m),$(eval export CONFIG_$(option) := m))
$(foreach option,$(monolcd-y),$(eval export CONFIG_$(option) := y))
subdir-ccflags-y += $(monolcd-m:%=-DCONFIG_%_MODULE=1) $(monolcd-y:%=-DCONFIG_%=1)
subdir-ccflags-y += -I$(src)/include -include $(src)/include/monolcd/compat.h

obj-m += $(addprefix drivers/auxdisplay/,lcdheal/ textlcd/ ks0070b/ axe033/ lcdparport/)
# See tools/packaging/dkms/Makefile.
obj-m += $(if $(MONOLCD_PLACEHOLDER),tools/packaging/dkms/,drivers/gpu/drm/sed1335/)

ifneq ($(strip $(monolcd-left-out)),)
always-y += .left-out
$(obj)/.left-out: FORCE
	@printf '%s\n' $(monolcd-left-out)
endif
