# make reproduce   rerun the papers' experiments into tests/bench/README.md
# make bench-plan  time cflplan beside CaDiCaL

PACKAGES_test += cadical
PACKAGES_bench += cadical
PACKAGES_bench-plan = cadical python3
PACKAGES_reproduce = python3
BENCH_PREREQUISITES += bench-plan

.PHONY: reproduce bench-plan

$(BUILD)/walksat: $(BUILD)/obj/tests/bench/walksat.o \
		$(filter-out %/main.o,$(call objects,$(FOLDERS_cflplan)))
	$(CC) $(ALL_LDFLAGS) -o $@ $^ $(ALL_LIBS)

reproduce: $(BUILD)/cflplan $(BUILD)/cflsim $(BUILD)/walksat
	CFLD_BUILD=$(abspath $(BUILD)) $(PYTHON) -B tests/bench/plan_reproduce.py $(EXPERIMENTS)

bench-plan: $(BUILD)/cflplan $(BUILD)/cflsim
	CFLD_BUILD=$(abspath $(BUILD)) $(PYTHON) -B tests/bench/plan_speed.py

-include $(BUILD)/obj/tests/bench/walksat.d
