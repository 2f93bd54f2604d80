/* Hopfield dynamics with continuous states, in discrete time. */
#ifndef SO_ENGINE_CONTINUOUS_DISCRETE_H
#define SO_ENGINE_CONTINUOUS_DISCRETE_H

#include <selfopt/hopfield.h>

/* For so_hopfield_model, which has checked that the activation is not SO_SIGN and that no setting
 * but `steps` comes with it. */
so_model *so_discrete_model(const so_hopfield *settings, so_error *error);

#endif
