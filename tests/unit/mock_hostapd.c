#include "mock_hostapd.h"

#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "util/text.h"

struct peer {
	struct sockaddr_un address;
	socklen_t size;
};

static void answer(int fd, const struct peer *peer, const char *reply)
{
	sendto(fd, reply, strlen(reply), MSG_NOSIGNAL, (struct sockaddr *)&peer->address,
	       peer->size);
}

static void *serve(void *context)
{
	struct mock_hostapd *mock = context;
	struct peer waiting = { 0 };

	for (;;) {
		struct peer peer = { .size = sizeof(peer.address) };
		char command[256] = "";

		if (recvfrom(mock->fd, command, sizeof(command) - 1, 0,
			     (struct sockaddr *)&peer.address, &peer.size) <= 0)
			return NULL;
		if (waiting.size)
			answer(mock->fd, &waiting, "OK\n");

		const char *reply = mock->respond(command);

		waiting = reply ? (struct peer){ 0 } : peer;
		if (reply)
			answer(mock->fd, &peer, reply);
	}
}

void mock_hostapd_start(struct mock_hostapd *mock, const char *path, mock_responder *respond)
{
	struct sockaddr_un address;

	*mock = (struct mock_hostapd){ .respond = respond, .fd = socket(AF_UNIX, SOCK_DGRAM, 0) };
	text_copy(mock->path, sizeof(mock->path), path);
	unlink(path);
	if (!unix_address(&address, path) ||
	    bind(mock->fd, (struct sockaddr *)&address, sizeof(address)) < 0 ||
	    (respond && pthread_create(&mock->thread, NULL, serve, mock) != 0))
		abort();
}

void mock_hostapd_stop(struct mock_hostapd *mock)
{
	shutdown(mock->fd, SHUT_RD);
	if (mock->respond)
		pthread_join(mock->thread, NULL);
	close(mock->fd);
}
