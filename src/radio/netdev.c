#include "radio/netdev.h"

#include <net/if.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <linux/ethtool.h>
#include <linux/sockios.h>

#include "util/text.h"

static void ask_ethtool(const char *name, char *driver, size_t size)
{
	struct ethtool_drvinfo info = { .cmd = ETHTOOL_GDRVINFO };
	struct ifreq request = { .ifr_data = (void *)&info };
	int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);

	text_copy(request.ifr_name, sizeof(request.ifr_name), name);
	text_copy(driver, size,
		  fd >= 0 && ioctl(fd, SIOCETHTOOL, &request) == 0 ? info.driver : "");
	if (fd >= 0)
		close(fd);
}

void netdev_driver(const char *name, char *driver, size_t size)
{
	char link[64], target[256] = "";

	text_format(link, sizeof(link), "/sys/class/net/%s/device/driver", name);
	if (readlink(link, target, sizeof(target) - 1) > 0)
		text_copy(driver, size, strrchr(target, '/') ? strrchr(target, '/') + 1 : target);
	else
		ask_ethtool(name, driver, size);
}
