# SPDX-License-Identifier: GPL-2.0-only
#
# The test macros, which the top Makefile describes, and the check targets.

# The harness passes every test an argument that few use, and its fixtures'
# set-up functions have no prototypes.
TEST_CFLAGS := -isystem build/kselftest -Iselftests -Wno-unused-parameter \
	-Wno-missing-prototypes
TEST_RPATH := -Wl,-rpath,'$$ORIGIN/../../lib'

build/kselftest:
	$(call step,FETCH)
	$(Q)dir=$$(tools/vm/kernel source) && cp -rT "$$dir/kselftest" $@

# test_link OUTPUT,FLAVOUR,INPUTS,LIST
test_link = $(call link,$1,$2,$3 $(TEST_RPATH)) $(eval $4 += $1) \
	$(eval $(call objects,$2,$(filter selftests/%,$3)): | build/kselftest)

host_test = $(call test_link,build/selftests/$1,san,$2,HOST_TESTS)
guest_test = $(call test_link,build/selftests/$1,obj,$2,GUEST_TESTS)
guest_test32 = $(call test_link,build/selftests/$1,m32,$2,GUEST_TESTS)
debug_test = $(call test_link,build/selftests/$1,obj,$2,DEBUG_TESTS)
test_helper = $(call test_link,build/selftests/bin/$1,obj,$2,TEST_HELPERS)
fuzzer = $(call test_link,build/fuzzers/$1,fuzz,$2,FUZZERS)

# chosen LIST: those tests whose path contains a word of TESTS.
chosen = $(if $(TESTS),$(foreach t,$1,$(if $(strip \
	$(foreach w,$(TESTS),$(findstring $w,$t))),$t)),$1)

# Each target names the tests for the host and for the guests.
check: RUN = ON_HOST='$$(HOST_TESTS)' ON_GUEST='$$(GUEST_TESTS)'
check-host: RUN = ON_HOST='$$(HOST_TESTS)'
check-guest: RUN = ON_GUEST='$$(GUEST_TESTS)'
check-debug: RUN = ON_GUEST='$$(GUEST_TESTS) $$(DEBUG_TESTS)' KERNELS=debug

.PHONY: check check-host check-guest check-debug run-tests tests
check check-host check-guest check-debug:
	$(Q)tools/deps build test fuzz $(if $(filter-out check-host,$@),vm) \
		$(if $(filter check-debug,$@),debug)
	$(Q)$(MAKE) run-tests $(RUN)

# The lists are complete only once every fragment has been read.
.SECONDEXPANSION:
tests: userspace $$(TEST_HELPERS) $$(HOST_TESTS) $$(GUEST_TESTS) $$(DEBUG_TESTS)

run-tests: userspace $$(TEST_HELPERS) $$(call chosen,$$(ON_HOST) $$(ON_GUEST)) \
		$$(if $$(strip $$(call chosen,$$(ON_GUEST))),guest)
	$(Q)selftests/run --host '$(strip $(call chosen,$(ON_HOST)))' \
		--guest '$(strip $(call chosen,$(ON_GUEST)))' --kernels '$(KERNELS)'
