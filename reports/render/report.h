// The forms of a report. Each adds a whole file to `out`.
#ifndef REPORTS_RENDER_REPORT_H
#define REPORTS_RENDER_REPORT_H

#include "reports/store/report_data.h"

void dt_put_html(DtBuffer *out, const DtReport *report);
void dt_put_junit(DtBuffer *out, const DtReport *report);
void dt_put_markdown(DtBuffer *out, const DtReport *report);

#endif
