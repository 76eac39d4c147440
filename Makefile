# make            build the programs into build/
# make demo       watch cfld untangle a simulated site
# make test       run every test
# make lint       run the linters
# make install    honours DESTDIR and PREFIX
# make deps GOAL  install the Debian packages that GOAL needs, then make it

BUILD ?= build
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
SBINDIR ?= $(PREFIX)/sbin
MANDIR ?= $(PREFIX)/share/man
UNITDIR ?= $(PREFIX)/lib/systemd/system
SYSCONFDIR ?= /etc

PKG_CONFIG ?= pkg-config
PYTHON ?= /usr/bin/python3
CFLAGS ?= $(OPTIMISE) -g

# The simulator and the solvers need speed. What only runs on the AP needs to be small.
OPTIMISE = -O2
$(foreach folder,daemon ctl config radio util,$(BUILD)/obj/src/$(folder)/%.o): \
	OPTIMISE = -Os -fno-asynchronous-unwind-tables

VERSION := $(shell sed -n 's/.*CFLD_VERSION "\(.*\)"/\1/p' src/util/version.h)

# Whatever asks pkg-config is expanded late, because "make deps" may have yet to install it.
SYSTEMD ?= $(shell $(PKG_CONFIG) --exists libsystemd && echo yes || echo no)
LIBRARIES = libnl-genl-3.0 inih json-c $(if $(filter yes,$(SYSTEMD)),libsystemd)
LIBRARY_CFLAGS ?= $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(LIBRARIES)))
LIBRARY_LIBS ?= $(shell $(PKG_CONFIG) --libs $(LIBRARIES))

WARNINGS = -Wall -Wextra -Wshadow -Wformat=2 -Wstrict-prototypes -Wmissing-prototypes -Wvla \
	-Wwrite-strings -Wundef
HARDENING ?= -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 -fstack-protector-strong \
	-fstack-clash-protection -fPIE
HARDENING_LDFLAGS ?= -pie -Wl,-z,relro,-z,now,-z,noexecstack

# No fused multiply-add, so that a seed gives the same run on every processor.
BASE_CFLAGS = -std=c11 -D_GNU_SOURCE -pthread -ffp-contract=off -Isrc $(WARNINGS) \
	-DSYSCONFDIR='"$(SYSCONFDIR)"' $(if $(filter yes,$(SYSTEMD)),-DHAVE_SYSTEMD) $(LIBRARY_CFLAGS)
ALL_CFLAGS = $(BASE_CFLAGS) $(HARDENING) -ffunction-sections -fdata-sections $(CPPFLAGS) $(CFLAGS)
ALL_LDFLAGS = -pthread $(HARDENING_LDFLAGS) -Wl,--gc-sections,--as-needed $(CFLAGS) $(LDFLAGS)
ALL_LIBS = $(LIBRARY_LIBS) -lm $(LDLIBS)

sources = $(sort $(foreach d,$(1),$(wildcard src/$(d)/*.c src/$(d)/*/*.c)))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(call sources,$(1)))

# The folders of src/ that each program is made from, its own first.
FOLDERS_cfld = daemon config radio site core util
FOLDERS_cflctl = ctl config radio site core util
FOLDERS_cflsim = sim site core util
FOLDERS_cflplan = plan site core util
PROGRAMS ?= $(foreach p,cfld cflctl cflsim cflplan, \
	$(if $(wildcard src/$(firstword $(FOLDERS_$(p)))/main.c),$(p)))

PACKAGES_all = gcc libc6-dev pkgconf libnl-3-dev libnl-genl-3-dev libinih-dev libjson-c-dev \
	libsystemd-dev

# With "deps" among the goals nothing else may start before it ends, even under -j.
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

.PHONY: all clean demo deps install uninstall
.DELETE_ON_ERROR:
.SECONDEXPANSION:

all: $(addprefix $(BUILD)/,$(PROGRAMS))

$(addprefix $(BUILD)/,$(PROGRAMS)): $$(call objects,$$(FOLDERS_$$(@F)))
	$(CC) $(ALL_LDFLAGS) -o $@ $^ $(ALL_LIBS)

$(BUILD)/obj/%.o: %.c | $(AFTER_DEPS)
	@mkdir -p $(@D)
	$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

deps:
	@contrib/install-packages $(sort $(PACKAGES_all) \
		$(foreach goal,$(MAKECMDGOALS),$(PACKAGES_$(goal))))

demo: $(addprefix $(BUILD)/,cfld cflctl cflsim)
	@contrib/demo $(BUILD)

folder_of = $(if $(filter cfld,$(1)),$(SBINDIR),$(BINDIR))
PAGES = $(wildcard $(PROGRAMS:%=man/%.*))
page_path = $(MANDIR)/man$(subst .,,$(suffix $(1)))/$(notdir $(1))

# A configuration that is there already is the operator's, and stays.
install: all
	$(foreach p,$(PROGRAMS),install -D $(BUILD)/$(p) "$(DESTDIR)$(call folder_of,$(p))/$(p)" &&) true
	$(foreach p,$(PAGES),install -Dm644 $(p) "$(DESTDIR)$(call page_path,$(p))" &&) true
	install -Dm644 systemd/cfld.service "$(DESTDIR)$(UNITDIR)/cfld.service"
	sed -i 's|/usr/sbin/|$(SBINDIR)/|; s|/usr/bin/cflctl|$(BINDIR)/cflctl|' \
		"$(DESTDIR)$(UNITDIR)/cfld.service"
	[ -e "$(DESTDIR)$(SYSCONFDIR)/cfld.conf" ] || \
		install -Dm644 conf/cfld.conf "$(DESTDIR)$(SYSCONFDIR)/cfld.conf"

uninstall:
	rm -f $(foreach p,$(PROGRAMS),"$(DESTDIR)$(call folder_of,$(p))/$(p)") \
		$(foreach p,$(PAGES),"$(DESTDIR)$(call page_path,$(p))") \
		"$(DESTDIR)$(UNITDIR)/cfld.service"

clean:
	rm -rf $(BUILD)

include tests/rules.mk $(wildcard tests/*/rules.mk contrib/*/rules.mk)
-include $(patsubst %.o,%.d,$(call objects,*))
