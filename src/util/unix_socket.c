#include "util/unix_socket.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>

#include "util/text.h"

bool unix_address(struct sockaddr_un *address, const char *path)
{
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };
	if (strlen(path) >= SOCKET_PATH_SIZE) {
		errno = ENAMETOOLONG;
		return false;
	}
	text_copy(address->sun_path, SOCKET_PATH_SIZE, path);
	return true;
}

int unix_connect(int fd, const char *path)
{
	struct sockaddr_un address;

	if (!unix_address(&address, path))
		return -1;
	return connect(fd, (struct sockaddr *)&address, sizeof(address));
}
