// The parts of the HTML report.
#ifndef REPORTS_RENDER_HTML_H
#define REPORTS_RENDER_HTML_H

#include "reports/render/markup.h"
#include "reports/store/report_data.h"

typedef struct {
    DtBuffer *out;
    DtArena *arena; // scratch
    const DtReport *report;
} DtPage;

// See dt_put_markup.
#define DT_HTML(page, ...) dt_put_markup((page)->out, (page)->arena, __VA_ARGS__)

void dt_html_finding(const DtPage *page, const DtReportEntry *entry, bool is_open);
void dt_html_nights(const DtPage *page);

// The build makes these from reports/render/page/. A hash is as Content-Security-Policy wants it.
extern const unsigned char dt_page_css[], dt_page_js[];
extern const char dt_page_css_hash[], dt_page_js_hash[];

#endif
