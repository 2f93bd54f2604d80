AC_PREREQ([2.69])
AC_INIT([selfopt], [1.2.0])
AC_CONFIG_SRCDIR([include/selfopt.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.15 foreign subdir-objects tar-ustar -Wall -Werror])
AM_SILENT_RULES([yes])

# The engines' plain C loops are written for the vectoriser, which -O2 mostly leaves off.
: "${CFLAGS=-O3 -g}" "${CXXFLAGS=-O2}"
AC_CANONICAL_HOST
AC_PROG_CC
AC_PROG_CXX dnl Only the optional module for Parquet and Feather needs it.
AC_PROG_AWK
AC_SYS_LARGEFILE

# Conda's compiler keeps its binary utilities off the path.
m4_foreach_w([tool], [ar nm objdump ranlib],
    [AS_IF([! command -v tool >/dev/null], [: "${m4_toupper(tool)=$($CC -print-prog-name=tool)}"])
])
AM_PROG_AR
LT_INIT([disable-static])

# Without this flag every tool loads every library, and takes several times as long to start.
AC_MSG_CHECKING([how to leave out unused libraries])
saved_ldflags=$LDFLAGS
for flag in -Wl,--as-needed -Wl,-dead_strip_dylibs ''; do
    LDFLAGS="$saved_ldflags $flag"
    AC_LINK_IFELSE([AC_LANG_PROGRAM], [break])
done
AC_MSG_RESULT([${flag:-no way}])

dnl SO_TRY_LINK(FLAGS, LIBRARIES, PROGRAM, IF-IT-LINKS, IF-NOT)
AC_DEFUN([SO_TRY_LINK],
    [so_saved_CPPFLAGS=$CPPFLAGS so_saved_LIBS=$LIBS
     CPPFLAGS="$CPPFLAGS $1" LIBS="$2 $LIBS"
     AC_LINK_IFELSE([$3], [so_links=yes], [so_links=no])
     CPPFLAGS=$so_saved_CPPFLAGS LIBS=$so_saved_LIBS
     AS_IF([test "$so_links" = yes], [$4], [$5])])

dnl SO_TRY_LIBRARY(PREFIX, HEADER, CALL, IF-IT-LINKS, IF-NOT, FLAGS). pkg-config may know a library
dnl whose headers are missing, or that was built for another compiler.
AC_DEFUN([SO_TRY_LIBRARY],
    [AC_MSG_CHECKING([whether a program builds with $2])
     SO_TRY_LINK([$$1_CFLAGS $6], [$$1_LIBS], [AC_LANG_PROGRAM([[#include <$2>]], [[return !$3;]])],
                 [AC_MSG_RESULT([yes]); $4], [AC_MSG_RESULT([no]); $5])])

dnl SO_NEED_LIBRARY(PREFIX, PACKAGES, HEADER, CALL) sets PREFIX_CFLAGS and PREFIX_LIBS, or stops.
AC_DEFUN([SO_NEED_LIBRARY],
    [PKG_CHECK_MODULES([$1], [$2])
     SO_TRY_LIBRARY([$1], [$3], [$4], [:],
                    [AC_MSG_ERROR([cannot build with $2; config.log says why])])])

AC_MSG_CHECKING([whether $CC has C11, threads and vectors])
SO_TRY_LINK([-std=c11 -pthread], [],
    [AC_LANG_PROGRAM([[#include <pthread.h>
                       #include <stdatomic.h>
                       typedef int ints __attribute__((vector_size(16)));
                       typedef float floats __attribute__((vector_size(16)));
                       atomic_int count;]],
                     [[floats x = __builtin_convertvector((ints){count}, floats);
                       return pthread_detach(pthread_self()) + (int)x[0];]])],
    [AC_MSG_RESULT([yes])],
    [AC_MSG_ERROR([$CC is too old; set CC to a newer gcc or clang, or run ./bootstrap --conda build])])

m4_include([src/network/libraries.m4])
SO_NEED_LIBRARY([GSL], [gsl >= 2.4], [gsl/gsl_errno.h], [gsl_strerror(0)])
m4_include([src/formats/libraries.m4])
m4_include([src/figure/libraries.m4])
PKG_CHECK_MODULES([CHECK], [check >= 0.12], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])
AC_SEARCH_LIBS([log1p], [m])

# Only the kernels get these flags, and one is chosen at run time.
AC_ARG_ENABLE([emulated-avx512],
    [AS_HELP_STRING([--enable-emulated-avx512],
        [build the AVX-512 kernels from AVX2 instructions, to test them without that hardware])])
AVX2_CFLAGS="-mavx2 -mfma -mbmi -mbmi2 -mpopcnt"
AS_IF([test "$enable_emulated_avx512" = yes],
      [emulate=1 AVX512_CFLAGS="$AVX2_CFLAGS -Wno-psabi"],
      [emulate=0 AVX512_CFLAGS="$AVX2_CFLAGS -mavx512f -mavx512bw -mavx512dq -mavx512vl"])
AS_CASE([$host_cpu], [x86_64], [x86=1], [x86=0])
AS_IF([test "$x86" = 1],
    [SO_TRY_LINK([$AVX512_CFLAGS], [],
        [AC_LANG_PROGRAM([[#include <immintrin.h>]], [[return __builtin_cpu_supports("avx2");]])], [],
        [AC_MSG_WARN([$CC cannot build for AVX-512, so the engines will be slower]); x86=0])])
AC_SUBST([AVX2_CFLAGS])
AC_SUBST([AVX512_CFLAGS])
AC_DEFINE_UNQUOTED([X86_KERNELS], [$x86], [1 if the AVX2 and AVX-512 kernels are built.])
AC_DEFINE_UNQUOTED([EMULATE_AVX512], [$emulate], [1 if the AVX-512 kernels need only AVX2.])
AM_CONDITIONAL([X86_KERNELS], [test "$x86" = 1])

AC_CONFIG_FILES([Makefile selfopt.pc])
AC_OUTPUT
