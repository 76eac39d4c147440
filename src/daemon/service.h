/* Tells the service manager how the daemon is. Without libsystemd these do nothing. */
#pragma once

#include "daemon/roster.h"

struct service {
	double watchdog_interval; /* INFINITY if there is no watchdog */
	double next_feed;
	bool starved;
	char status[200];
};

void service_ready(struct service *service, const struct roster *roster);
void service_notify(const char *message);

/* Sends the status if it changed, and feeds the watchdog. Returns when to call again. */
double service_update(struct service *service, const struct roster *roster);
