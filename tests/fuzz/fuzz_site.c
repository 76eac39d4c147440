/* A site file and, after a line of "===", its links file. */
#include <math.h>

#include "fuzz.h"
#include "site/graph.h"

static void check_site(const struct site *site)
{
	struct graph graph;
	struct error error;

	for (const struct site_ap *ap = site->aps; ap < site->aps + site->count; ap++) {
		CHECK(site_find(site, ap->name) == ap);
		CHECK(isfinite(ap->x) && isfinite(ap->y) && ap->load >= 0 && ap->load <= 1);
		CHECK(!site_is_pinned(ap) || channel_is_valid(ap->pinned));
	}
	for (size_t i = 0; i < site->link_count; i++)
		CHECK(site->links[i].from < site->count && site->links[i].to < site->count);
	for (enum model model = MODEL_AIRTIME; model <= MODEL_SEPARATION; model++)
		if (graph_build(&graph, site, model, &error))
			graph_free(&graph);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char divider[] = "\n===\n";
	const uint8_t *end = memmem(data, size, divider, strlen(divider));
	size_t length = end ? (size_t)(end - data) : size;
	char *text = decode(data, length);
	char *links = end ? decode(end + strlen(divider), size - length - strlen(divider)) : NULL;
	struct error error;
	struct site site;

	if (text && site_parse(&site, text, "site", &error)) {
		if (links && !site_parse_links(&site, links, "links", &error))
			check_error(&error, "links:");
		check_site(&site);
		site_free(&site);
	} else if (text) {
		check_error(&error, "site:");
	}
	free(text);
	free(links);
	return 0;
}
