#include "scratch.h"

#include <dirent.h>
#include <ftw.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "util/log.h"
#include "util/text.h"

static char folder[32];
static FILE *log_stream;
static char *log_text;
static size_t log_size;

static void close_log(void)
{
	log_divert(NULL);
	if (log_stream)
		fclose(log_stream);
	free(log_text);
	log_stream = NULL;
	log_text = NULL;
}

void forget_log(void)
{
	close_log();
	log_stream = open_memstream(&log_text, &log_size);
	log_divert(log_stream);
}

unsigned logged(const char *text)
{
	unsigned count = 0;

	fflush(log_stream);
	for (const char *at = log_text; (at = strstr(at, text)); at++)
		count++;
	return count;
}

int scratch_open(void **state UNUSED)
{
	/* In memory if possible, as the store waits for the disk at each save. */
	text_format(folder, sizeof(folder), "%s/cfld-XXXXXX",
		    access("/dev/shm", W_OK) == 0 ? "/dev/shm" : "/tmp");
	forget_log();
	return mkdtemp(folder) ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status UNUSED, int type UNUSED,
			struct FTW *walk UNUSED)
{
	return remove(path);
}

int scratch_close(void **state UNUSED)
{
	close_log();
	return nftw(folder, remove_entry, 4, FTW_DEPTH | FTW_PHYS);
}

const char *scratch_path(const char *name)
{
	static char paths[4][96];
	static unsigned turn;
	char *path = paths[turn++ % ARRAY_SIZE(paths)];

	text_format(path, sizeof(paths[0]), "%s/%s", folder, name);
	return path;
}

const char *scratch_write(const char *name, const void *bytes, size_t size)
{
	const char *path = scratch_path(name);
	FILE *file = fopen(path, "we");

	if (!file || fwrite(bytes, 1, size, file) != size || fclose(file) != 0)
		abort();
	return path;
}

unsigned count_descriptors(void)
{
	DIR *descriptors = opendir("/proc/self/fd");
	unsigned count = 0;

	if (!descriptors)
		abort();
	while (readdir(descriptors))
		count++;
	closedir(descriptors);
	return count;
}
