/*
 * Inter-session network coding. Each link of an acyclic network carries the XOR of some flows,
 * and its value has a bit for each of them.
 */
#pragma once

#include "plan/model/search.h"
#include "plan/model/values.h"

#define FLOWS_MAX 8

struct hop {
	uint32_t from, to;
};

struct coding {
	uint32_t nodes;
	struct LIST(struct hop) flows, links;

	/* From coding_index(). */
	struct ids *entering, *leaving; /* links, by node */
	struct ids order;               /* nodes, upstream first */
};

/* False if the links form a cycle. */
bool coding_index(struct coding *coding);
void coding_free(struct coding *coding);

/* By CFL. A code is reported only once it has delivered packets. */
enum outcome coding_solve(const struct coding *coding, struct search *search, uint8_t *code);

/* Sends a random packet of each flow through the network, and compares what is decoded. */
bool coding_delivers(const struct coding *coding, const uint8_t *code, struct rng *rng);
