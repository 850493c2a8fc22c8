# make          the library and the program; installs nothing
# make install  with PREFIX and DESTDIR; also uninstall, and deb for a Debian package
# make demo     fits a sample and draws it
# make test     the unit tests and the command-line tests; race-test looks for data races
# make slow-test  GIS files read back by other programs, a PostGIS server of its own, and Python
# make bench    speed and memory; PART=name, or TABLES=folder with TOLERANCE=T or TOLERANCES=file.tsv
# make fuzz     feeds a reader damaged input; TARGET=name of a file in tests/fuzz, SECONDS=60
# make soak     fits random and degenerate curves; CURVES=1000000, SEED=1
# make lint     layout and static analysis of all C and Python
#
# All but the first two first install the Debian packages they miss.

BUILD ?= build
# Optimising across files saves a tenth of the time. Fat objects also link without it.
CFLAGS ?= -O3 -g -flto=auto -ffat-lto-objects
PYTHON ?= python3
DEBIAN_PYTHON ?= /usr/bin/python3

# Without contraction into fused multiply-adds, results are the same on every processor.
LANGUAGE := -std=c11 -fno-math-errno -ffp-contract=off
# Packing the two coordinates of a point into one register stalls more than it saves.
TUNING := -fno-tree-vectorize
# The same objects go into programs and modules, which show only what they mark.
LINKAGE := -fPIC -fvisibility=hidden -fno-semantic-interposition
WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
            -Wcast-qual -Wwrite-strings -Wformat=2 -Wundef -Wvla -Wfloat-conversion -Wno-psabi \
            $(if $(WERROR),-Werror)
SANITIZERS := $(if $(SANITIZE),-fsanitize=$(SANITIZE) -fno-sanitize-recover=all)
INCLUDES := -Iinclude -Isrc -I$(BUILD)/embedded
TEST_INCLUDES := -Itests -I$(BUILD)/tests
POSIX := -D_XOPEN_SOURCE=700
OPENMP := -fopenmp
version_part = $(shell sed -n 's/^.define SMAP_VERSION_$(1) //p' include/smap/types.h)
VERSION := $(call version_part,MAJOR).$(call version_part,MINOR).$(call version_part,PATCH)
# It stays, since every release runs the programs that were built for an earlier one.
SONAME := libsmap.so.0
SHARED_LIBRARY := -shared -Wl,-soname,$(SONAME)
LIBRARY_LIBS := -lgsl -lgslcblas -lm

# Without GDAL, all is built but the module that needs it.
GDAL_FLAGS := $(patsubst -I%,-isystem %,$(shell gdal-config --cflags 2>/dev/null))
MODULE := $(if $(GDAL_FLAGS),$(BUILD)/smap-gdal.so)

CLI_SOURCES := $(wildcard src/cli/*.c)
GDAL_SOURCES := $(wildcard src/gdal/*.c)
TOOL_SOURCES := $(wildcard $(patsubst %,src/%/*.c,formats formats/* prepare network))
LIBRARY_SOURCES := $(filter-out $(CLI_SOURCES) $(GDAL_SOURCES) $(TOOL_SOURCES),$(wildcard src/*/*.c))
BENCH_SOURCES := $(wildcard tests/bench/*.c)
FUZZ_SOURCES := $(wildcard tests/fuzz/*.c)
SOAK_SOURCES := $(wildcard tests/soak/*.c)
PROGRAM_SOURCES := $(BENCH_SOURCES) $(FUZZ_SOURCES) $(SOAK_SOURCES)
TEST_SOURCES := tests/main.c $(filter-out $(PROGRAM_SOURCES),$(wildcard tests/*/*.c))
SOURCES := $(LIBRARY_SOURCES) $(TOOL_SOURCES) $(GDAL_SOURCES) $(CLI_SOURCES) $(TEST_SOURCES) \
           $(PROGRAM_SOURCES)
HEADERS := $(wildcard include/smap/*.h src/*/*.h src/*/*/*.h tests/*.h tests/*/*.h)
SUITES := $(sort $(patsubst test_%.c,%,$(filter test_%.c,$(notdir $(TEST_SOURCES)))))

objects = $(1:%.c=$(BUILD)/%.o)
link = $(CC) $(CFLAGS) $(SANITIZERS) $(LDFLAGS) -o $@ $^ $(1) $(LIBRARY_LIBS) $(LDLIBS)
SHARED_BY_PROGRAMS := $(BUILD)/libtools.a $(BUILD)/libsmap.a
SUITE_LIST := $(BUILD)/tests/suite_list.h
REPORT_PAGE := $(BUILD)/embedded/report_page.inc
# Link-time optimisation would take the wrapped allocators for the real ones.
WRAP_ALLOCATORS := -fno-lto -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

.PHONY: all demo test unit-test cli-test slow-test peer-test python-test race-test fuzz soak bench \
        lint clean FORCE
.DELETE_ON_ERROR:
MAKEFLAGS += --no-print-directory

all: $(BUILD)/libsmap.a $(BUILD)/libsmap.so $(BUILD)/smap $(MODULE)

$(BUILD)/libsmap.so: $(call objects,$(LIBRARY_SOURCES))
	$(call link,$(SHARED_LIBRARY))

$(BUILD)/libsmap.a: $(call objects,$(LIBRARY_SOURCES))
$(BUILD)/libtools.a: $(call objects,$(TOOL_SOURCES))
$(BUILD)/libsmap.a $(BUILD)/libtools.a:
	$(RM) $@
	$(AR) rcs $@ $^

$(BUILD)/smap: $(call objects,$(CLI_SOURCES)) $(SHARED_BY_PROGRAMS)
	$(call link,$(OPENMP) -lcsv -lexpat)

$(BUILD)/smap-gdal.so: $(call objects,$(GDAL_SOURCES)) $(SHARED_BY_PROGRAMS)
	$(call link,-shared -lgdal -lproj -lexpat)

$(BUILD)/unit-tests: $(call objects,$(TEST_SOURCES)) $(SHARED_BY_PROGRAMS)
	$(call link,$(WRAP_ALLOCATORS) -lcunit -lcsv -lexpat)

$(BUILD)/bench: $(call objects,$(BENCH_SOURCES)) $(SHARED_BY_PROGRAMS) | $(BUILD)/smap
	$(call link,-lgeos_c -lcsv -lexpat)

$(BUILD)/soak: $(call objects,$(SOAK_SOURCES) $(wildcard tests/support/*.c)) $(BUILD)/libsmap.a
	$(call link,$(WRAP_ALLOCATORS) -lcunit)

$(BUILD)/fuzz-%: $(BUILD)/tests/fuzz/%.o $(SHARED_BY_PROGRAMS)
	$(call link,-fsanitize=fuzzer -lcsv -lexpat)

# The library is plain C11; only the code around it may use POSIX, and only the program threads.
$(call objects,$(TOOL_SOURCES)): EXTRA_FLAGS := $(POSIX)
$(BUILD)/src/gdal/%.o: EXTRA_FLAGS := $(POSIX) $(GDAL_FLAGS)
$(BUILD)/src/cli/%.o: EXTRA_FLAGS := $(POSIX) $(OPENMP)
$(BUILD)/tests/%.o: EXTRA_FLAGS := $(POSIX) $(TEST_INCLUDES)
$(BUILD)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(LANGUAGE) $(TUNING) $(LINKAGE) $(WARNINGS) $(INCLUDES) $(EXTRA_FLAGS) $(CPPFLAGS) \
	    $(CFLAGS) $(SANITIZERS) -MMD -MP -c -o $@ $<

# Rewritten only when a test file comes or goes, so that nothing is rebuilt for it otherwise.
$(call objects,$(TEST_SOURCES)): | $(SUITE_LIST)
$(SUITE_LIST): FORCE
	@mkdir -p $(@D)
	@echo '#define FOR_EACH_SUITE(DO) $(patsubst %,DO(%),$(SUITES))' > $@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

# The report's page with its style and its scripts in place, as a list of bytes. main.js comes last.
HTML := src/formats/html
SCRIPTS := $(filter-out %/main.js,$(sort $(wildcard $(HTML)/*.js))) $(HTML)/main.js
$(BUILD)/$(HTML)/report.o: $(REPORT_PAGE)
$(REPORT_PAGE): $(HTML)/page.html $(HTML)/style.css $(SCRIPTS) Makefile
	@mkdir -p $(@D)
	sed -e '/^<style>/r $(HTML)/style.css' $(SCRIPTS:%=-e '/^<script/r %') $< > $(@:.inc=.html)
	od -An -v -tu1 $(@:.inc=.html) | sed 's/[0-9][0-9]*/&,/g' > $@

# These recurse, so that even a parallel make compiles nothing before the packages are there.
demo:
	@scripts/install-packages build
	@$(MAKE) all
	$(BUILD)/smap fit samples/road.csv --tolerance 1.5 --show points,channel,joints \
	    -o $(BUILD)/demo.svg
	@echo "Open $(BUILD)/demo.svg in a browser."

test:
	@scripts/install-packages build test
	@$(MAKE) unit-test
	@$(MAKE) cli-test

unit-test: $(BUILD)/unit-tests
	$< $(SUITE)

cli-test: all
	SMAP=$(abspath $(BUILD)/smap) $(PYTHON) -B tests/cli/run.py cli $(ONLY)

slow-test:
	@scripts/install-packages build test slow python
	@$(MAKE) peer-test
	@$(MAKE) python-test

# The readers that these tests call are Debian's modules, which only Debian's Python finds.
peer-test: all
	SMAP=$(abspath $(BUILD)/smap) $(DEBIAN_PYTHON) -B tests/cli/run.py peers $(ONLY)

# The package is tested as pip installs it, with Debian's modules and without a package index.
VENV := $(BUILD)/venv
python-test: $(BUILD)/smap
	$(DEBIAN_PYTHON) -m venv --clear --system-site-packages --without-pip $(VENV)
	$(VENV)/bin/python -m pip install --quiet --no-build-isolation --no-index ./src/python
	SMAP=$(abspath $(BUILD)/smap) $(VENV)/bin/python -B tests/cli/run.py python $(ONLY)

# ThreadSanitizer understands clang's OpenMP library, but not gcc's.
race-test:
	@scripts/install-packages build test race
	@$(MAKE) CC=clang BUILD=$(BUILD)/race CFLAGS='-O1 -g' SANITIZE=thread all
	SMAP=$(abspath $(BUILD)/race/smap) TSAN_OPTIONS=ignore_noninstrumented_modules=1 \
	    $(PYTHON) -B tests/cli/run.py cli test_threads test_progress

# Inputs that reach new code gather in a folder, and one that fails is left beside it.
TARGET ?= table
SECONDS ?= 60
FUZZ := $(BUILD)/fuzz
fuzz:
	@scripts/install-packages build race
	@$(MAKE) CC=clang BUILD=$(FUZZ) CFLAGS='-O1 -g' SANITIZE=fuzzer-no-link,address,undefined \
	    $(FUZZ)/fuzz-$(TARGET)
	@mkdir -p $(FUZZ)/$(TARGET)
	$(FUZZ)/fuzz-$(TARGET) -max_total_time=$(SECONDS) -max_len=2048 -timeout=10 \
	    $(addprefix -dict=,$(wildcard tests/fuzz/$(TARGET).dict)) -artifact_prefix=$(FUZZ)/ \
	    $(FUZZ)/$(TARGET) samples

SEED ?= 1
CURVES ?= 1000000
soak:
	@scripts/install-packages build test
	@$(MAKE) $(BUILD)/soak
	$(BUILD)/soak $(SEED) $(CURVES)

bench:
	@scripts/install-packages build bench
	@$(MAKE) $(BUILD)/bench
	$(BUILD)/bench $(if $(TABLES),"$(TABLES)" "$(or $(TOLERANCES),$(TOLERANCE))",$(PART))

lint: $(SUITE_LIST) $(REPORT_PAGE)
	@scripts/install-packages build test bench lint
	clang-format --dry-run --Werror $(SOURCES) $(HEADERS)
	@echo clang-tidy
	@printf '%s\n' $(SOURCES) | xargs -P "$$(nproc)" -I {} clang-tidy --quiet {} -- \
	    $(LANGUAGE) $(WARNINGS) $(INCLUDES) $(TEST_INCLUDES) $(POSIX) $(OPENMP) $(GDAL_FLAGS) \
	    -fno-caret-diagnostics
	flake8 --max-line-length 100 scripts src/python tests
	mypy --strict --cache-dir $(BUILD)/mypy scripts
	mypy --strict --cache-dir $(BUILD)/mypy --config-file src/python/pyproject.toml src/python/smap

include scripts/install.mk

clean:
	$(RM) -r $(BUILD)

-include $(SOURCES:%.c=$(BUILD)/%.d)
