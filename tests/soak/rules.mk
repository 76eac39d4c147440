# Long runs under AddressSanitizer, with seeded faults. SOAK_SEED=N in the environment picks others.

SOAKS = $(patsubst tests/soak/%.c,$(BUILD)/soak/%,$(wildcard tests/soak/soak_*.c))

PACKAGES_soak = $(PACKAGES_unit)
TEST_PREREQUISITES += soak

.PHONY: soak

$(BUILD)/soak/soak_pilot: $(BUILD)/checked/tests/soak/mishaps.o $(BUILD)/checked/tests/soak/referee.o

$(SOAKS): $(BUILD)/soak/%: $(BUILD)/checked/tests/soak/%.o $(BUILD)/checked/all.a
	@mkdir -p $(@D)
	$(CC) -pthread $(SANITIZERS) $(LDFLAGS) -o $@ $(filter %.o,$^) $(filter %.a,$^) \
		$(CMOCKA_LIBS) $(ALL_LIBS)

soak: $(SOAKS:$(BUILD)/soak/%=run-%)
run-soak_%: $(BUILD)/soak/soak_%
	@$<
