/* A control socket with a thread behind it, for the faults that hostapd cannot be made to show. */
#pragma once

#include <pthread.h>
#include <stddef.h>

#include "util/unix_socket.h"

/* Gives the reply, or NULL to hold one back: "OK" then goes out late, with the next command. */
typedef const char *mock_responder(const char *command);

struct mock_hostapd {
	char path[SOCKET_PATH_SIZE];
	mock_responder *respond;
	int fd;
	pthread_t thread;
};

/* With no responder it is frozen, and never reads. */
void mock_hostapd_start(struct mock_hostapd *mock, const char *path, mock_responder *respond);

/* It leaves its socket's file behind, as after SIGKILL. */
void mock_hostapd_stop(struct mock_hostapd *mock);
