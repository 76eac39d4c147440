#include "core/estimate.h"

#include <math.h>

/* Hopeful, so that a radio that cannot probe tries each channel once. */
#define UNMEASURED_DEMAND 0.2

/* Own airtime. Beacons and noise seldom pass the first, and never the second. */
#define OWN_LIGHT 0.04
#define OWN_SURE 0.12
#define OWN_LIGHT_SLOTS 4

/* Satisfied slots in a row that are more than noise. */
#define RELIEF_SLOTS 2

/* How long each kind of knowledge lasts, in slots. */
#define MOVES_SLOTS 60000
#define HISTORY_SLOTS 2000
#define BUSY_SLOTS 30
#define APS_SLOTS 300
#define FITFUL_DEMAND_SLOTS 200
#define STEADY_DEMAND_SLOTS 800

/* The most that a probe's busy time is off by noise alone. */
#define BUSY_ERROR 0.28

/* Beacons can be forged, so what they can do to an estimate is bounded. */
#define APS_MAX 12
#define CROWDING_LEAD_MAX 0.35

#define DEMAND_PER_AP 0.65
#define APS_FOR_HALF_CROWDING 4
#define LEAK_SURE 0.35

struct candidate estimate_unmeasured(void)
{
	return (struct candidate){ .seen = UNMEASURED_DEMAND,
				   .measured_at = -INFINITY,
				   .counted_at = -INFINITY,
				   .used_at = -INFINITY,
				   .asked_at = -INFINITY };
}

static double mix(double from, double to, double weight)
{
	return from + weight * (to - from);
}

/* The APs on the other channels of the domain that overlap this one. */
static double aps_beside(const struct agent *agent, const struct candidate *candidate)
{
	double aps = 0;

	for (const struct candidate *other = agent->candidates;
	     other < agent->candidates + agent->count; other++)
		if (other != candidate && channel_overlaps(other->channel, candidate->channel))
			aps += other->aps;
	return aps;
}

/* Busy time stops at 100%. Beyond that, count the APs, and take each to be as busy as this one. */
static double demand_when_full(const struct agent *agent, const struct candidate *candidate)
{
	double aps = candidate->aps;

	if (agent->experience.leak > LEAK_SURE)
		aps += aps_beside(agent, candidate);
	return 1 + DEMAND_PER_AP * agent->experience.duty * (aps > 1 ? aps - 1 : 0);
}

/* A full channel is judged by the same measure whether the radio is on it or not. */
static void judge_own_channel(struct agent *agent)
{
	struct candidate *here = &agent->candidates[agent->current];
	bool counted = agent->config.probe && isfinite(here->counted_at);
	double demand = agent->experience.demand;

	here->seen = counted && demand > 1 ? demand_when_full(agent, here) : demand;
}

static void learn_spells(struct experience *experience, bool hurt)
{
	experience->calm_slots = hurt ? 0 : experience->calm_slots + 1;
	experience->hurt_slots += hurt;
	if (experience->calm_slots >= RELIEF_SLOTS) {
		experience->hurt_slots = experience->search_slots = experience->hops = 0;
		experience->newcomer = false;
	}
	experience->moves *= 1 - 1.0 / MOVES_SLOTS;
}

static void learn_traffic(struct experience *experience, double own)
{
	experience->sending_slots = own > OWN_LIGHT ? experience->sending_slots + 1 : 0;
	experience->active = own > OWN_SURE || experience->sending_slots >= OWN_LIGHT_SLOTS;
	experience->history += experience->history < HISTORY_SLOTS;
	experience->duty = mix(experience->duty, experience->active, 1.0 / experience->history);
	if (experience->active && experience->calm_slots >= RELIEF_SLOTS)
		experience->want = mix(experience->want, own, 0.2);
}

static void learn_demand(struct experience *experience, const struct airtime *airtime)
{
	double demand = airtime->foreign;

	/* On a full channel the others are squeezed as much as this AP is. */
	if (experience->active && airtime->busy > BUSY_FULL && airtime->own < experience->want)
		demand = fmin(demand * experience->want / airtime->own, APS_MAX);

	bool changed = experience->hurt_slots <= 1 ||
		       fabs(demand - experience->demand) > 0.25 * fmax(demand, 1);

	experience->demand = changed ? demand : mix(experience->demand, demand, 0.3);
	experience->usual = mix(experience->usual, experience->demand, 1.0 / experience->history);
}

void estimate_from_slot(struct agent *agent)
{
	struct experience *experience = &agent->experience;
	struct candidate *here = &agent->candidates[agent->current];

	learn_spells(experience, agent->verdict == VERDICT_UNSATISFIED);
	learn_traffic(experience, agent->airtime.own);
	learn_demand(experience, &agent->airtime);
	here->busy = experience->demand < 1 ? experience->demand : 1;
	here->samples = 2;
	here->measured_at = here->used_at = agent->slots;
	judge_own_channel(agent);
}

/* Demand that the APs on this very channel do not explain comes from those beside it. */
static void learn_leak(struct agent *agent)
{
	struct experience *experience = &agent->experience;
	const struct candidate *here = &agent->candidates[agent->current];
	double beside = aps_beside(agent, here),
	       unexplained = fmax(experience->demand - here->aps, 0);

	if (beside >= 1)
		experience->leak = mix(experience->leak, fmin(unexplained / beside, 1), 0.3);
}

/* A probe misses beacons but invents none, so a count rises at once and falls slowly. */
static void count_aps(struct candidate *candidate, unsigned heard, double now)
{
	double kept = 0.8 * exp((candidate->counted_at - now) / APS_SLOTS);
	double aps = fmin(heard, APS_MAX);

	candidate->aps = fmax(aps, mix(aps, candidate->aps, kept));
	candidate->counted_at = now;
}

static void average_busy(struct candidate *candidate, double busy, double now)
{
	double kept = fabs(busy - candidate->busy) > BUSY_ERROR
			      ? 0
			      : exp((candidate->measured_at - now) / BUSY_SLOTS);

	candidate->samples = 1 + kept * candidate->samples;
	candidate->busy = mix(candidate->busy, busy, 1 / candidate->samples);
	candidate->measured_at = now;
}

/* A neighbour's BSS Load covers more time than a probe does, but is only its word. */
static double busy_of(const struct probe *probe)
{
	if (isnan(probe->busy))
		return probe->load;
	return probe->load > probe->busy ? (probe->busy + probe->load) / 2 : probe->busy;
}

/* What the APs heard on a channel will ask of it when they wake. */
static double crowding(const struct candidate *candidate)
{
	return candidate->aps / (candidate->aps + APS_FOR_HALF_CROWDING);
}

void estimate_from_probe(struct agent *agent, size_t index, const struct probe *probe)
{
	struct candidate *candidate = &agent->candidates[index];
	double busy = busy_of(probe);

	count_aps(candidate, probe->aps, agent->slots);
	if (index == agent->current) {
		learn_leak(agent);
		judge_own_channel(agent);
	} else if (!isnan(busy)) {
		average_busy(candidate, fmin(fmax(busy, 0), 1), agent->slots);

		/* Full unless clearly not: taking a crowded channel for a roomy one wastes a
		 * switch. */
		bool full = candidate->busy + BUSY_ERROR / sqrt(candidate->samples) >
			    (1 + BUSY_FULL) / 2;

		candidate->seen = full ? demand_when_full(agent, candidate) : candidate->busy;
	} else if (isinf(candidate->measured_at)) {
		candidate->seen = UNMEASURED_DEMAND + crowding(candidate) / 2;
	}
}

double estimate_outlook(const struct agent *agent, size_t index)
{
	const struct experience *experience = &agent->experience;
	const struct candidate *candidate = &agent->candidates[index];
	double age = agent->slots - candidate->measured_at, demand = candidate->seen;
	double life = mix(FITFUL_DEMAND_SLOTS, STEADY_DEMAND_SLOTS, experience->duty);

	/* An old estimate says little: by now the channel is probably like any other. */
	if (age > 0 && isfinite(age))
		demand = mix(demand, experience->usual, age / (age + life));
	if (experience->duty == 1)
		return demand;

	double most = crowding(&agent->candidates[agent->current]) + CROWDING_LEAD_MAX;

	return demand + (1 - experience->duty) * fmin(crowding(candidate), most);
}
