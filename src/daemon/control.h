/* The control socket: one JSON object per line each way. No client can hold up another. */
#pragma once

#include <poll.h>
#include <stdint.h>

#include "util/error.h"
#include "util/json.h"

#define CLIENTS_MAX 32
#define REQUEST_MAX 1024
#define CONTROL_FDS (1 + CLIENTS_MAX)

/* "privileged" is root or the daemon's own user. Returns the reply, which is then put. */
typedef struct json_object *control_handler(const char *line, size_t length, bool privileged,
					    void *context);

struct control {
	int listener;
	const char *path;
	control_handler *handler;
	void *context;
	uint64_t turn;
	struct client *clients[CLIENTS_MAX];
};

/* An empty group leaves the socket in the daemon's own. */
bool control_open(struct control *control, const char *path, const char *group,
		  struct error *error);
void control_close(struct control *control);

/* Fills in what to poll for. */
void control_prepare(const struct control *control, struct pollfd fds[CONTROL_FDS]);
void control_serve(struct control *control, const struct pollfd fds[CONTROL_FDS]);
