#include "analysis/bounded-counts.h"
