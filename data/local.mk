## The tables go into the library, so built-ins work from the build tree and from any prefix.

connectome_files = \
	data/jarrell.tsv data/cook-herm.tsv data/cook-male.tsv data/cook-herm-2020.tsv \
	data/cook-male-2020.tsv data/varshney.tsv data/white.tsv \
	data/witvliet1.tsv data/witvliet2.tsv data/witvliet3.tsv data/witvliet4.tsv \
	data/witvliet5.tsv data/witvliet6.tsv data/witvliet7.tsv data/witvliet8.tsv
table_files = \
	data/sohn.tsv data/worm.tsv data/fenyves-transmitters.tsv data/fenyves-signs.tsv \
	data/worm-neurons.tsv data/worm-positions.tsv
response_files = data/randi.tsv data/randi-unc31.tsv

embed = $(MKDIR_P) data && (cd $(srcdir) && $(AWK) -f data/embed.awk

data/connectomes.c: data/embed.awk $(connectome_files)
	$(AM_V_GEN)$(embed) -v array=so_built_in_connectomes $(connectome_files)) >$@-t && mv $@-t $@
data/tables.c: data/embed.awk $(table_files)
	$(AM_V_GEN)$(embed) -v array=so_built_in_tables $(table_files)) >$@-t && mv $@-t $@
data/responses.c: data/embed.awk $(response_files)
	$(AM_V_GEN)$(embed) -v array=so_built_in_responses $(response_files)) >$@-t && mv $@-t $@

nodist_libcore_la_SOURCES += data/connectomes.c data/tables.c data/responses.c
CLEANFILES += data/connectomes.c data/tables.c data/responses.c
EXTRA_DIST += $(connectome_files) $(table_files) $(response_files) data/derive.py data/embed.awk

datadocdir = $(docdir)/data
dist_datadoc_DATA = data/README.md
