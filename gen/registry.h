// The one table that names every language.
#ifndef GEN_REGISTRY_H
#define GEN_REGISTRY_H

#include "oracle/core/case/language.h"

extern const DtRegistry dt_registry;

#endif
