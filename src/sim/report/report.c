#include "sim/report/report.h"

#include <string.h>

#include "sim/report/chart.h"
#include "sim/report/html.h"
#include "sim/report/map.h"

static const char head[] =
	"<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n"
	"<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
	"<meta http-equiv=\"Content-Security-Policy\" "
	"content=\"default-src 'none'; style-src 'unsafe-inline'\">\n"
	"<style>\n"
	"body { font: 14px/1.4 system-ui, sans-serif; color: #111; background: #fff;\n"
	"  max-width: 1060px; margin: 16px auto; padding: 0 16px; overflow-wrap: anywhere }\n"
	"h1 { font-size: 20px; margin: 0 } h2 { font-size: 16px; margin: 28px 0 4px }\n"
	"p { margin: 4px 0 10px; color: #444 }\n"
	"figure { margin: 0 } figcaption { font-weight: bold; margin: 4px 0 }\n"
	"svg { display: block; font-size: 12px }\n"
	".pair, .maps { display: grid; gap: 8px 24px }\n"
	".pair { grid-template-columns: repeat(auto-fit, minmax(min(400px, 100%), 1fr)) }\n"
	".maps { grid-template-columns: repeat(auto-fill, minmax(min(320px, 100%), 1fr)) }\n"
	".map { background: #f6f6f4 }\n"
	".symbol { stroke: #111; stroke-width: .1 }\n"
	".number { font-size: 9px; font-weight: bold; text-anchor: middle }\n"
	".long { font-size: 7px }\n"
	".pin, .ruler { fill: none; stroke: #111 }\n"
	".short { fill: " VERMILION "; opacity: .3 }\n"
	".conflict { stroke: #222; stroke-width: 1.4 }\n"
	".sharing { stroke: #888; stroke-dasharray: 2 3 }\n"
	".grid { stroke: #ddd } .series { fill: none; stroke-linejoin: round }\n"
	".legend { display: flex; flex-wrap: wrap; gap: 0 12px }\n"
	".legend span { display: flex; align-items: center; gap: 3px } .legend svg { width: 26px "
	"}\n"
	".scroll { overflow-x: auto }\n"
	"table { border-collapse: collapse; width: 100%; white-space: nowrap;\n"
	"  font-variant-numeric: tabular-nums }\n"
	"th, td { padding: 3px 8px; text-align: right; border-bottom: 1px solid #ddd }\n"
	"tr > :first-child, tr > :last-child { text-align: left }\n"
	".featured { font-weight: bold; background: #e8f2f8 }\n"
	"</style>\n";

/* The run whose map comes first. */
static size_t featured(const struct study *study)
{
	return study->count > 1 ? (size_t)(strategy_find("guided") - strategies) : 0;
}

static void write_heading(const struct study *study, FILE *out)
{
	const char *slash = strrchr(study->title, '/');
	const char *name = slash ? slash + 1 : study->title;
	char description[STUDY_TEXT_SIZE];

	study_describe(study, description);
	fputs("<title>cflsim: ", out);
	html_text(out, name);
	fputs("</title></head><body>\n<h1>Simulation of ", out);
	html_text(out, name);
	fprintf(out, "</h1>\n<p>%s</p>\n", description);
}

static void write_row(const struct study *study, size_t row, FILE *out)
{
	const char *tag = row ? "td" : "th";
	char cell[STUDY_CELL_SIZE];

	fputs(row == featured(study) + 1 ? "<tr class=\"featured\">" : "<tr>", out);
	for (int column = 0; column < COLUMN_COUNT; column++)
		if (study_cell(study, row, column, cell))
			fprintf(out, "<%s>%s</%s>", tag, cell, tag);
	fprintf(out, "<%s>%s</%s></tr>\n", tag,
		row ? study->summaries[row - 1].first.strategy->summary : "What it does", tag);
}

static void write_table(const struct study *study, FILE *out)
{
	fputs("<div class=\"scroll\"><table>\n", out);
	for (size_t row = 0; row <= study->count; row++)
		write_row(study, row, out);
	fputs("</table></div>\n<p>At a fair share of 1, every AP gets all the air that it wants. "
	      "Switches and probes are per AP. The air and the rivals are models.</p>\n",
	      out);
}

static void write_other_maps(const struct study *study, const struct map *map, FILE *out)
{
	if (study->count == 1)
		return;
	fputs("<h2>The other policies</h2>\n<p>Each map shows the end of the run with the first "
	      "seed. "
	      "Point at an AP for its name and figures.</p>\n<div class=\"maps\">\n",
	      out);
	for (size_t i = 0; i < study->count; i++)
		if (i != featured(study))
			map_write(map, &study->summaries[i].first, out);
	fputs("</div>\n", out);
}

bool report_write(const struct study *study, FILE *out)
{
	struct map map;

	if (!map_init(&map, study->scenario))
		return false;
	fputs(head, out);
	write_heading(study, out);
	fputs("<div class=\"pair\"><div>\n", out);
	map_write(&map, &study->summaries[featured(study)].first, out);
	fputs("</div><div>\n", out);
	chart_write(study, MEASURE_FAIR_SHARE, out);
	chart_write(study, MEASURE_SWITCHES, out);
	fputs("</div></div>\n", out);
	map_write_legend(&map, out);
	write_table(study, out);
	write_other_maps(study, &map, out);
	fputs("</body></html>\n", out);
	map_free(&map);
	return true;
}
