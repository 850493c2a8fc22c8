# Installing and packaging. The Makefile includes this.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

.PHONY: install uninstall deb

PUBLIC_HEADERS := $(wildcard include/smap/*.h)
# The program looks for its module here, relative to itself.
MODULE_FOLDER := $(DESTDIR)$(PREFIX)/lib/smap
LIBRARIES := $(DESTDIR)$(LIBDIR)
MANUAL := $(DESTDIR)$(PREFIX)/share/man/man1/smap.1
COMPLETION := $(DESTDIR)$(PREFIX)/share/bash-completion/completions/smap

# Only root may, and a staged tree is not where programs will look.
refresh_loader = $(if $(DESTDIR),,@[ "$$(id -u)" != 0 ] || ldconfig)

$(BUILD)/smap.1: scripts/write-man-page $(BUILD)/smap
	$^ > $@

# The compiler's own code for link-time optimisation is stripped, as no other version can read it.
install: all $(BUILD)/smap.1
	install -D $(BUILD)/smap "$(DESTDIR)$(PREFIX)/bin/smap"
	$(if $(MODULE),install -D -m 644 $(MODULE) "$(MODULE_FOLDER)/smap-gdal.so", \
	    @echo "GDAL was not found, so this smap will read and write no GIS formats.")
	install -D -m 644 -t "$(DESTDIR)$(PREFIX)/include/smap" $(PUBLIC_HEADERS)
	install -D -m 644 $(BUILD)/libsmap.a "$(LIBRARIES)/libsmap.a"
	strip -D --strip-debug -R '.gnu.lto_*' -R '.gnu.debuglto_*' "$(LIBRARIES)/libsmap.a"
	install -m 644 $(BUILD)/libsmap.so "$(LIBRARIES)/libsmap.so.$(VERSION)"
	ln -sf libsmap.so.$(VERSION) "$(LIBRARIES)/$(SONAME)"
	ln -sf $(SONAME) "$(LIBRARIES)/libsmap.so"
	printf '%s\n' 'includedir=$(PREFIX)/include' 'libdir=$(LIBDIR)' '' 'Name: smap' \
	    'Description: Fits points with the fewest tangent-continuous arcs and lines' \
	    'Version: $(VERSION)' 'Cflags: -I$${includedir}' 'Libs: -L$${libdir} -lsmap' \
	    'Libs.private: $(LIBRARY_LIBS)' | install -D -m 644 /dev/stdin "$(LIBRARIES)/pkgconfig/smap.pc"
	install -D -m 644 $(BUILD)/smap.1 "$(MANUAL)"
	install -D -m 644 scripts/completion.bash "$(COMPLETION)"
	$(refresh_loader)

uninstall:
	$(RM) "$(DESTDIR)$(PREFIX)/bin/smap" "$(MODULE_FOLDER)/smap-gdal.so" "$(MANUAL)" "$(COMPLETION)" \
	    $(PUBLIC_HEADERS:%="$(DESTDIR)$(PREFIX)/%") \
	    $(patsubst %,"$(LIBRARIES)/%",libsmap.a libsmap.so $(SONAME) libsmap.so.$(VERSION) pkgconfig/smap.pc)
	for folder in "$(MODULE_FOLDER)" "$(DESTDIR)$(PREFIX)/include/smap"; do \
	    [ ! -d "$$folder" ] || rmdir --ignore-fail-on-non-empty "$$folder"; done
	$(refresh_loader)

deb:
	@scripts/install-packages build deb
	$(RM) -r $(BUILD)/deb
	@$(MAKE) install PREFIX=/usr DESTDIR=$(BUILD)/deb/debian/smap \
	    LIBDIR=/usr/lib/$$(dpkg-architecture --query DEB_HOST_MULTIARCH)
	scripts/pack-deb $(BUILD)/deb $(VERSION) $(BUILD)
