/* What the kernel knows of a network interface outside nl80211. */
#pragma once

#include <stddef.h>

/* The name of its driver; empty if it cannot be found. */
void netdev_driver(const char *name, char *driver, size_t size);
