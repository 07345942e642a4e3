# SPDX-License-Identifier: GPL-2.0-only
#
# The module, as build/kernel/NAME/sicp.ko for the guest kernels and for "host".

KERNELS ?= 6.1 6.12
KDIR ?= /lib/modules/$(shell uname -r)/build
MODULE_SRCS := $(shell find kernel -name '*.[ch]' -o -name Kbuild 2>/dev/null)

# Our compiler and flags are for userspace; a kernel chooses its own.
kbuild = env -u MAKEFLAGS -u CC -u CFLAGS -u LDFLAGS tools/vm/kbuild

build/kernel/%/sicp.ko: $(MODULE_SRCS)
	$(call step,KBUILD)
	$(Q)$(kbuild) $(if $(filter host,$*),$(KDIR),$*) $(@D)
	@touch $@

.PHONY: module guest
all: module
ifeq ($(wildcard $(KDIR)/Makefile),)
module:
	@echo '  SKIP    the module: no kernel headers in $(KDIR) (set KDIR)'
else
module: build/kernel/host/sicp.ko
# Kbuild knows when the running kernel has changed.
build/kernel/host/sicp.ko: FORCE
endif

# What tools/vm/run puts into a guest.
GUEST_RULES := $(wildcard udev/*.rules) \
	$(patsubst %.in,build/gen/%,$(wildcard udev/*.rules.in))
guest: userspace $(GUEST_RULES) $(if $(wildcard kernel/Kbuild),$(KERNELS:%=build/kernel/%/sicp.ko))
