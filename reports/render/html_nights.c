// Plots over the nights. Each SVG stretches to its box, so its labels are HTML and keep their size.
#include "reports/model/wording.h"
#include "reports/render/html.h"

#include <math.h>

enum { STEP = 10, HEIGHT = 100, FEWEST_STEPS = 7, MOST_SPACED_BARS = 90 };

typedef struct {
    const char *title, *unit;
    double (*of)(const DtNight *night); // below zero if the night has none
    bool has_bars;
} Series;

static double rate_of(const DtNight *night) {
    return night->seconds > 0 ? fmin((double)night->cases / night->seconds, 1e15) : -1;
}

static double new_buckets_of(const DtNight *night) {
    return (double)night->new_buckets;
}

static double buckets_of(const DtNight *night) {
    return (double)night->buckets;
}

// Rounded down, so that 100% means all.
static double coverage_of(const DtNight *night) {
    return night->rules ? floor(100.0 * (double)night->rules_reached / (double)night->rules) : -1;
}

static const Series all_series[] = {
    {"Cases a second", "", rate_of, false},
    {"New buckets", "", new_buckets_of, true},
    {"Buckets in all", "", buckets_of, false},
    {"Rules reached", "%", coverage_of, false},
};

static const char *value_text(const DtPage *page, const Series *series, double value) {
    return value < 0 ? "–"
                     : dt_format(page->arena, "%s%s",
                                 dt_grouped(page->arena, (uint64_t)round(value)), series->unit);
}

// A round number that no value passes.
static double top_of(const DtReport *report, const Series *series) {
    static const double rounds[] = {1, 2, 3, 4, 5, 6, 8, 10};
    double most = *series->unit ? 100 : 1;
    for (size_t i = 0; i < report->night_count; i++) {
        most = fmax(most, series->of(&report->nights[i]));
    }
    double power = pow(10, floor(log10(most)));
    size_t at = 0;
    while (at + 1 < DT_COUNT(rounds) && rounds[at] * power < most) {
        at++;
    }
    return rounds[at] * power;
}

// The latest night is at the right. A point with no neighbour is a dot, by its round cap.
static void put_path(const DtPage *page, const Series *series, double top, size_t from) {
    const DtReport *report = page->report;
    int width = report->night_count > MOST_SPACED_BARS ? STEP : STEP - 2;
    bool is_joined = false;
    for (size_t i = from; i < report->night_count; i++) {
        double value = series->of(&report->nights[i]);
        double y = HEIGHT * (1 - value / top);
        if (series->has_bars && value > 0) {
            dt_put_format(page->out, "M%zu %dV%.1fh%dV%dz", i * STEP + 1, HEIGHT,
                          fmin(y, HEIGHT - 1), width, HEIGHT);
        } else if (!series->has_bars && value >= 0) {
            dt_put_format(page->out, is_joined ? "L%zu %.1f" : "M%zu %.1fh0", i * STEP + STEP / 2,
                          y);
        }
        is_joined = value >= 0;
    }
}

static void put_plot(const DtPage *page, const Series *series) {
    const DtReport *report = page->report;
    size_t count = report->night_count;
    size_t steps = count < FEWEST_STEPS ? FEWEST_STEPS : count;
    double top = top_of(report, series);
    DT_HTML(
        page,
        "<figure><figcaption>@ <b>@</b></figcaption>\n<small>@</small>"
        "<svg role=\"img\" aria-label=\"@, by night; the table below has the figures\" "
        "preserveAspectRatio=\"none\" viewBox=\"@\" class=\"@\"><path d=\"",
        series->title, value_text(page, series, series->of(&report->nights[count - 1])),
        value_text(page, series, top), series->title,
        dt_format(page->arena, "%d 0 %zu %d", -(int)(steps - count) * STEP, steps * STEP, HEIGHT),
        series->has_bars ? "bars" : "curve");
    put_path(page, series, top, 0);
    DT_HTML(page, "\"/><path class=\"latest\" d=\"");
    put_path(page, series, top, count - 1);
    DT_HTML(page, "\"/>");
    for (size_t i = 0; i < count; i++) {
        dt_put_format(page->out, "<rect x=\"%zu\" width=\"%d\" height=\"%d\">", i * STEP, STEP,
                      HEIGHT);
        DT_HTML(page, "<title>$: @</title></rect>", report->nights[i].label,
                value_text(page, series, series->of(&report->nights[i])));
    }
    DT_HTML(page, "</svg><small>0</small></figure>\n");
}

static void put_table(const DtPage *page) {
    DT_HTML(page, "<details class=\"rest\"><summary>The figures</summary>\n"
                  "<table>\n<tr><th>Night</th>");
    for (size_t s = 0; s < DT_COUNT(all_series); s++) {
        DT_HTML(page, "<th>@</th>", all_series[s].title);
    }
    for (size_t i = page->report->night_count; i-- > 0;) {
        const DtNight *night = &page->report->nights[i];
        DT_HTML(page, "</tr>\n<tr><td>$</td>", night->label);
        for (size_t s = 0; s < DT_COUNT(all_series); s++) {
            DT_HTML(page, "<td>@</td>", value_text(page, &all_series[s], all_series[s].of(night)));
        }
    }
    DT_HTML(page, "</tr>\n</table>\n</details>\n");
}

void dt_html_nights(const DtPage *page) {
    const DtReport *report = page->report;
    DT_HTML(page, "<section id=\"nights\">\n<h2>Over the nights</h2>\n<p class=\"meaning\">");
    if (report->night_count == 1) {
        DT_HTML(page, "This is the first night. Each later one adds a point.");
    } else {
        DT_HTML(page, "@, from $ on the left to $ on the right.",
                dt_counted(page->arena, report->night_count, "night"), report->nights[0].label,
                dt_tonight(report).label);
    }
    DT_HTML(page, "</p>\n<div class=\"plots\">\n");
    for (size_t s = 0; s < DT_COUNT(all_series); s++) {
        put_plot(page, &all_series[s]);
    }
    DT_HTML(page, "</div>\n");
    put_table(page);
    DT_HTML(page, "</section>\n");
}
