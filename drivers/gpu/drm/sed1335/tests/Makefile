# SPDX-License-Identifier: GPL-2.0

obj-$(CONFIG_DRM_SED1335_KUNIT_TEST) += sed1335_kunit.o
sed1335_kunit-y := sed1335_units.o sed1335_replay.o sed1335_convert_test.o \
		   sed1335_plan_test.o sed1335_scene_test.o sed1335_property_test.o
