# SPDX-License-Identifier: GPL-2.0-only
#
# install, uninstall and deb. With DESTDIR, only files are touched.

# install_tree FROM,TO,FILES: FILES keep their paths below FROM.
install_tree = $(foreach d,$(sort $(dir $3)),$(call install_files,$(patsubst $1%/,$2%,$d),644, \
	$(foreach f,$3,$(if $(filter $d,$(dir $f)),$f))))

DKMS_TREE := $(SRCDIR)/sicp-$(VERSION)
$(call install_tree,kernel,$(DKMS_TREE),$(MODULE_SRCS))
$(call install_files,$(DKMS_TREE),644,build/gen/tools/packaging/dkms.conf)
$(call install_files,$(DATADIR)/sicp,755,tools/packaging/ports)
$(call install_files,$(DOCDIR),644,$(wildcard README.md) COPYING)
$(call install_tree,Documentation,$(DOCDIR)/Documentation,$(shell find Documentation -type f))

# So that "sudo make install" after "make" leaves nothing of root's in build/.
userspace: build/gen/tools/packaging/dkms.conf build/gen/lib/libsicp.pc

set_up = $(if $(DESTDIR),:,$(foreach v,VERSION BINDIR LIBDIR DATADIR SYSCONFDIR SRCDIR KDIR, \
	$v='$($v)') tools/packaging/setup)
# What has our name is ours; other directories stay, even if empty.
own_dirs = $(filter $(DKMS_TREE)/% $(DOCDIR)/% $(DATADIR)/sicp/,$(sort $(dir $(INSTALLED))))
staged = $(foreach f,$1,'$(DESTDIR)$f')

.PHONY: install uninstall deb
# Kbuild would compile a source that an earlier install has left.
install: userspace
	$(Q)$(set_up) deactivate
	$(Q)rm -rf $(call staged,$(DKMS_TREE))
	$(Q)$(MAKE) install-files
	$(Q)$(set_up) activate

uninstall:
	$(Q)$(set_up) deactivate
	$(Q)rm -f $(call staged,$(INSTALLED))
	$(Q)rm -rf $(call staged,$(DKMS_TREE))
	$(Q)for dir in $(call staged,$(own_dirs)); do \
		[ ! -d "$$dir" ] || find "$$dir" -type d -empty -delete; done
	$(Q)$(set_up) forget

deb:
	$(Q)tools/deps build packaging
	$(Q)tools/packaging/deb $(VERSION)
