/* hostapd's reply to STATUS, and the commands that would follow from it. */
#include "fuzz.h"
#include "radio/hostapd.h"

static void write_commands(const struct hostapd_status *status, unsigned width)
{
	char command[COMMAND_SIZE], settings[SETTINGS_MAX][COMMAND_SIZE];
	struct channel blocks[2];

	for (size_t i = channel_blocks(status->freq, width, blocks); i-- > 0;) {
		struct tuning target = { blocks[i], status->modes };

		hostapd_switch_command(command, target, hostapd_countdown(status));
		CHECK(strlen(command) < COMMAND_SIZE - 1);
		CHECK(hostapd_settings(settings, target) <= SETTINGS_MAX);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *reply = strndup((const char *)data, size);
	struct hostapd_status status;

	if (hostapd_parse_status(reply, &status)) {
		CHECK(status.bss_count >= 1 && status.bss_count <= BSS_MAX);
		for (size_t i = 0; i < status.bss_count; i++)
			CHECK(strlen(status.bss[i]) < IF_NAMESIZE);
		/* Less would switch unannounced, and more would wrap around to that. */
		CHECK(hostapd_countdown(&status) >= 2 && hostapd_countdown(&status) <= 255);
		for (unsigned width = 20; width <= 320; width *= 2)
			write_commands(&status, width);
	}
	free(reply);
	return 0;
}
