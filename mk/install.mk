# `make install PREFIX=dir`, with DESTDIR for staging. Other topics add their own prerequisites to `install`.

PREFIX ?= /usr/local
INSTALL_ROOT = $(DESTDIR)$(PREFIX)

.PHONY: install install-library
install: install-library

install-library: library
	install -d '$(INSTALL_ROOT)/include/abak' '$(INSTALL_ROOT)/lib/pkgconfig'
	install -m 644 include/abak.h include/abak.hpp '$(INSTALL_ROOT)/include'
	install -m 644 include/abak/* '$(INSTALL_ROOT)/include/abak'
	install -m 644 $(STATIC_LIBRARY) '$(INSTALL_ROOT)/lib'
	install -m 755 $(SHARED_LIBRARY) '$(INSTALL_ROOT)/lib'
	ln -sf libabak.so.$(VERSION) '$(INSTALL_ROOT)/lib/libabak.so.$(SOVERSION)'
	ln -sf libabak.so.$(SOVERSION) '$(INSTALL_ROOT)/lib/libabak.so'
	sed -e 's/@VERSION@/$(VERSION)/' -e 's/@SYSTEM_LIBRARIES@/$(SYSTEM_LIBRARIES)/' packaging/abak.pc.in \
	  > '$(INSTALL_ROOT)/lib/pkgconfig/abak.pc'
	install -d '$(INSTALL_ROOT)/lib/cmake/abak' '$(INSTALL_ROOT)/share/doc/abak'
	install -m 644 packaging/abakConfig.cmake '$(INSTALL_ROOT)/lib/cmake/abak'
	sed 's/@VERSION@/$(VERSION)/' packaging/abakConfigVersion.cmake.in \
	  > '$(INSTALL_ROOT)/lib/cmake/abak/abakConfigVersion.cmake'
	install -m 644 LICENSE-MIT LICENSE-APACHE '$(INSTALL_ROOT)/share/doc/abak'

# `make dist`: an installation in an archive, which works wherever it is unpacked and needs no Rust.
DIST_NAME = abak-$(VERSION)-$(shell uname -m)-linux
DIST_ROOT = $(BUILD)/dist/$(DIST_NAME)

.PHONY: dist
dist:
	rm -rf '$(DIST_ROOT)'
	$(MAKE) --no-print-directory install DESTDIR= PREFIX='$(DIST_ROOT)'
	cp -R README.md docs '$(DIST_ROOT)/share/doc/abak'
	packaging/licences.sh '$(DIST_ROOT)/share/doc/abak/third-party'
	tar -C $(BUILD)/dist --owner=0 --group=0 -czf $(CARGO_TARGET_DIR)/$(DIST_NAME).tar.gz $(DIST_NAME)
	@echo wrote $(CARGO_TARGET_DIR)/$(DIST_NAME).tar.gz
