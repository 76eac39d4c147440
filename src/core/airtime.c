#include "core/airtime.h"

const char *airtime_fault_text(enum airtime_fault fault)
{
	static const char *const texts[] = {
		[AIRTIME_OK] = "the counters are sound",
		[AIRTIME_FIRST_READING] = "this is the first reading of the counters",
		[AIRTIME_CHANNEL_CHANGED] = "the slot spans a change of channel",
		[AIRTIME_NO_ENTRY] = "the driver's survey has no entry for this channel",
		[AIRTIME_NO_COUNTERS] = "the driver's survey lacks active or busy time",
		[AIRTIME_RESET] = "the driver's counters were reset, or cleared on reading",
		[AIRTIME_FROZEN] = "the driver's counters are frozen",
		[AIRTIME_TIME_LEAPT] = "the driver's active time leapt ahead of the clock",
		[AIRTIME_ABSURD] =
			"the driver's counters are absurd: they add up to more than the slot",
		[AIRTIME_TOO_SHORT] = "the counters cover too little time, as during a scan",
		[AIRTIME_STUCK_BUSY] = "the radio is always busy yet neither sends nor receives, "
				       "like one that failed to calibrate",
		[AIRTIME_NO_TX] = "the driver gives no transmit time, so the AP's own traffic "
				  "cannot be told from interference",
		[AIRTIME_TX_STUCK] = "the driver's transmit time is stuck, so the AP's own traffic "
				     "cannot be told from interference",
		[AIRTIME_OWN_RX_UNKNOWN] =
			"stations are uploading, and the driver does not say how "
			"much of the busy time is theirs",
		[AIRTIME_NOT_READ] = "the counters were not read",
	};

	return texts[fault];
}
