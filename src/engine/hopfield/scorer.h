/* A ledger holds the original weights so as to score binary states exactly, from packed bits. */
#ifndef SO_ENGINE_HOPFIELD_SCORER_H
#define SO_ENGINE_HOPFIELD_SCORER_H

#include "base/memory.h"
#include "engine/hopfield/spins.h"
#include "engine/isa.h"

#include <selfopt/run.h>

typedef struct so_ledger so_ledger;

double so_ledger_bytes(const so_network *network);

/* It scores every scope under `monitor`, and otherwise the whole. NULL if the arena fails. */
so_ledger *so_ledger_new(const so_network *network, bool monitor, so_isa isa, so_arena *arena);

void so_ledger_score(so_ledger *ledger, const so_spins *spins, so_score *scores);

#endif
