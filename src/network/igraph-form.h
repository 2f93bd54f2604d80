/* For formats/graph/with-igraph.h, until it goes. */
#include "network/igraph-calls.h"
