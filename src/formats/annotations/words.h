/* The words that tables about nodes use, beside those of table/vocabulary.h and in the same form.
 */
#ifndef SO_FORMATS_ANNOTATIONS_WORDS_H
#define SO_FORMATS_ANNOTATIONS_WORDS_H

#include "formats/table/headings.h"

/* Headings of the columns that go with a column of names. */
#define SO_CLUSTER_HEADINGS                                                                        \
    "cluster|module|community|group|partition|membership|clusterid|moduleid|communityid|"          \
    "modularityclass"
#define SO_PARENT_HEADINGS "parent"
#define SO_TRANSMITTER_HEADINGS                                                                    \
    "transmitter|neurotransmitter|nt|nttype|topnt|predictednt|predictednttype|consensusnt|"        \
    "transmitters|neurotransmitters|predictedtransmitter|predictedneurotransmitter"
#define SO_SIGN_HEADINGS "sign|polarity"
#define SO_STATE_HEADINGS "state|value|clamp"

/* Of the headings above, those that published tables also use for something else. FlyWire's `group`
 * is a pair of neuropils, and neuPrint's is the id of a neuron. */
#define SO_VAGUE_HEADINGS "group"

/* Of SO_NODE_HEADINGS, those that leave no doubt, as "id" and "label" do. */
#define SO_PLAIN_NODE_HEADINGS "node|neuron|cell"

/* A column of flags in a list of nodes. Under one of these headings, 0 and 1 are flags too. */
#define SO_FLAG_HEADINGS "keep|drop|include|exclude|use|selected|remove|lesion"
#define SO_YES_WORDS "true|yes|y|t"
#define SO_NO_WORDS "false|no|n|f"

/* The cells of a column of signs. Their punctuation counts, so commas separate them. */
#define SO_NEGATIVE_SIGNS "-,\xe2\x88\x92,negative,inhibitory"
#define SO_POSITIVE_SIGNS "+,positive,excitatory,complex,unknown,no pred,NA"

#endif
