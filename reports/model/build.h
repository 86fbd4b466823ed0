// Which sources this program was built from. The build generates the definition.
#ifndef REPORTS_MODEL_BUILD_H
#define REPORTS_MODEL_BUILD_H

// The commit, with "-dirty" if tracked files differed from it; "unknown" outside a checkout.
extern const char dt_build_commit[];

#endif
