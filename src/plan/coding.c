#include "plan/coding.h"

#include <string.h>

#include "plan/cfl.h"

#define PAYLOAD_WORDS 4

struct packet {
	uint8_t flows;
	uint64_t payload[PAYLOAD_WORDS];
};

/* What a node has received, in echelon form: rows[i] has flow i as its lowest, or is empty. */
struct span {
	struct packet rows[FLOWS_MAX];
};

bool coding_index(struct coding *coding)
{
	uint32_t *waiting = NEW(uint32_t, coding->nodes);

	coding->entering = NEW(struct ids, coding->nodes);
	coding->leaving = NEW(struct ids, coding->nodes);
	for (uint32_t i = 0; i < coding->links.count; i++) {
		LIST_ADD(coding->leaving[coding->links.items[i].from], i);
		LIST_ADD(coding->entering[coding->links.items[i].to], i);
		waiting[coding->links.items[i].to]++;
	}
	for (uint32_t node = 0; node < coding->nodes; node++)
		if (waiting[node] == 0)
			LIST_ADD(coding->order, node);
	for (size_t next = 0; next < coding->order.count; next++) {
		const struct ids *leaving = &coding->leaving[coding->order.items[next]];

		FOR_EACH (link, *leaving)
			if (--waiting[coding->links.items[*link].to] == 0)
				LIST_ADD(coding->order, coding->links.items[*link].to);
	}
	free(waiting);
	return coding->order.count == coding->nodes;
}

void coding_free(struct coding *coding)
{
	for (uint32_t node = 0; coding->entering && node < coding->nodes; node++) {
		free(coding->entering[node].items);
		free(coding->leaving[node].items);
	}
	free(coding->entering);
	free(coding->leaving);
	free(coding->order.items);
	free(coding->flows.items);
	free(coding->links.items);
	*coding = (struct coding){ 0 };
}

/* XORs in rows to cancel the packet's flows, as far as they can. */
static struct packet cancel(const struct span *span, struct packet packet)
{
	for (unsigned i = 0; i < FLOWS_MAX; i++) {
		if (!(packet.flows >> i & 1))
			continue;
		packet.flows ^= span->rows[i].flows;
		for (unsigned w = 0; w < PAYLOAD_WORDS; w++)
			packet.payload[w] ^= span->rows[i].payload[w];
	}
	return packet;
}

static void span_add(struct span *span, struct packet packet)
{
	packet = cancel(span, packet);
	if (packet.flows)
		span->rows[__builtin_ctz(packet.flows)] = packet;
}

/* Makes the XOR of these flows from the packets in hand. False if they cannot give it. */
static bool combine(const struct span *span, uint8_t flows, struct packet *packet)
{
	*packet = cancel(span, (struct packet){ .flows = flows });

	bool possible = packet->flows == 0;

	packet->flows = flows;
	return possible;
}

/* The flows that start at the node. With no originals, they have no payload. */
static struct span own_flows(const struct coding *coding, uint32_t node,
			     const struct packet *originals)
{
	struct span span = { 0 };

	for (size_t i = 0; i < coding->flows.count; i++)
		if (coding->flows.items[i].from == node)
			span_add(&span,
				 originals ? originals[i] : (struct packet){ .flows = 1U << i });
	return span;
}

/* A link is unsatisfied if it cannot be made, or what comes just after it cannot. */
static uint64_t sense_gaps(const void *problem, const uint8_t *code, bool *unsatisfied)
{
	const struct coding *coding = problem;

	for (uint32_t node = 0; node < coding->nodes; node++) {
		struct span span = own_flows(coding, node, NULL);
		struct packet packet;
		bool content = true;

		FOR_EACH (link, coding->entering[node])
			span_add(&span, (struct packet){ .flows = code[*link] });
		FOR_EACH (link, coding->leaving[node]) {
			if (!combine(&span, code[*link], &packet)) {
				unsatisfied[*link] = true;
				content = false;
			}
		}
		for (size_t i = 0; i < coding->flows.count; i++)
			if (coding->flows.items[i].to == node)
				content &= combine(&span, 1U << i, &packet);
		FOR_EACH (link, coding->entering[node])
			unsatisfied[*link] |= !content;
	}
	return coding->links.count + coding->nodes;
}

bool coding_delivers(const struct coding *coding, const uint8_t *code, struct rng *rng)
{
	struct packet originals[FLOWS_MAX] = { 0 }, decoded;
	struct packet *sent = NEW(struct packet, coding->links.count);
	bool delivered = true;

	for (unsigned i = 0; i < FLOWS_MAX; i++) {
		originals[i].flows = 1U << i;
		for (unsigned w = 0; w < PAYLOAD_WORDS; w++)
			originals[i].payload[w] = rng_next(rng);
	}
	FOR_EACH (node, coding->order) {
		struct span span = own_flows(coding, *node, originals);

		FOR_EACH (link, coding->entering[*node])
			span_add(&span, sent[*link]);
		FOR_EACH (link, coding->leaving[*node])
			delivered &= combine(&span, code[*link], &sent[*link]);
		for (size_t i = 0; i < coding->flows.count; i++) {
			if (coding->flows.items[i].to != *node)
				continue;
			combine(&span, 1U << i, &decoded);
			delivered &= memcmp(decoded.payload, originals[i].payload,
					    sizeof(decoded.payload)) == 0;
		}
	}
	free(sent);
	return delivered;
}

/* As in the paper, a link from the source of one flow, and of nothing else, carries it. */
static struct values choices(const struct coding *coding, const struct hop *link)
{
	unsigned own = 0;

	for (size_t i = 0; i < coding->flows.count; i++)
		own |= (unsigned)(coding->flows.items[i].from == link->from) << i;
	if (coding->entering[link->from].count == 0 && __builtin_popcount(own) == 1)
		return values_only(own);
	return values_below(1U << coding->flows.count);
}

enum outcome coding_solve(const struct coding *coding, struct search *search, uint8_t *code)
{
	struct values *domains = NEW(struct values, coding->links.count);
	struct learning_task task = { coding->links.count, domains, coding, sense_gaps };

	for (size_t i = 0; i < coding->links.count; i++)
		domains[i] = choices(coding, &coding->links.items[i]);

	enum outcome outcome = learning_run(&task, search, code);

	free(domains);
	/* No link can sense a destination that has no link. */
	if (outcome == OUTCOME_SOLVED && !coding_delivers(coding, code, &search->rng))
		return OUTCOME_UNKNOWN;
	return outcome;
}
