PKG_CHECK_MODULES([IGRAPH], [igraph >= 0.10])

dnl SO_LINK_IGRAPH(FLAGS, IF-IT-LINKS, IF-NOT). The calls reach igraph's C++ and its linear algebra.
AC_DEFUN([SO_LINK_IGRAPH],
    [so_saved_CFLAGS=$CFLAGS so_saved_LIBS=$LIBS
     CFLAGS="$CFLAGS $1" LIBS="$IGRAPH_LIBS $LIBS"
     AC_LINK_IFELSE([AC_LANG_PROGRAM([[char igraph_community_infomap(void), igraph_pagerank(void);]],
                                     [[return igraph_community_infomap() + igraph_pagerank();]])],
                    [so_links=yes], [so_links=no])
     CFLAGS=$so_saved_CFLAGS LIBS=$so_saved_LIBS
     AS_IF([test "$so_links" = yes], [$2], [$3])])

# An igraph built by hand is static by default, and needs its own libraries named after it.
AC_MSG_CHECKING([how igraph links])
SO_LINK_IGRAPH([], [AC_MSG_RESULT([by itself])],
    [IGRAPH_LIBS=$($PKG_CONFIG --static --libs igraph)
     SO_LINK_IGRAPH([], [AC_MSG_RESULT([statically])],
         [AC_MSG_RESULT([not at all])
          AC_MSG_ERROR([cannot link with $IGRAPH_LIBS; config.log names what is missing])])
     SO_LINK_IGRAPH([-fPIC -shared], [],
         [AC_MSG_WARN([this igraph cannot go into a shared library, so libselfopt will be static])
          enable_shared=no enable_static=yes])])
