/* Requests to nl80211, and its events. Failures are negative errno values. */
#pragma once

#include <netlink/msg.h>

#include "radio/attrs.h"

/* All zeros is closed. It opens itself when used. */
struct netlink {
	struct nl_sock *requests;
	struct nl_sock *events;
	int family;
	int scan_group;
};

typedef void netlink_handler(int command, struct attrs attrs, void *context);

/* A request about the interface or wiphy that the attribute names. NULL for want of memory. */
struct nl_msg *netlink_request(int command, int flags, int attribute, uint32_t value);

/* Sends and frees the request, and passes on each reply. -EINTR: a dump was inconsistent. */
int netlink_call(struct netlink *netlink, struct nl_msg *request, netlink_handler *handler,
		 void *context);

/* Starts to collect regulatory and radar events, unless it does already. */
int netlink_listen(struct netlink *netlink);
int netlink_listen_to_scans(struct netlink *netlink, bool listen);

/* Passes on the events that are waiting, or come by the deadline. -ENOBUFS: some were lost. */
int netlink_events(struct netlink *netlink, double deadline, netlink_handler *handler,
		   void *context);

void netlink_close(struct netlink *netlink);
