/* What a short visit to another channel found. */
#pragma once

struct probe {
	double busy;  /* share of the visit; NAN if the driver gave none */
	unsigned aps; /* distinct APs heard there, which strangers can forge */
	double load;  /* the highest BSS Load utilisation heard, from 0 to 1; NAN if none */
};
