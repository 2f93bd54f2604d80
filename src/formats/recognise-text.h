/* Telling formats of text apart by how they start. */
#ifndef SO_FORMATS_RECOGNISE_TEXT_H
#define SO_FORMATS_RECOGNISE_TEXT_H

#include "formats/input/input.h"

/* The text after any blanks, and any comments that start with '#' or '%'. */
const char *so_past_comments(const char *text);

/* Fails, with the remedy, for a text that is known to be no table and that no reader takes. */
bool so_refuse_other_text(const so_input *input, so_error *error);

#endif
