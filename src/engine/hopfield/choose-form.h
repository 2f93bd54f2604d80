/* Which form holds a run. */
#ifndef SO_ENGINE_HOPFIELD_CHOOSE_FORM_H
#define SO_ENGINE_HOPFIELD_CHOOSE_FORM_H

#include "engine/hopfield/form.h"

#include <selfopt/hopfield.h>

/* The form asked for, or the cheaper one. The choice never depends on the machine, since the forms
 * draw different random numbers. `remedy` is set to what would let the run take less memory. */
const so_form_table *so_choose_form(const so_hopfield *settings, const so_form_inputs *setting,
                                    const char **remedy, so_error *error);

#endif
