/* libselfopt: self-optimisation of connectomes. libselfopt(3) is the tour. */
#ifndef SELFOPT_H
#define SELFOPT_H

#include <selfopt/activity.h>
#include <selfopt/annotations.h>
#include <selfopt/attractors.h>
#include <selfopt/clusters.h>
#include <selfopt/community.h>
#include <selfopt/compare.h>
#include <selfopt/ctrnn.h>
#include <selfopt/error.h>
#include <selfopt/experiment.h>
#include <selfopt/generate.h>
#include <selfopt/ground.h>
#include <selfopt/hopfield.h>
#include <selfopt/inhibit.h>
#include <selfopt/lesion.h>
#include <selfopt/measure.h>
#include <selfopt/network.h>
#include <selfopt/read.h>
#include <selfopt/response.h>
#include <selfopt/results.h>
#include <selfopt/rewire.h>
#include <selfopt/run.h>
#include <selfopt/select.h>
#include <selfopt/stream.h>
#include <selfopt/summary.h>
#include <selfopt/validate.h>
#include <selfopt/wiring.h>
#include <selfopt/write.h>

#endif
