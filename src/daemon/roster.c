#include "daemon/roster.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "util/clock.h"
#include "util/log.h"

#define STUCK_SECONDS 90
#define FIRST_LOOK_SECONDS 0.5
/* procd sends SIGKILL after five seconds. Only an AP that is off the air is worth risking that. */
#define STOP_SECONDS 1.5
#define STOP_RESTARTING_SECONDS 60

static bool is_automatic(const struct roster *roster)
{
	return roster->config->daemon.interfaces.count == 0;
}

struct worker *roster_find(const struct roster *roster, const char *name)
{
	struct worker *worker = roster->workers;

	while (worker && strcmp(worker->name, name) != 0)
		worker = worker->next;
	return worker;
}

static void hire(struct roster *roster, const struct names *names)
{
	struct worker **end = &roster->workers;

	while (*end)
		end = &(*end)->next;
	roster->setup.discovered = is_automatic(roster);
	for (size_t i = 0; i < names->count; i++) {
		if (roster_find(roster, names->items[i]))
			continue;

		struct radio_config config = config_for_radio(roster->config, names->items[i]);

		*end = worker_start(names->items[i], &config, &roster->setup);
		if (*end)
			end = &(*end)->next;
		else
			log_error("%s: cannot start a worker: %s", names->items[i],
				  strerror(errno));
	}
}

static void dismiss(struct roster *roster, struct worker **link)
{
	struct worker *worker = *link;

	pacer_stop(&worker->pacer);
	*link = worker->next;
	worker->next = roster->leaving;
	roster->leaving = worker;
}

static bool reap(struct worker **link)
{
	bool any = false;

	while (*link) {
		struct worker *worker = *link;

		if (worker_has_finished(worker)) {
			*link = worker->next;
			worker_free(worker);
			any = true;
		} else {
			link = &worker->next;
		}
	}
	return any;
}

static bool await_news(const struct roster *roster, double deadline)
{
	struct pollfd news = { .fd = roster->setup.news_fd, .events = POLLIN };

	return poll(&news, 1, clock_timeout(deadline)) > 0;
}

static void clear_news(struct roster *roster)
{
	eventfd_t count;

	eventfd_read(roster->setup.news_fd, &count);
}

void roster_tend(struct roster *roster)
{
	struct names names;
	struct error notice;
	bool changed;

	clear_news(roster);
	reap(&roster->leaving);
	if (reap(&roster->workers))
		scout_send(&roster->scout, is_automatic(roster));
	if (!scout_take_report(&roster->scout, &names, &notice, &changed))
		return;

	/* A worker tells of its own radio's absence. */
	if (roster->workers && names.count == 0)
		notice.text[0] = '\0';
	if (*notice.text && strcmp(notice.text, roster->notice.text) != 0)
		log_warning("waiting for hostapd: %s", notice.text);
	roster->notice = notice;
	roster->scouted = true;
	for (struct worker *worker = roster->workers; changed && worker; worker = worker->next)
		pacer_wake(&worker->pacer);
	if (is_automatic(roster))
		hire(roster, &names);
	names_free(&names);
}

void roster_configure(struct roster *roster)
{
	const struct names *listed = &roster->config->daemon.interfaces;

	for (struct worker **link = &roster->workers; *link;) {
		struct radio_config config = config_for_radio(roster->config, (*link)->name);

		if (!is_automatic(roster) && !names_has(listed, (*link)->name)) {
			dismiss(roster, link);
			continue;
		}
		worker_configure(*link, &config, is_automatic(roster));
		link = &(*link)->next;
	}
	hire(roster, listed);
	scout_send(&roster->scout, is_automatic(roster));
}

bool roster_start(struct roster *roster, const struct config *config, struct backend *backend,
		  uint64_t seed, struct error *error)
{
	*roster = (struct roster){ .config = config, .siblings.lock = PTHREAD_MUTEX_INITIALIZER };
	roster->setup = (struct worker_setup){
		.backend = backend,
		.store = store_open(config->daemon.state_file),
		.siblings = backend->one_ap ? &roster->siblings : NULL,
		.seed = seed,
		.news_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK),
	};
	if (!roster->setup.store || roster->setup.news_fd < 0)
		return FAIL(error, "cannot start: %s", strerror(errno));
	if (!scout_start(&roster->scout, backend, is_automatic(roster), roster->setup.news_fd,
			 error))
		return false;
	hire(roster, &config->daemon.interfaces);

	/* So that the first request finds the radios there, unless hostapd is slow to name them. */
	for (double deadline = clock_now() + FIRST_LOOK_SECONDS;
	     !roster->scouted && await_news(roster, deadline);)
		roster_tend(roster);
	return true;
}

const struct worker *roster_find_stuck(const struct roster *roster)
{
	for (struct worker *worker = roster->workers; worker; worker = worker->next)
		if (pacer_overdue(&worker->pacer) > STUCK_SECONDS)
			return worker;
	return NULL;
}

static double patience(const struct roster *roster)
{
	for (struct worker *worker = roster->leaving; worker; worker = worker->next)
		if (worker_is_restarting(worker))
			return STOP_RESTARTING_SECONDS;
	return STOP_SECONDS;
}

bool roster_stop(struct roster *roster)
{
	double started = clock_now();
	bool ended;

	while (roster->workers)
		dismiss(roster, &roster->workers);
	do {
		clear_news(roster);
		reap(&roster->leaving);
		ended = scout_stop(&roster->scout) && !roster->leaving;
	} while (!ended && await_news(roster, started + patience(roster)));

	if (roster->setup.store)
		store_save(roster->setup.store);
	if (!ended)
		return false;
	scout_free(&roster->scout);
	store_free(roster->setup.store);
	close(roster->setup.news_fd);
	return true;
}
