#include "formats/table/headings.h"

#include "base/memory.h"
#include "formats/table/cell.h"

#include <stdio.h>
#include <string.h>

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

#define NODE_WORDS SO_TERM_CELL "|" SO_TERM_ID "|" SO_TERM_NAME "|" SO_TERM_PARTNER

enum { LONGEST_HEADING = 40, MOST_WORDS = 8 };

static bool is_upper(char c)
{
    return c >= 'A' && c <= 'Z';
}

static bool is_lower(char c)
{
    return (c >= 'a' && c <= 'z') || (unsigned char)c >= 0x80;
}

size_t so_word_rank(const char *list, const char *word, size_t length)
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
        if (so_word_rank(END_WORDS[i].source, word, length) != SO_NOT_FOUND ||
            so_word_rank(END_WORDS[i].target, word, length) != SO_NOT_FOUND)
            return true;
    return false;
}

/* "(n)" is a unit, but "(from)" is part of the heading. */
static bool starts_unit(const char *at)
{
    if (*at == '(' || *at == '[')
        return !is_end_word(at + 1, strcspn(at + 1, ")]"));
    return (*at == ':' && so_word_rank(SO_TERM_DATA_TYPE, at + 1, strlen(at + 1)) != SO_NOT_FOUND);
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

/* It also parts an end from a node where they are run together, as in "postneuronid". */
static void split_words(const char *heading, word_list *words)
{
    split_at_marks(heading, words);
    for (size_t at = 3; words->count == 1 && at + 1 < words->length; at++)
        if (is_end_word(words->letters, at) &&
            so_word_rank(NODE_WORDS, words->letters + at, words->length - at) != SO_NOT_FOUND) {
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
    return so_word_rank(list, words->letters + start, words->end[i] - start) != SO_NOT_FOUND;
}

static size_t count_words(const word_list *words, const char *list)
{
    size_t found = 0;
    for (size_t i = 0; i < words->count; i++)
        found += word_is(words, i, list);
    return found;
}

size_t so_heading_rank(const char *heading, const char *list)
{
    word_list words;
    split_at_marks(heading, &words);
    return so_word_rank(list, words.letters, words.length);
}

bool so_has_term(const char *heading, const char *term)
{
    word_list words;
    split_words(heading, &words);
    return count_words(&words, term) > 0;
}

bool so_text_has_term(const char *text, const char *term)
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

bool so_has_only_terms(const char *heading, const char *term, const char *other)
{
    word_list words;
    split_words(heading, &words);
    for (size_t i = 0; i < words.count; i++)
        if (!word_is(&words, i, term) && !word_is(&words, i, other))
            return false;
    return count_words(&words, term) > 0;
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
    size_t rank = so_word_rank(end == SO_SOURCE_END ? SO_SOURCE_HEADINGS : SO_TARGET_HEADINGS,
                               words.letters, words.length);
    if (rank != SO_NOT_FOUND || words.count > MOST_WORDS)
        return rank;
    size_t of_node = count_words(&words, NODE_WORDS);
    size_t of_end = count_end_words(&words, end, of_node > 0 ? WITH_NODE : ALONE);
    /* "postsynaptic to" is said of the other end, and so names the source. */
    if (of_end == 0 || of_end + of_node < words.count ||
        (of_end > 1 && word_is(&words, words.count - 1, "to|from")))
        return SO_NOT_FOUND;
    /* Two cells may share a name, but not an id. */
    return SO_RANK_BY_WORDS + count_words(&words, SO_TERM_NAME);
}

so_edge_end so_end_of_axis(const char *heading)
{
    word_list words;
    split_words(heading, &words);
    size_t others = count_words(&words, NODE_WORDS "|" SO_TERM_GROUP_OF_CELLS);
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
    bool is_qualified = so_has_term(heading, SO_TERM_WEIGHT) &&
                        so_end_in_heading(heading) == SO_NO_END &&
                        !so_is_one_of(heading, SO_TERM_CHEMICAL_WEIGHT) &&
                        !so_has_term(heading, SO_TERM_ELECTRICAL);
    return is_qualified ? SO_RANK_BY_WORDS + 1 : SO_NOT_FOUND;
}

bool so_are_counterparts(const char *source, const char *target)
{
    word_list first, second;
    split_words(source, &first);
    split_words(target, &second);
    if (first.count != second.count)
        return false;
    bool has_opposites = false;
    for (size_t i = 0; i < first.count; i++) {
        bool is_opposite = false;
        for (size_t k = 0; k < SO_COUNT(END_WORDS) && !is_opposite; k++)
            is_opposite =
                word_is(&first, i, END_WORDS[k].source) && word_is(&second, i, END_WORDS[k].target);
        size_t start = word_start(&first, i), other = word_start(&second, i),
               length = first.end[i] - start;
        if (!is_opposite && (length != second.end[i] - other ||
                             memcmp(first.letters + start, second.letters + other, length) != 0))
            return false;
        has_opposites |= is_opposite;
    }
    return has_opposites;
}

bool so_heads_nodes(const char *heading)
{
    word_list words;
    split_words(heading, &words);
    size_t of_node = count_words(&words, NODE_WORDS);
    size_t of_end = count_end_words(&words, SO_SOURCE_END, IN_ORDER) +
                    count_end_words(&words, SO_TARGET_END, IN_ORDER);
    return (of_node > 0 && of_node + of_end >= words.count) ||
           so_word_rank(SO_NODE_HEADINGS, words.letters, words.length) != SO_NOT_FOUND;
}

bool so_is_plain_heading(const char *heading)
{
    return so_heads_nodes(heading) || so_is_one_of(heading, SO_TERM_ANONYMOUS_END) ||
           so_has_term(heading, SO_TERM_CELL "|" SO_TERM_NUMBERING "|" SO_TERM_PARTNER);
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
