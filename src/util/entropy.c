#include "util/entropy.h"

#include <fcntl.h>
#include <unistd.h>

#include "util/clock.h"

uint64_t entropy(void)
{
	/* Unlike getrandom(), this answers on a router that has only just booted. */
	int fd = open("/dev/urandom", O_RDONLY | O_CLOEXEC);
	uint64_t value;

	if (fd < 0 || read(fd, &value, sizeof(value)) != sizeof(value))
		value = (uint64_t)(clock_now() * 1e9) ^ (uint64_t)getpid() << 40;
	if (fd >= 0)
		close(fd);
	return value;
}
