#include "formats/table/headings.h"

#include "base/memory.h"
#include "formats/table/cell.h"

#include <stdio.h>
#include <string.h>

const char *const so_vocabulary[SO_TERMS] = {
    /* Whole headings. */
    [SO_TERM_CHEMICAL_WEIGHT] =
        "chemicalweight|chemweight|weightchemical|chemicalsynapses|chemical|chem",
    [SO_TERM_ELECTRICAL_WEIGHT] = "electricalweight|elecweight|gapweight|weightelectrical|"
                                  "gapjunctions|electrical|elec|gap|electricalsynapses|gapjunction",
    [SO_TERM_DISPLAY_NAME] = "name|label|sharedname|nodelabel|cellname|neuronname|neuron",
    /* What pandas, R and Excel put over the numbers of the rows. */
    [SO_TERM_INDEX] = "unnamed0|unnamed01|index|rownames|rowname|rowid|rownumber",
    /* What programs call an end that has no name. */
    [SO_TERM_ANONYMOUS_END] = "u|v|i|j|row|col|column|v1|v2|x1|x2|var1|var2|level0|level1|"
                              "column1|column2|head|tail",
    /* A column that tells one network from another. */
    [SO_TERM_GROUPING] = "dataset|datasetid|subject|subjectid|animal|animalid|specimen|individual|"
                         "participant|session|replicate|graph|graphid|sex|stage|age|condition|"
                         "trial|worm|series|timepoint|network",
    /* A column that says which way its row runs. */
    [SO_TERM_DIRECTION] = "prepost|direction|inout|ispre|ispost|isinput|isoutput|ispresynaptic|io",
    [SO_TERM_NETWORK] = "network",
    [SO_TERM_REPLICATE] = "replicate",
    [SO_TERM_SIGN] = "sign|polarity|effect|ei",
    [SO_TERM_DATA_TYPE] = "int|long|float|double|string|boolean|str|text|character|integer|int64",

    /* Words within headings. */
    [SO_TERM_CELL] = "node|nodes|neuron|neurons|neurone|cell|cells|vertex|body|bodyid|root|rootid|"
                     "skid|skeleton|seg|segid|segment|unit|nodeid|neuronid|cellid",
    [SO_TERM_ID] = "id|ids|uid|pt|key|synaptic",
    [SO_TERM_NAME] = "name|label|index|idx|acronym",
    [SO_TERM_PARTNER] = "partner|neighbour|neighbor|other|parent|child|muscle",
    [SO_TERM_GROUP_OF_CELLS] = "area|areas|region|regions|roi|structure|type|types|class|classes|"
                               "population|layer|group|instance",
    /* Ids from a segmentation, in which 0 is the background. */
    [SO_TERM_SEGMENT] = "root|rootid|seg|segid|segment|supervoxel|body|bodyid",
    [SO_TERM_AMOUNT] = "weight|weights|count|counts|strength|synapses|syns|nsyn|nsyns|connections|"
                       "connectivity|contacts|fibers|fibres|streamlines|nos|frequency|efficacy|"
                       "number|num|nb",
    [SO_TERM_WEIGHT] = "weight|weights",
    [SO_TERM_AMOUNT_QUALIFIER] = "of|n|no|total|sum|raw|edge|link|connection|syn|synapse|synaptic|"
                                 "contact|fiber|fibre|streamline|tract",
    /* Numbers that may be weights, but as often are not. */
    [SO_TERM_MEASURE] = "score|confidence|conf|distance|dist|length|delay|time|timestamp|year|"
                        "p|pvalue|pval",
    /* Whole headings under which numbers more often say where or what kind than how much. */
    [SO_TERM_CODE] = "layer|class|group|cluster|module|community|category|side|hemisphere|region|"
                     "roi|neuropil|section|slice|colour|color|code|flag",
    /* Numbers that never are weights. */
    [SO_TERM_NO_AMOUNT] = "id|ids|uid|key|index|idx|valid|replicate|skid|segid|bodyid|"
                          "rootid|label|sign|polarity",
    [SO_TERM_PLACE] = "x|y|z|position|pos|coord|location",
    /* What a table of nodes says of each. */
    [SO_TERM_NODE_ATTRIBUTE] = "x|y|z|position|pos|coord|class|type|group|cluster|module|community|"
                               "category|side|hemisphere|lobe|layer|ganglion|degree|betweenness|"
                               "centrality|pagerank|size|volume|colour|color|transmitter|nt",
    /* In a comment. */
    [SO_TERM_SYMMETRIC] = "undirected|symmetric|sym|unordered",

    /* Labels in a matrix. SUM is a region of the brain too. */
    [SO_TERM_TOTAL] = "total|totals|grandtotal|subtotal|rowsum|rowsums|rowtotal|colsum|colsums|"
                      "columnsum|columntotal",
    [SO_TERM_SUMMARY] = "mean|average|degree|indegree|outdegree",
    [SO_TERM_PERHAPS_TOTAL] = "sum|sums|all|margin|margins",
    [SO_TERM_NUMBERING] = "v|x|var|col|column|unnamed",

    /* Cells. */
    [SO_TERM_MISSING] = "na|nan|null",
    [SO_TERM_SIDE_OF_PARTNER] = "upstream|downstream|input|inputs|output|outputs|in|out|incoming|"
                                "outgoing|pre|post|presynaptic|postsynaptic|presynapticto|"
                                "postsynapticto|afferent|efferent",
    [SO_TERM_UNTYPED] = "untyped|directed|unknown|na|none",
    [SO_TERM_CHEMICAL] =
        "chemical|chem|chemicalsynapse|synapse|syn|send|sends|sent|sending|sendpoly|s|sp|c|cs",
    [SO_TERM_EXCITATORY] = "excitatory|exc",
    [SO_TERM_ELECTRICAL] = "electrical|electric|elec|electricalsynapse|electricaljunction|"
                           "gapjunction|gapjunctions|gapjn|gap|gj|ej",
    /* Beside C, E is electrical, and beside I it is excitatory. */
    [SO_TERM_ELECTRICAL_INITIAL] = "e|el|g",
    [SO_TERM_INHIBITORY_INITIAL] = "i",
    [SO_TERM_INHIBITORY] = "inhibitory|inh",
    [SO_TERM_UNDIRECTED] = "undirected|mutual",
    [SO_TERM_MIRROR] = "r|rp|receive|receives|received|receiving|receivepoly",
    [SO_TERM_JUNCTION] = "nmj",
    [SO_TERM_TYPE_QUALIFIER] = "joint|poly|polyadic|mono|monadic|dyadic|single|multiple|synapse|"
                               "synapses|syn|junction|junctions|connection|connections|coupling|"
                               "chemical",
    /* What programs write for a missing name. */
    [SO_TERM_NO_NODE] = "NA|NaN|nan|None|none|null|NULL|N/A|n/a|<NA>|-1|?",
    [SO_TERM_MONTH] = "jan|feb|mar|apr|may|jun|jul|aug|sep|sept|oct|nov|dec"};

/* The words for the two ends of an edge, each beside its opposite. */
typedef enum {
    ALONE,     /* the word names an end by itself */
    WITH_NODE, /* it needs a word for a node, since "start" may be a time */
    IN_ORDER   /* it only tells two columns apart */
} end_usage;

static const struct {
    const char *source, *target;
    end_usage usage;
} END_WORDS[] = {
    {"pre|presyn|presynaptic|presynapse", "post|postsyn|postsynaptic|postsynapse", ALONE},
    {"source|src|origin|orig", "target|tgt|trg|tar|destination|dest|dst|sink", ALONE},
    {"from", "to", ALONE},
    {"sender|sending", "receiver|receiving", ALONE},
    {"upstream|up", "downstream|down", WITH_NODE},
    {"start", "end", WITH_NODE},
    {"axon|donor", "dendrite|recipient", WITH_NODE},
    {"1|a", "2|b", IN_ORDER}};

enum { LONGEST_HEADING = 40, MOST_WORDS = 8 };

static bool is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

static bool is_lower(char c)
{
    return (c >= 'a' && c <= 'z') || (unsigned char)c >= 0x80;
}

static size_t place_in(const char *list, const char *word, size_t length)
{
    for (size_t rank = 0; length > 0 && *list; rank++) {
        size_t listed = strcspn(list, "|");
        if (listed == length && memcmp(list, word, length) == 0)
            return rank;
        list += listed + (list[listed] == '|');
    }
    return SO_NOT_FOUND;
}

/* A heading's letters and digits, in lower case. Word i ends at end[i]. One that is too long to be
 * in any list has no words. */
typedef struct {
    char letters[LONGEST_HEADING];
    size_t length, count, end[LONGEST_HEADING];
} word_list;

static bool is_end_word(const char *word, size_t length)
{
    for (size_t i = 0; END_WORDS[i].usage == ALONE; i++)
        if (place_in(END_WORDS[i].source, word, length) != SO_NOT_FOUND ||
            place_in(END_WORDS[i].target, word, length) != SO_NOT_FOUND)
            return true;
    return false;
}

/* "(n)" is a unit, but "(from)" is part of the heading. */
static bool starts_unit(const char *at)
{
    if (*at == '(' || *at == '[')
        return !is_end_word(at + 1, strcspn(at + 1, ")]"));
    return (*at == ':' &&
            place_in(so_vocabulary[SO_TERM_DATA_TYPE], at + 1, strlen(at + 1)) != SO_NOT_FOUND);
}

/* Whether a word ends between two characters that both belong to words. */
static bool is_boundary(const char *at)
{
    if (so_is_digit(at[-1]) != so_is_digit(*at))
        return true;
    return is_upper(*at) && (is_lower(at[-1]) || (is_lower(at[1]) && at[1] != 's'));
}

static void split_at_marks(const char *heading, word_list *words)
{
    words->length = words->count = 0;
    bool in_word = false;
    for (const char *at = heading; *at && !(words->length > 0 && starts_unit(at)); at++) {
        if (!is_upper(*at) && !is_lower(*at) && !so_is_digit(*at)) {
            in_word = false;
            continue;
        }
        if (words->length == LONGEST_HEADING) {
            words->length = words->count = 0;
            return;
        }
        if (!in_word || is_boundary(at))
            words->count++;
        in_word = true;
        words->letters[words->length++] = (char)(is_upper(*at) ? *at - 'A' + 'a' : *at);
        words->end[words->count - 1] = words->length;
    }
}

static bool is_node_word(const char *word, size_t length)
{
    for (so_term term = SO_TERM_CELL; term <= SO_TERM_PARTNER; term++)
        if (place_in(so_vocabulary[term], word, length) != SO_NOT_FOUND)
            return true;
    return false;
}

/* It also parts an end from a node where they are run together, as in "postneuronid". */
static void split_words(const char *heading, word_list *words)
{
    split_at_marks(heading, words);
    for (size_t at = 3; words->count == 1 && at + 1 < words->length; at++)
        if (is_end_word(words->letters, at) &&
            is_node_word(words->letters + at, words->length - at)) {
            words->end[words->count++] = words->length;
            words->end[0] = at;
        }
}

static size_t word_start(const word_list *words, size_t i)
{
    return i > 0 ? words->end[i - 1] : 0;
}

static bool word_is(const word_list *words, size_t i, const char *list)
{
    size_t start = word_start(words, i);
    return place_in(list, words->letters + start, words->end[i] - start) != SO_NOT_FOUND;
}

static size_t count_words(const word_list *words, const char *list)
{
    size_t found = 0;
    for (size_t i = 0; i < words->count; i++)
        found += word_is(words, i, list);
    return found;
}

static size_t count_terms(const word_list *words, so_term term)
{
    return count_words(words, so_vocabulary[term]);
}

size_t so_heading_rank(const char *heading, const char *list)
{
    word_list words;
    split_at_marks(heading, &words);
    return place_in(list, words.letters, words.length);
}

bool so_has_term(const char *heading, so_term term)
{
    word_list words;
    split_words(heading, &words);
    return count_terms(&words, term) > 0;
}

bool so_text_has_term(const char *text, so_term term)
{
    char word[LONGEST_HEADING];
    while (*(text += strspn(text, " \t\n"))) {
        size_t length = strcspn(text, " \t\n");
        snprintf(word, sizeof word, "%.*s", (int)length, text);
        if (so_has_term(word, term))
            return true;
        text += length;
    }
    return false;
}

bool so_has_only_terms(const char *heading, so_term term, so_term other)
{
    word_list words;
    split_words(heading, &words);
    for (size_t i = 0; i < words.count; i++)
        if (!word_is(&words, i, so_vocabulary[term]) && !word_is(&words, i, so_vocabulary[other]))
            return false;
    return count_terms(&words, term) > 0;
}

/* How many words stand for this end, in the usages up to `last`. */
static size_t count_end_words(const word_list *words, so_edge_end end, end_usage last)
{
    size_t found = 0;
    for (size_t i = 0; i < SO_COUNT(END_WORDS) && END_WORDS[i].usage <= last; i++)
        found +=
            count_words(words, end == SO_SOURCE_END ? END_WORDS[i].source : END_WORDS[i].target);
    return found;
}

static size_t count_node_words(const word_list *words)
{
    return count_terms(words, SO_TERM_CELL) + count_terms(words, SO_TERM_ID) +
           count_terms(words, SO_TERM_NAME) + count_terms(words, SO_TERM_PARTNER);
}

so_edge_end so_end_in_heading(const char *heading)
{
    word_list words;
    split_words(heading, &words);
    bool of_source = count_end_words(&words, SO_SOURCE_END, WITH_NODE) > 0;
    bool of_target = count_end_words(&words, SO_TARGET_END, WITH_NODE) > 0;
    if (of_source == of_target)
        return SO_NO_END;
    return of_source ? SO_SOURCE_END : SO_TARGET_END;
}

size_t so_end_rank(const char *heading, so_edge_end end)
{
    word_list words;
    split_words(heading, &words);
    size_t rank = place_in(end == SO_SOURCE_END ? SO_SOURCE_HEADINGS : SO_TARGET_HEADINGS,
                           words.letters, words.length);
    if (rank != SO_NOT_FOUND || words.count > MOST_WORDS)
        return rank;
    size_t of_node = count_node_words(&words);
    size_t of_end = count_end_words(&words, end, of_node > 0 ? WITH_NODE : ALONE);
    /* "postsynaptic to" is said of the other end, and so names the source. */
    if (of_end == 0 || of_end + of_node < words.count ||
        (of_end > 1 && word_is(&words, words.count - 1, "to|from")))
        return SO_NOT_FOUND;
    /* Two cells may share a name, but not an id. */
    return SO_RANK_BY_WORDS + count_terms(&words, SO_TERM_NAME);
}

so_edge_end so_end_of_axis(const char *heading)
{
    word_list words;
    split_words(heading, &words);
    size_t others = count_node_words(&words) + count_terms(&words, SO_TERM_GROUP_OF_CELLS);
    for (so_edge_end end = SO_SOURCE_END; end <= SO_TARGET_END; end++) {
        size_t of_end = count_end_words(&words, end, ALONE);
        if (so_end_rank(heading, end) != SO_NOT_FOUND ||
            (of_end > 0 && of_end + others >= words.count))
            return end;
    }
    return SO_NO_END;
}

size_t so_weight_rank(const char *heading)
{
    size_t rank = so_heading_rank(heading, SO_WEIGHT_HEADINGS);
    if (rank != SO_NOT_FOUND)
        return rank;
    if (so_has_only_terms(heading, SO_TERM_AMOUNT, SO_TERM_AMOUNT_QUALIFIER))
        return SO_RANK_BY_WORDS;
    /* As in "weight_norm", but not "pre_weight" or "gap_weight". */
    bool is_qualified =
        so_has_term(heading, SO_TERM_WEIGHT) && so_end_in_heading(heading) == SO_NO_END &&
        !so_is_term(heading, SO_TERM_CHEMICAL_WEIGHT) && !so_has_term(heading, SO_TERM_ELECTRICAL);
    return is_qualified ? SO_RANK_BY_WORDS + 1 : SO_NOT_FOUND;
}

static bool are_opposite(const word_list *source, const word_list *target, size_t i)
{
    for (size_t k = 0; k < SO_COUNT(END_WORDS); k++)
        if (word_is(source, i, END_WORDS[k].source) && word_is(target, i, END_WORDS[k].target))
            return true;
    return false;
}

static bool are_equal(const word_list *a, const word_list *b, size_t i)
{
    size_t length = a->end[i] - word_start(a, i);
    return length == b->end[i] - word_start(b, i) &&
           memcmp(a->letters + word_start(a, i), b->letters + word_start(b, i), length) == 0;
}

bool so_are_counterparts(const char *source, const char *target)
{
    word_list first, second;
    split_words(source, &first);
    split_words(target, &second);
    if (first.count != second.count)
        return false;
    size_t opposite = 0;
    for (size_t i = 0; i < first.count; i++)
        if (are_opposite(&first, &second, i))
            opposite++;
        else if (!are_equal(&first, &second, i))
            return false;
    return opposite > 0;
}

bool so_heads_nodes(const char *heading)
{
    word_list words;
    split_words(heading, &words);
    size_t of_node = count_node_words(&words);
    size_t of_end = count_end_words(&words, SO_SOURCE_END, IN_ORDER) +
                    count_end_words(&words, SO_TARGET_END, IN_ORDER);
    return (of_node > 0 && of_node + of_end >= words.count) ||
           place_in(SO_NODE_HEADINGS, words.letters, words.length) != SO_NOT_FOUND;
}

bool so_is_plain_heading(const char *heading)
{
    return so_heads_nodes(heading) || so_is_term(heading, SO_TERM_ANONYMOUS_END) ||
           so_has_term(heading, SO_TERM_CELL) || so_has_term(heading, SO_TERM_NUMBERING) ||
           so_has_term(heading, SO_TERM_PARTNER);
}

bool so_is_role_heading(const char *heading)
{
    return so_end_rank(heading, SO_SOURCE_END) != SO_NOT_FOUND ||
           so_end_rank(heading, SO_TARGET_END) != SO_NOT_FOUND ||
           so_weight_rank(heading) != SO_NOT_FOUND || so_is_one_of(heading, SO_TYPE_HEADINGS);
}

bool so_heads_ids_of(const char *heading, const char *names)
{
    word_list words;
    split_words(heading, &words);
    so_edge_end end = so_end_in_heading(names);
    return words.length > 2 && memcmp(words.letters + words.length - 2, "id", 2) == 0 &&
           so_heads_nodes(heading) && *names &&
           (end ? end == so_end_in_heading(heading) : strncmp(heading, names, strlen(names)) == 0);
}
