# SPDX-License-Identifier: GPL-2.0-only
#
# "make help" lists the targets. Each directory says what it builds in a
# build.mk, with paths from the top of the tree and these macros:
#
#   $(call program,NAME,INPUTS)		build/bin/NAME
#   $(call static_lib,NAME,SOURCES)	build/lib/libNAME.a
#   $(call shared_lib,NAME,ABI,INPUTS)	build/lib/libNAME.so.VERSION, and links
#   $(call install_files,DIR,MODE,FILES)	for install and uninstall
#   $(call install_link,PATH,TARGET)	likewise
#
#   $(call host_test,DIR/NAME,INPUTS)	build/selftests/DIR/NAME, with sanitizers
#   $(call guest_test,DIR/NAME,INPUTS)	runs in a guest of each kernel
#   $(call guest_test32,DIR/NAME,INPUTS)	the same, as a 32-bit program
#   $(call debug_test,DIR/NAME,INPUTS)	runs on the debug kernel only
#   $(call test_helper,NAME,INPUTS)	build/selftests/bin/NAME, on the tests' PATH
#   $(call fuzzer,NAME,INPUTS)		build/fuzzers/NAME, with libFuzzer
#   HOST_TESTS, GUEST_TESTS, DEBUG_TESTS += selftests/DIR/NAME.sh
#
# INPUTS are C sources, built libraries ($(PROTOCOL_LIB), build/lib/libNAME.a or
# .so), a version script (.map) and linker flags ($(PKG_LIBS) links whichever of
# PKGS is used). Only sources get sanitizers or -m32, so such tests list
# $(PROTOCOL_SRCS) instead of the archive. Symbols are hidden unless marked.
# A comma would end the argument: write -Xlinker FLAG, not -Wl,FLAG.
#
# CFLAGS_dir/file.c or CFLAGS_dir/ adds flags to a file or a directory's files.
# build/gen/PATH is made from PATH.in by replacing @NAME@ for each TEMPLATE_VARS.

VERSION := 0.1.0

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man
DOCDIR ?= $(DATADIR)/doc/sicp
UNITDIR ?= $(PREFIX)/lib/systemd/system
SYSUSERSDIR ?= $(PREFIX)/lib/sysusers.d
# udev, DKMS and sicpctl look in these whatever the prefix.
UDEVDIR ?= /lib/udev
SRCDIR ?= /usr/src
SYSCONFDIR ?= /etc
TEMPLATE_VARS := VERSION PREFIX BINDIR LIBDIR INCLUDEDIR DATADIR DOCDIR UDEVDIR SYSCONFDIR

CFLAGS ?= -O2 -g
PKG_CONFIG ?= pkg-config
FUZZ_CC ?= clang
RPATH ?= -Wl,-rpath,'$$ORIGIN/../lib'

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.PHONY: all userspace prerequisites install-files clean help lint FORCE
all: userspace

ifeq ($(V),1)
Q :=
else
Q := @
endif
# step TAG: announce the target and make its directory.
step = @printf '  %-7s %s\n' $1 $@; mkdir -p $(@D)

# The libraries may be missing until tools/deps has run, so a target that
# installs them builds in a second make.
PKGS := libudev libnl-genl-3.0 inih json-c
pkg_config = $(shell $(PKG_CONFIG) $1 $(PKGS) 2>/dev/null)
PKG_CFLAGS := $(patsubst -I%,-isystem %,$(call pkg_config,--cflags))
PKG_LIBS := $(call pkg_config,--libs)

SICP_CFLAGS := -std=gnu11 -Wall -Wextra -Wmissing-prototypes -D_GNU_SOURCE \
	-D_FILE_OFFSET_BITS=64 -DSICP_VERSION='"$(VERSION)"' -Ikernel -Ilib $(PKG_CFLAGS)
file_cflags = $(SICP_CFLAGS) $(if $(filter selftests/%,$1),$(TEST_CFLAGS)) \
	$(CFLAGS_$(dir $1)) $(CFLAGS_$1)

# A source is compiled once for each flavour that needs it, into build/FLAVOUR/.
SANITIZE := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer
FLAVOURS := obj san m32 fuzz
cc_obj = $(CC)
cc_san = $(CC) $(SANITIZE)
cc_m32 = $(CC) -m32
cc_fuzz = $(FUZZ_CC) $(SANITIZE) -fsanitize=fuzzer

define compile_rule
build/$1/%.o: %.c build/stamps/compiler
	$$(call step,CC)
	$$(Q)$$(cc_$1) $$(call file_cflags,$$<) -fPIC -fvisibility=hidden \
		$$(CPPFLAGS) $$(CFLAGS) -MMD -MP -c -o $$@ $$<
endef
$(foreach f,$(FLAVOURS),$(eval $(call compile_rule,$f)))

# One message with the remedy, instead of the compiler's on a missing header.
build/stamps/compiler: | prerequisites
prerequisites:
	@missing=; \
	for tool in $(firstword $(CC)) $(firstword $(PKG_CONFIG)); do \
		command -v $$tool >/dev/null || missing="$$missing $$tool"; \
	done; \
	[ -n "$$missing" ] || for pkg in $(PKGS); do \
		$(PKG_CONFIG) --exists $$pkg || missing="$$missing $$pkg"; \
	done; \
	[ -z "$$missing" ] || { printf >&2 '%s\n' "Missing for the build:$$missing" \
		'On Debian, "tools/deps build" installs what is needed. Elsewhere, install' \
		"the equivalents of: $$(tools/deps --list build)"; exit 1; }

# A stamp changes when its text does, and so rebuilds what used the old text.
stamp_compiler = $(CC) $(SICP_CFLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(RPATH)
stamp_paths = $(foreach v,$(TEMPLATE_VARS),$($v))
build/stamps/compiler build/stamps/paths: build/stamps/%: FORCE
	@mkdir -p $(@D); text='$(subst ','\'',$(stamp_$*))'; \
	[ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" >$@

build/gen/%: %.in build/stamps/paths
	$(call step,GEN)
	$(Q)sed $(foreach v,$(TEMPLATE_VARS),-e 's|@$v@|$($v)|g') $< >$@

# objects FLAVOUR,INPUTS: the inputs' object files, noted for header tracking.
objects = $(foreach c,$(filter %.c,$2),$(eval OBJS += build/$1/$(c:.c=.o))build/$1/$(c:.c=.o))

# link OUTPUT,FLAVOUR,INPUTS
link = $(eval $(link_rule))
define link_rule
$1: private LINK_FLAGS = $(subst $$,$$$$,$(filter -%,$3))
$1: $(call objects,$2,$3) $(filter-out %.c -%,$3)
	$$(call step,LD)
	$$(Q)$$(cc_$2) $$(CFLAGS) $$(LDFLAGS) -Wl,--as-needed -o $$@ $$(filter-out %.map,$$^) \
		$$(patsubst %,-Xlinker --version-script=%,$$(filter %.map,$$^)) $$(LINK_FLAGS)
endef

program = $(call link,build/bin/$1,obj,$2 $(if $(filter %.so,$2),$(RPATH))) \
	$(eval userspace: build/bin/$1)

static_lib = $(eval $(static_lib_rule))
define static_lib_rule
userspace: build/lib/lib$1.a
build/lib/lib$1.a: $(call objects,obj,$2)
	$$(call step,AR)
	$$(Q)rm -f $$@; $$(AR) rcs $$@ $$^
endef

shared_lib = $(eval $(shared_lib_rule)) $(call link,build/lib/lib$1.so.$(VERSION),obj, \
	$3 -shared $(call soname_flags,lib$1.so.$2))
soname_flags = -Wl,-z,defs,-soname,$1
define shared_lib_rule
userspace: build/lib/lib$1.so
build/lib/lib$1.so: build/lib/lib$1.so.$(VERSION)
	$$(Q)ln -sf $$(<F) $$@.$2; ln -sf $$(@F).$2 $$@
endef

install_files = $(eval $(install_files_rule))
define install_files_rule
INSTALLED += $(addprefix $1/,$(notdir $3))
install-files:: $3
	@printf '  INSTALL %s\n' '$1/$(if $(word 2,$3),($(words $3) files),$(notdir $3))'
	$$(Q)$(if $(strip $3),install -D -m $2 -t '$$(DESTDIR)$1' $3)
endef

install_link = $(eval $(install_link_rule))
define install_link_rule
INSTALLED += $1
install-files::
	$$(Q)umask 022; mkdir -p '$$(DESTDIR)$(dir $1)'; ln -sfn $2 '$$(DESTDIR)$1'
endef

PROTOCOL_SRCS := $(wildcard kernel/protocol/*.c kernel/protocol/dialects/*.c)
PROTOCOL_LIB := build/lib/libsicp-protocol.a
# As in the kernel: a codec takes what any codec may need.
CFLAGS_kernel/protocol/ := -Wno-unused-parameter
$(call static_lib,sicp-protocol,$(PROTOCOL_SRCS))

# The order lets a fragment use the variables of the library and of the tools.
include selftests/build.mk
include lib/build.mk udev/build.mk tools/vm/build.mk
include $(filter-out tools/vm/%,$(sort $(wildcard tools/*/build.mk)))
include $(sort $(wildcard selftests/*/build.mk))
-include $(sort $(OBJS:.o=.d))

lint:
	$(Q)tools/deps build lint
	$(Q)tools/lint $(FILES)

# For tools/lint: the compiler flags of the source FILE.
.PHONY: print-cflags
print-cflags:
	@printf '%s\n' $(call file_cflags,$(FILE))

clean:
	$(Q)rm -rf build

help:
	@printf '%s\n' \
	'all          programs in build/bin/, and the module if this kernel has headers' \
	'demo         the main job, on simulated displays, in a guest' \
	'check        all tests; narrow it with TESTS=name and KERNELS=6.1' \
	'check-host   the tests that need no guest' \
	'check-guest  the tests that need one' \
	'check-debug  guest and stress tests on a kernel with KASAN and lockdep' \
	'check-system packages, DKMS and hotplug in a fresh Debian with systemd' \
	'check-cross  compile for arm64 and armhf' \
	'lint         static checks; narrow it with FILES="a.c dir/"' \
	'check-peer   the simulator against a client that others wrote' \
	'check-mutants plant faults in the engine, and see its tests notice' \
	'bench, fuzz  benchmarks and fuzzers' \
	'abi-record   put additions to the public interface on record' \
	'reference    rewrite Documentation/controls.md from the dialect tables' \
	'install, uninstall (DESTDIR, PREFIX), deb, clean; V=1 shows commands'
