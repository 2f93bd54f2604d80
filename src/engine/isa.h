/* The instruction set that kernels use. Every kernel gives the same bits. */
#ifndef SO_ENGINE_ISA_H
#define SO_ENGINE_ISA_H

#include "base/error.h"

typedef enum { SO_PORTABLE, SO_AVX2, SO_AVX512, SO_ISA_COUNT } so_isa;

extern const char *const so_isa_names[SO_ISA_COUNT];

bool so_isa_available(so_isa isa);

/* The best one this processor has, or the one that SELFOPT_KERNEL names. */
bool so_isa_choose(so_isa *isa, so_error *error);

#endif
