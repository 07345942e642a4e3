# SPDX-License-Identifier: GPL-2.0-only
#
# The programs here take ./sicp.conf for the configuration, and have sanitizers
# in the code that these tests are about.

ADMIN_TEST := selftests/admin/conf_path.c $(filter-out %/conf_path.c,$(ADMIN_SRCS)) \
	build/lib/libsicp.a $(PROTOCOL_LIB) $(PKG_LIBS) -pthread
DOCTOR_SRCS := $(filter tools/sicpctl/doctor%,$(SICPCTL_SRCS))
ADMIN_PROGRAMS := $(addprefix build/selftests/admin/,sicp-conf sicp-udev sicpctl)

$(call link,build/selftests/admin/sicp-conf,san,selftests/admin/sicp-conf.c $(ADMIN_TEST))
$(call link,build/selftests/admin/sicp-udev,san,udev/sicp-udev.c $(ADMIN_TEST))
$(call link,build/selftests/admin/sicpctl,san,$(DOCTOR_SRCS) \
	$(call objects,obj,$(filter-out $(DOCTOR_SRCS),$(SICPCTL_SRCS))) $(ADMIN_TEST))
build/san/udev/sicp-udev.o: build/stamps/paths

ADMIN_SCRIPTS := $(addprefix selftests/admin/,read.sh save.sh udev.sh doctor.sh)
HOST_TESTS += $(ADMIN_SCRIPTS)
$(ADMIN_SCRIPTS): | $(ADMIN_PROGRAMS)
$(call host_test,admin/names,selftests/admin/names.c $(ADMIN_TEST))
