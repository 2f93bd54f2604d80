dnl The libraries that the readers need.
SO_NEED_LIBRARY([XML], [libxml-2.0 >= 2.9], [libxml/parser.h], [xmlNewParserCtxt()])
SO_NEED_LIBRARY([ZIP], [zlib], [zlib.h], [zlibVersion()])
SO_NEED_LIBRARY([ARCHIVE], [libarchive >= 3.3.3], [archive.h], [archive_read_new()])
AC_SEARCH_LIBS([dlopen], [dl])

# The header decides: that of GNU libiconv needs its library, even where libc has an iconv too.
SO_TRY_LIBRARY([ICONV], [iconv.h], [iconv_open("", "")], [:],
    [ICONV_LIBS=-liconv
     SO_TRY_LIBRARY([ICONV], [iconv.h], [iconv_open("", "")], [:], [AC_MSG_ERROR([iconv is missing])])])
AC_SUBST([ICONV_LIBS])

dnl SO_OPTIONAL_LIBRARY(PREFIX, PACKAGE, FORMAT, TEST) runs the test, which sets found=1 if it
dnl passes, and defines HAVE_PREFIX as 1 or 0. Without the library, so-read refuses that format and
dnl says why.
AC_DEFUN([SO_OPTIONAL_LIBRARY], [
    AC_ARG_WITH([$2], [AS_HELP_STRING([--without-$2], [do not read $3 files])])
    found=0
    AS_IF([test "$with_$2" != no], [$4])
    AS_IF([test "$found" = 0], [
        $1_CFLAGS= $1_LIBS=
        AS_CASE([$with_$2], [no], [], [yes], [AC_MSG_ERROR([$2 is missing])],
                [AC_MSG_WARN([$2 is missing, so $3 files will be refused])])])
    AC_DEFINE_UNQUOTED([HAVE_$1], [$found], [1 if $3 files can be read.])
])

dnl SO_FIND_LIBRARY(PREFIX, PACKAGE, CALL). Conda's matio.pc requires an hdf5.pc that does not
dnl exist, so where pkg-config refuses a package, its folders are tried all the same.
AC_DEFUN([SO_FIND_LIBRARY], [
    PKG_CHECK_MODULES([$1], [$2], [], [
        $1_CFLAGS=$($PKG_CONFIG --variable=includedir $2 2>/dev/null | sed 's/^./-I&/')
        $1_LIBS="$($PKG_CONFIG --variable=libdir $2 2>/dev/null | sed 's/^./-L&/') -l$2"])
    SO_TRY_LIBRARY([$1], [$2.h], [$3], [found=1], [:])
])
SO_OPTIONAL_LIBRARY([FREEXL], [freexl], [old .xls],
    [SO_FIND_LIBRARY([FREEXL], [freexl], [freexl_version()])])
SO_OPTIONAL_LIBRARY([JANSSON], [jansson], [JSON],
    [SO_FIND_LIBRARY([JANSSON], [jansson], [json_object()])])
SO_OPTIONAL_LIBRARY([MATIO], [matio], [MATLAB],
    [SO_FIND_LIBRARY([MATIO], [matio], [Mat_Open("", 0)])])

SO_OPTIONAL_LIBRARY([ARROW], [arrow], [Parquet and Feather],
    [PKG_CHECK_MODULES([ARROW], [parquet >= 21], [
        AC_LANG_PUSH([C++])
        SO_TRY_LIBRARY([ARROW], [parquet/arrow/reader.h],
            [parquet::arrow::FileReaderBuilder().Build().ok()], [found=1], [:], [-std=c++20])
        AC_LANG_POP([C++])], [:])])
AM_CONDITIONAL([HAVE_ARROW], [test "$found" = 1])

# The module for Arrow is looked for beside the program, as in the build folder, and then where it
# is installed.
AS_CASE([$host_os], [darwin*], [origin=@loader_path], [origin='$ORIGIN'])
module_folder=$(
    test "$prefix" != NONE || prefix=$ac_default_prefix
    test "$exec_prefix" != NONE || exec_prefix=$prefix
    eval "libdir=\"$libdir\"" && eval "echo \"$libdir/selfopt\"")
AC_DEFINE_UNQUOTED([ARROW_FILE], ["$origin/$objdir/selfopt-arrow.so"], [The module for Arrow.])
AC_DEFINE_UNQUOTED([ARROW_FOLDER], ["$module_folder"], [Where that module is installed.])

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
