#pragma once

#include <stdint.h>

/* A number that differs between machines and between starts. It never blocks, and is no secret. */
uint64_t entropy(void);
