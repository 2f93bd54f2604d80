## bash-completion loads a file by the name of the command, so each tool gets a link.
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = tools/completion/selfopt.bash

install-data-hook:
	for tool in $(bin_PROGRAMS) $(bin_SCRIPTS); do \
	    ln -sf selfopt.bash '$(DESTDIR)$(completiondir)'/"$${tool##*/}" || exit; \
	done

uninstall-hook:
	for tool in $(bin_PROGRAMS) $(bin_SCRIPTS); do \
	    rm -f '$(DESTDIR)$(completiondir)'/"$${tool##*/}"; \
	done
