# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_AXE033_KUNIT_TEST) += axe033_kunit.o
axe033_kunit-y := axe033_date_test.o axe033_plan_test.o axe033_protocol_test.o
