AC_PREREQ([2.69])
AC_INIT([selfopt], [1.1.0])
AC_CONFIG_SRCDIR([include/selfopt.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([build-aux/m4])
AC_CONFIG_HEADERS([config.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.15 foreign subdir-objects tar-ustar -Wall -Werror])
AM_SILENT_RULES([yes])

# The engines' plain C loops are written for the vectoriser, which -O2 mostly leaves off.
: "${CFLAGS=-O3 -g}"
AC_CANONICAL_HOST
AC_PROG_CC
AC_PROG_AWK
AC_SYS_LARGEFILE
AM_PROG_AR
LT_INIT([disable-static])

m4_include([src/network/libraries.m4])
PKG_CHECK_MODULES([GSL], [gsl >= 2.4])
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
AC_SUBST([AVX2_CFLAGS])
AC_SUBST([AVX512_CFLAGS])
AC_DEFINE_UNQUOTED([X86_KERNELS], [$x86], [1 if the AVX2 and AVX-512 kernels are built.])
AC_DEFINE_UNQUOTED([EMULATE_AVX512], [$emulate], [1 if the AVX-512 kernels need only AVX2.])
AM_CONDITIONAL([X86_KERNELS], [test "$x86" = 1])

AC_CONFIG_FILES([Makefile selfopt.pc])
AC_OUTPUT
