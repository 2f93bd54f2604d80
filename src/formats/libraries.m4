dnl The libraries that the readers need.
PKG_CHECK_MODULES([XML], [libxml-2.0 >= 2.9])
PKG_CHECK_MODULES([ZIP], [libzip zlib])
AC_SEARCH_LIBS([csv_parse], [csv], [], [AC_MSG_ERROR([libcsv is missing])])
AC_SEARCH_LIBS([iconv_open], [iconv])

dnl SO_OPTIONAL_LIBRARY(PREFIX, PACKAGE, FORMAT) sets PREFIX_CFLAGS and PREFIX_LIBS, and defines
dnl HAVE_PREFIX as 1 or 0. Without the library, so-read refuses that format and says why.
AC_DEFUN([SO_OPTIONAL_LIBRARY], [
    AC_ARG_WITH([$2], [AS_HELP_STRING([--without-$2], [do not read $3 files])])
    found=0
    AS_IF([test "$with_$2" != no], [PKG_CHECK_MODULES([$1], [$2], [found=1], [
        AS_IF([test "$with_$2" = yes], [AC_MSG_ERROR([$2 is missing])],
              [AC_MSG_WARN([$2 is missing, so $3 files will be refused])])])])
    AC_DEFINE_UNQUOTED([HAVE_$1], [$found], [1 if $3 files can be read.])
])
SO_OPTIONAL_LIBRARY([FREEXL], [freexl], [old .xls])
SO_OPTIONAL_LIBRARY([JANSSON], [jansson], [JSON])
SO_OPTIONAL_LIBRARY([MATIO], [matio], [MATLAB])
