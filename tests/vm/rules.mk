# The virtual machine in which the tests meet a real kernel and a real hostapd.

VM := $(BUILD)/vm

# gcc, libelf1 and kmod build the test module and pick the others; cpio packs them.
PACKAGES_test += qemu-system-x86 gcc libelf1 kmod cpio

# A machine that cannot build the VM can still run the other tests. These skip, with the reason.
.PHONY: vm
vm: | $(AFTER_DEPS)
	@mkdir -p $(VM) && rm -f $(VM)/unavailable
	@$(MAKE) --no-print-directory $(VM)/initramfs >$(VM)/build.log 2>&1 || { \
		echo "$$(grep -v '^W: ' $(VM)/build.log | head -n 1) (see $(VM)/build.log)" \
			>$(VM)/unavailable; \
		echo "The test VM cannot be built, so its tests will skip: $$(cat $(VM)/unavailable)"; }

$(VM)/debian/release: tests/vm/fetch.sh
	@tests/vm/fetch.sh $(VM)

$(VM)/initramfs: tests/vm/assemble.sh $(VM)/debian/release \
		$(wildcard tests/vm/module/* tests/vm/guest/*)
	@tests/vm/assemble.sh $(VM)
