/* The order in which tables list the labels of networks. */
#ifndef SO_ANALYSIS_LABEL_ORDER_H
#define SO_ANALYSIS_LABEL_ORDER_H

/* Word by word, with numbers last and by value, so that "p=0.02" comes before "p=0.1". It returns 0
 * only for equal labels. */
int so_compare_labels(const char *a, const char *b);

#endif
