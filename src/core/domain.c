#include "core/domain.h"

#include <stdlib.h>

#define DEFAULT_CHECK_SECONDS 60

static const struct allowance *allowance_of(const struct spectrum *spectrum, unsigned freq)
{
	static const struct allowance absent = { .limits = LIMIT_DISABLED };

	for (size_t i = 0; i < spectrum->count; i++)
		if (spectrum->channels[i].freq == freq)
			return &spectrum->channels[i];
	return &absent;
}

unsigned spectrum_limits(const struct spectrum *spectrum, struct channel block)
{
	unsigned limits = 0;

	for (unsigned member = 0; member < channel_member_count(block); member++)
		limits |= allowance_of(spectrum, channel_member(block, member))->limits;
	return limits;
}

static enum exclusion check_primary(const struct domain_request *request, unsigned freq)
{
	unsigned number = freq_number(freq);

	if (!channel_list_is_empty(request->listed))
		return channel_list_has(request->listed, freq) ? EXCLUDED_NOT : EXCLUDED_UNLISTED;
	if (freq_is_obscure(freq))
		return EXCLUDED_OBSCURE;
	if (freq_band(freq) == BAND_2GHZ && number % 5 != 1)
		return EXCLUDED_OVERLAPPING;
	if (freq_band(freq) == BAND_6GHZ && !freq_is_preferred(freq))
		return EXCLUDED_NOT_PREFERRED;
	return EXCLUDED_NOT;
}

static unsigned width_limits(struct channel block, unsigned member)
{
	if (block.width == 20)
		return LIMIT_NO_20;

	/* The kernel sets the 40 MHz limits on 2.4 and 5 GHz alone. */
	unsigned pair = member % 2 ? LIMIT_NO_40_BELOW : LIMIT_NO_40_ABOVE;

	return (freq_band(block.freq) == BAND_6GHZ ? 0 : pair) |
	       (block.width >= 80 ? LIMIT_NO_80 : 0) | (block.width >= 160 ? LIMIT_NO_160 : 0) |
	       (block.width == 320 ? LIMIT_NO_320 : 0);
}

static enum exclusion check_radar(const struct domain_request *request, unsigned limits)
{
	if (!(limits & LIMIT_RADAR))
		return EXCLUDED_NOT;
	if (!request->dfs)
		return EXCLUDED_RADAR;
	if (limits & LIMIT_RADAR_SEEN)
		return EXCLUDED_RADAR_SEEN;
	return request->spectrum->detects_radar ? EXCLUDED_NOT : EXCLUDED_NO_DETECTION;
}

static enum exclusion check_member(const struct domain_request *request, struct channel block,
				   unsigned member)
{
	unsigned freq = channel_member(block, member), modes = request->current.modes;
	unsigned limits = allowance_of(request->spectrum, freq)->limits;

	if (limits & LIMIT_DISABLED)
		return freq == block.freq ? EXCLUDED_ILLEGAL : EXCLUDED_WIDTH;
	if (limits & LIMIT_OTHER_RADIO)
		return EXCLUDED_OTHER_RADIO;
	if (limits & LIMIT_LISTEN_ONLY)
		return EXCLUDED_LISTEN_ONLY;
	if (freq_is_obscure(freq) && !channel_list_has(request->listed, freq))
		return EXCLUDED_OBSCURE;
	if (limits & width_limits(block, member))
		return EXCLUDED_WIDTH;
	/* Channel 14 is for 802.11b alone. */
	if ((modes & MODE_HE && limits & LIMIT_NO_HE) ||
	    (modes & MODE_EHT && limits & LIMIT_NO_EHT) ||
	    (modes && freq == number_freq(BAND_2GHZ, 14)))
		return EXCLUDED_MODE;
	return check_radar(request, limits);
}

static enum exclusion check_block(const struct domain_request *request, struct channel block)
{
	for (unsigned member = 0; member < channel_member_count(block); member++) {
		enum exclusion why = check_member(request, block, member);

		if (why != EXCLUDED_NOT)
			return why;
	}
	if (domain_crowds_sibling(request->current.channel, block, request->siblings,
				  request->sibling_count))
		return EXCLUDED_SIBLING;
	return EXCLUDED_NOT;
}

/* Of two blocks with one primary, the better is laid out like the one in use. */
static bool is_aligned(struct channel block, struct channel current)
{
	if (block.width == 40)
		return channel_secondary_offset(block) == channel_secondary_offset(current);
	return abs(block.center - current.center) % block.width == 0;
}

static enum exclusion choose_block(const struct domain_request *request, unsigned freq,
				   struct channel *chosen)
{
	struct channel current = request->current.channel, blocks[2];
	size_t count = channel_blocks(freq, current.width, blocks);
	size_t first = count == 2 && !is_aligned(blocks[0], current);
	enum exclusion why = EXCLUDED_WIDTH;

	for (size_t i = 0; i < count && why != EXCLUDED_NOT; i++) {
		*chosen = blocks[(first + i) % count];
		why = check_block(request, *chosen);
	}
	return why;
}

static void exclude(struct domain *domain, unsigned freq, enum exclusion why)
{
	domain->excluded[domain->excluded_count++] = (struct excluded){ freq, why };
}

static void consider(struct domain *domain, const struct domain_request *request, unsigned freq)
{
	enum exclusion why = check_primary(request, freq);
	struct channel block;

	if (why == EXCLUDED_NOT)
		why = choose_block(request, freq, &block);
	if (why == EXCLUDED_NOT && domain_find(domain, block) < domain->count)
		why = EXCLUDED_SAME_BLOCK;
	if (why == EXCLUDED_NOT)
		domain->channels[domain->count++] = block;
	else
		exclude(domain, freq, why);
}

static unsigned check_seconds(const struct spectrum *spectrum, struct channel block)
{
	unsigned longest = 0;

	for (unsigned member = 0; member < channel_member_count(block); member++) {
		const struct allowance *allowed =
			allowance_of(spectrum, channel_member(block, member));
		unsigned seconds =
			allowed->check_seconds ? allowed->check_seconds : DEFAULT_CHECK_SECONDS;

		if ((allowed->limits & (LIMIT_RADAR | LIMIT_RADAR_CHECKED)) == LIMIT_RADAR &&
		    seconds > longest)
			longest = seconds;
	}
	return longest;
}

/* Both kinds of entry start with their frequency. */
static int by_frequency(const void *a, const void *b)
{
	return *(const uint16_t *)a - *(const uint16_t *)b;
}

void domain_build(struct domain *domain, const struct domain_request *request)
{
	const struct spectrum *spectrum = request->spectrum;
	struct channel current = request->current.channel;

	*domain = (struct domain){ .count = 1, .channels = { current } };

	/* Preferred channels go first, so that they become the primaries of their blocks. */
	for (int preferred = 1; preferred >= 0; preferred--) {
		for (size_t i = 0; i < spectrum->count; i++) {
			unsigned freq = spectrum->channels[i].freq;

			if (freq != current.freq && freq_is_preferred(freq) == preferred)
				consider(domain, request, freq);
		}
	}
	qsort(domain->channels, domain->count, sizeof(domain->channels[0]), by_frequency);
	qsort(domain->excluded, domain->excluded_count, sizeof(domain->excluded[0]), by_frequency);
	domain->current = domain_find(domain, current);
	for (size_t j = 0; j < domain->count; j++)
		if (j != domain->current)
			domain->check_seconds[j] = check_seconds(spectrum, domain->channels[j]);
}

size_t domain_find(const struct domain *domain, struct channel channel)
{
	size_t index = 0;

	while (index < domain->count && !channel_same_block(domain->channels[index], channel))
		index++;
	return index;
}

bool domain_crowds_sibling(struct channel from, struct channel to, const struct channel *siblings,
			   size_t count)
{
	int gained = 0;

	for (size_t i = 0; i < count; i++)
		gained += channel_overlaps(to, siblings[i]) - channel_overlaps(from, siblings[i]);
	return gained > 0;
}

const char *exclusion_text(enum exclusion why)
{
	static const char *const texts[] = {
		[EXCLUDED_NOT] = "",
		[EXCLUDED_UNLISTED] = "not in the list of channels",
		[EXCLUDED_OVERLAPPING] = "overlaps channels 1, 6 and 11",
		[EXCLUDED_NOT_PREFERRED] = "not a preferred scanning channel",
		[EXCLUDED_SAME_BLOCK] = "part of another candidate's block",
		[EXCLUDED_WIDTH] = "no legal block of this width",
		[EXCLUDED_OBSCURE] =
			"needs a channel that many clients lack; list that one to allow it",
		[EXCLUDED_ILLEGAL] = "not allowed in this country",
		[EXCLUDED_LISTEN_ONLY] = "listen-only in this country",
		[EXCLUDED_OTHER_RADIO] = "outside this radio's range",
		[EXCLUDED_MODE] = "the AP's Wi-Fi mode is not allowed there",
		[EXCLUDED_RADAR] = "needs a radar check, and dfs = no",
		[EXCLUDED_NO_DETECTION] = "the driver cannot detect radar at this width",
		[EXCLUDED_RADAR_SEEN] = "barred for now: radar was seen",
		[EXCLUDED_SIBLING] = "another radio of this AP is there",
	};

	return texts[why];
}
