/* A continuous-time recurrent neural network, integrated by forward Euler:
 *
 *     tau ds/dt = -s + the sum of weight x output over a node's incoming edges
 *     output    = 2 / (1 + exp(-gain (s + bias))) - 1
 *
 * The outputs are what is scored, learned, clamped and shown to an observer. so-ctrnn(1) defines
 * the model. */
#ifndef SELFOPT_CTRNN_H
#define SELFOPT_CTRNN_H

#include <selfopt/run.h>

SO_BEGIN_PUBLIC

/* A step moves all nodes at once, each in turn so that it sees those before it, or a single node
 * that is drawn uniformly. */
typedef enum { SO_UPDATE_TOGETHER, SO_UPDATE_SWEEP, SO_UPDATE_SINGLE } so_update;

/* Numbers are drawn from it uniformly. Its ends may be equal. */
typedef struct {
    double low, high;
} so_interval;

typedef struct {
    double time, dt;       /* a relaxation takes time / dt steps, to the nearest whole number */
    so_interval range;     /* of each s at a reset */
    so_interval tau, gain; /* drawn for each node, once a run */
    so_update update;
} so_ctrnn;

/* Time 500 in steps of 0.1, all nodes together; range -20 to 20, tau 1 to 10 and gain 10 to 20. */
so_ctrnn so_ctrnn_defaults(void);

/* Settings out of bounds are an error, and so is a step at which Euler's method is unstable. */
so_model *so_ctrnn_model(const so_ctrnn *settings, so_error *error);

SO_END_PUBLIC

#endif
