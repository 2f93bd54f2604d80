PKG_CHECK_MODULES([IGRAPH], [igraph >= 0.10])

dnl SO_LINK_IGRAPH(FLAGS, IF-IT-LINKS, IF-NOT). The calls reach igraph's C++ and its linear algebra.
AC_DEFUN([SO_LINK_IGRAPH],
    [SO_TRY_LINK([$1], [$IGRAPH_LIBS],
        [AC_LANG_PROGRAM([[char igraph_community_infomap(void), igraph_pagerank(void);]],
                         [[return igraph_community_infomap() + igraph_pagerank();]])], [$2], [$3])])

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
SO_TRY_LIBRARY([IGRAPH], [igraph.h], [igraph_strerror(0)], [:],
    [AC_MSG_ERROR([cannot build with igraph's headers; config.log says why])])
