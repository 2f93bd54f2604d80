/* Reaching the copies of a kernel from outside kernels/. */
#ifndef SO_ENGINE_KERNEL_DISPATCH_H
#define SO_ENGINE_KERNEL_DISPATCH_H

#include "engine/isa.h"

#include <config.h>

/* SO_DECLARE_KERNELS(const table, so_dense) declares each copy of so_dense, and
 * SO_PICK_KERNEL(so_dense, isa) is the address of one. */
#define SO_DECLARE_KERNELS(type, name) extern type name##_portable, name##_avx2, name##_avx512
#if X86_KERNELS
#define SO_PICK_KERNEL(name, isa)                                                                  \
    ((isa) == SO_AVX512 ? &name##_avx512 : (isa) == SO_AVX2 ? &name##_avx2 : &name##_portable)
#else
#define SO_PICK_KERNEL(name, isa) ((void)(isa), &name##_portable)
#endif

#endif
