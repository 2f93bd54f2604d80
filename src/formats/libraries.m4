dnl The libraries that the readers need.
PKG_CHECK_MODULES([XML], [libxml-2.0 >= 2.9])
PKG_CHECK_MODULES([ZIP], [libzip zlib])
AC_SEARCH_LIBS([csv_parse], [csv], [], [AC_MSG_ERROR([libcsv is missing])])
AC_SEARCH_LIBS([iconv_open], [iconv])
AC_SEARCH_LIBS([dlopen], [dl])
PKG_CHECK_MODULES([ARCHIVE], [libarchive >= 3.3.3])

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

dnl SO_LAZY_LIBRARY(PREFIX, PACKAGE, FUNCTION) defines PREFIX_FILE and PREFIX_FOLDER, for
dnl input/load-library.h. The file is the one that a program linked to the library would ask for.
AC_DEFUN([SO_LAZY_LIBRARY], [AS_IF([test -n "$$1_LIBS"], [
    AC_MSG_CHECKING([for the file of $2])
    saved_libs=$LIBS LIBS="$$1_LIBS $LIBS" file= stem=lib`echo $2 | sed 's/^lib//'`
    AC_LINK_IFELSE([AC_LANG_CALL([], [$3])], [
        file=`($OBJDUMP -p conftest$EXEEXT; otool -L conftest$EXEEXT) \
            2>/dev/null | sed -n "s|.*\($stem\.[[^ /]]*\).*|\1|p" | sed 1q`])
    LIBS=$saved_libs
    AS_IF([test -z "$file"], [AC_MSG_ERROR([$2 must be a shared library])])
    AC_MSG_RESULT([$file])
    AC_DEFINE_UNQUOTED([$1_FILE], ["$file"], [The shared library of $2.])
    AC_DEFINE_UNQUOTED([$1_FOLDER], ["`$PKG_CONFIG --variable=libdir $2`"], [Where $2 is.])
])])
SO_LAZY_LIBRARY([ARCHIVE], [libarchive], [archive_read_new])
SO_LAZY_LIBRARY([FREEXL], [freexl], [freexl_open])
SO_LAZY_LIBRARY([JANSSON], [jansson], [json_loadb])
SO_LAZY_LIBRARY([MATIO], [matio], [Mat_Open])
