/* Finds the radios that hostapd runs, and opens them. */
#include "radio/wifi.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/text.h"

#define SOCKETS_MAX 256

struct wifi_backend {
	struct backend backend;
	char folder[CONFIG_TEXT_SIZE];
	bool observer;
};

static void wifi_close(struct radio *radio)
{
	struct wifi *wifi = (struct wifi *)radio;

	if (wifi->claim >= 0)
		close(wifi->claim);
	netlink_close(&wifi->netlink);
	stations_free(&wifi->stations);
	free(wifi->path);
	free(wifi);
}

static struct radio *wifi_open(struct backend *backend, const char *name, struct pacer *pacer)
{
	static const struct radio_ops ops = {
		.inspect = wifi_inspect,
		.measure = wifi_measure,
		.probe = wifi_probe,
		.give_way = wifi_give_way,
		.announce = wifi_announce,
		.restart = wifi_restart,
		.close = wifi_close,
	};
	struct wifi *wifi = calloc(1, sizeof(*wifi));

	if (!wifi || asprintf(&wifi->path, "%s/%s", backend->folder, name) < 0) {
		free(wifi);
		return NULL;
	}
	wifi->radio.ops = &ops;
	wifi->pacer = pacer;
	wifi->observer = ((struct wifi_backend *)backend)->observer;
	wifi->claim = -1;
	return &wifi->radio;
}

static bool is_bss_socket(DIR *folder, const char *name)
{
	char escaped[64];
	struct stat status;

	/* "global" takes other commands. */
	if (strcmp(name, "global") == 0 ||
	    strcmp(text_escape(escaped, sizeof(escaped), name), name) != 0)
		return false;
	return fstatat(dirfd(folder), name, &status, 0) == 0 && S_ISSOCK(status.st_mode);
}

static int list_sockets(const char *path, struct names *sockets)
{
	DIR *folder = opendir(path);

	if (!folder)
		return -errno;
	for (struct dirent *entry; sockets->count < SOCKETS_MAX && (entry = readdir(folder));)
		if (is_bss_socket(folder, entry->d_name))
			names_add(sockets, entry->d_name);
	closedir(folder);
	names_sort(sockets);
	return 0;
}

/* Each SSID has a socket, and all of a radio's give the same first BSS. */
static bool group_sockets(const char *folder, const struct names *sockets, struct names *names,
			  struct error *error)
{
	struct names covered = { 0 };
	struct hostapd_status status;
	char path[CONFIG_TEXT_SIZE + 64];
	bool complete = true;

	for (size_t i = 0; i < sockets->count; i++) {
		const char *name = sockets->items[i];

		if (names_has(&covered, name))
			continue;
		text_format(path, sizeof(path), "%s/%s", folder, name);

		int result = hostapd_status(path, &status);

		if (result < 0) {
			hostapd_explain(path, result, error);
			complete &= result == -ECONNREFUSED || result == -ENOENT;
		} else if (!names_has(&covered, status.bss[0])) {
			names_add(names, names_has(sockets, status.bss[0]) ? status.bss[0] : name);
			for (size_t b = 0; b < status.bss_count; b++)
				names_add(&covered, status.bss[b]);
		}
	}
	names_free(&covered);
	return complete && names->count > 0;
}

static bool wifi_list(struct backend *backend, struct names *names, struct error *error)
{
	struct names sockets = { 0 };
	int result = list_sockets(backend->folder, &sockets);

	if (result < 0 && result != -ENOENT)
		hostapd_explain(backend->folder, result, error);
	else
		error_set(error,
			  "there is no control socket in %s: start hostapd, with a "
			  "ctrl_interface line in its configuration",
			  backend->folder);

	bool complete = group_sockets(backend->folder, &sockets, names, error);

	names_free(&sockets);
	return complete;
}

static void wifi_free(struct backend *backend)
{
	free(backend);
}

struct backend *wifi_backend(const char *hostapd_dir, bool observer, struct error *error)
{
	struct wifi_backend *self = calloc(1, sizeof(*self));

	if (!self) {
		error_set(error, "out of memory");
		return NULL;
	}
	text_copy(self->folder, sizeof(self->folder), hostapd_dir);
	self->observer = observer;
	self->backend = (struct backend){ wifi_list, wifi_open, wifi_free, self->folder, true };
	return &self->backend;
}
