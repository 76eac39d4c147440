#pragma once

#include <stdbool.h>
#include <sys/un.h>

#define SOCKET_PATH_SIZE sizeof(((struct sockaddr_un *)0)->sun_path)

/* False, with errno set, if the path is too long. */
bool unix_address(struct sockaddr_un *address, const char *path);

/* connect(2) by path. */
int unix_connect(int fd, const char *path);
