#include "core/driver.h"

#include "util/text.h"

static const struct driver drivers[] = {
	{ "ath5k", OWN_RX_STATIONS, NULL },
	{ "ath9k", OWN_RX_STATIONS, NULL },
	{ "ath10k", OWN_RX_RX, NULL },
	{ "ath11k", OWN_RX_RX, NULL },
	{ "ath12k", OWN_RX_RX, NULL },
	{ "brcmfmac", OWN_RX_UNKNOWN,
	  "asking brcmfmac for a survey takes the radio off its channel" },
	{ "mac80211_hwsim", OWN_RX_BSS_RX, NULL },
	{ "mt76", OWN_RX_BSS_RX, NULL },
	{ "mt79", OWN_RX_BSS_RX, NULL },
	{ "", OWN_RX_UNKNOWN, NULL },
};

const struct driver *driver_find(const char *name)
{
	const struct driver *driver = drivers;

	while (!text_starts_with(name ? name : "", driver->prefix))
		driver++;
	return driver;
}
