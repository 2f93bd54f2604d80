/* For the sources in the kernels/ folders, which are compiled once for each instruction set. They
 * are written on the compiler's generic vectors, so that every copy does the same arithmetic. */
#ifndef SO_ENGINE_VECTOR_H
#define SO_ENGINE_VECTOR_H

#ifndef SO_ISA
#define SO_ISA portable
#define SO_VECTOR_BYTES 16
#endif

/* The name of this copy of a kernel: SO_KERNEL(so_dense) is so_dense_avx2, and so on. */
#define SO_KERNEL(name) SO_JOIN(name, SO_ISA)
#define SO_JOIN(name, isa) SO_JOIN_EXPANDED(name, isa)
#define SO_JOIN_EXPANDED(name, isa) name##_##isa

#define SO_VECTOR __attribute__((vector_size(SO_VECTOR_BYTES), may_alias))
#define SO_INLINE static inline __attribute__((always_inline))

#endif
