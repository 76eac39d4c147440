#include "daemon/service.h"

#include <stdlib.h>
#include <string.h>

#ifdef HAVE_SYSTEMD
#include <systemd/sd-daemon.h>
#endif

#include "daemon/replies.h"
#include "util/clock.h"
#include "util/log.h"
#include "util/text.h"

#ifdef HAVE_SYSTEMD

void service_notify(const char *message)
{
	sd_notify(0, message);
}

static double watchdog_seconds(void)
{
	uint64_t microseconds;

	return sd_watchdog_enabled(0, &microseconds) > 0 ? (double)microseconds / 1e6 : INFINITY;
}

#else

void service_notify(const char *message UNUSED)
{
}

static double watchdog_seconds(void)
{
	return INFINITY;
}

#endif

static void send_status(struct service *service, const struct roster *roster)
{
	char raw[sizeof(service->status)] = "STATUS=", status[sizeof(raw)];
	struct view view;

	if (!roster->workers)
		text_append(raw, sizeof(raw), "waiting for hostapd: %s", roster->notice.text);
	for (struct worker *worker = roster->workers; worker && strlen(raw) + 1 < sizeof(raw);
	     worker = worker->next) {
		worker_view(worker, &view);
		text_append(raw, sizeof(raw), "%s %s", worker->name, state_name(view.state));
		if (view.channel.freq)
			text_append(raw, sizeof(raw), " on channel %u",
				    freq_number(view.channel.freq));
		text_append(raw, sizeof(raw), "%s%s", view.dry_run ? " (dry run)" : "",
			    worker->next ? ", " : "");
	}
	if (strcmp(text_escape(status, sizeof(status), raw), service->status) != 0)
		service_notify(status);
	text_copy(service->status, sizeof(service->status), status);
}

void service_ready(struct service *service, const struct roster *roster)
{
	*service = (struct service){ .watchdog_interval = watchdog_seconds() / 2 };
	if (isinf(service->watchdog_interval))
		service->next_feed = INFINITY;
	send_status(service, roster);
	service_notify("READY=1");
}

double service_update(struct service *service, const struct roster *roster)
{
	send_status(service, roster);
	if (clock_now() < service->next_feed)
		return service->next_feed;

	const struct worker *stuck = roster_find_stuck(roster);

	if (!stuck)
		service_notify("WATCHDOG=1");
	else if (!service->starved)
		log_error("%s: its worker is stuck, so the watchdog goes unfed", stuck->name);
	service->starved = stuck != NULL;
	service->next_feed = clock_now() + service->watchdog_interval;
	return service->next_feed;
}
