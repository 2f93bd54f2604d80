#include "../support.h"

#include "base/label.h"

static so_value_match match(const char *key, const char *value, const char *wanted)
{
    return so_label_match(key, so_span_of(value), so_span_of(wanted));
}

START_TEST(any_value_comes_back_from_a_label)
{
    so_random random = test_random(1);
    for (int trial = 0; trial < 5000; trial++) {
        char value[7] = "";
        for (size_t i = so_random_below(&random, sizeof value); i-- > 0;)
            value[i] = "/|\\=:a1"[so_random_below(&random, 7)];
        so_text label = {0}, back = {0};
        so_put(&label, "worm");
        so_label_add(&label, "lesion", value);
        so_label_add(&label, "rewire", NULL);
        size_t parts = 0;
        so_label_part part = {0};
        while (so_label_next(so_text_string(&label), &part))
            parts++;
        ck_assert_uint_eq(parts, 3);
        ck_assert(so_label_find(so_text_string(&label), "lesion", &part));
        so_put_label_value(&back, part.value);
        ck_assert_str_eq(so_text_string(&back), value);
        ck_assert_int_eq(so_label_match("lesion", part.value, so_span_of(value)), SO_VALUE_EQUALS);
        so_text_free(&label);
        so_text_free(&back);
    }
}

START_TEST(parts_are_found_by_their_whole_key)
{
    const char *label = "worm/inhibit=inter:0.3/rewired/tag=a/tag=b";
    so_label_part part;
    ck_assert(!so_label_find(label, "rewire", NULL));
    ck_assert(so_label_find(label, "rewired", &part) && part.value.length == 0);
    ck_assert(so_label_find(label, "tag", &part) && so_span_is(part.value, "b"));
    ck_assert(so_label_find(label, "base", &part) && so_span_is(part.value, "worm"));
    ck_assert(so_label_find(label, "network", &part) && so_span_is(part.value, label));
}

START_TEST(names_are_text_and_numbers_are_numbers)
{
    ck_assert_int_eq(match("lesion", "720575940621039145", "720575940621039146"), SO_VALUE_DIFFERS);
    ck_assert_int_eq(match("animal", "720575940621039145", "720575940621039146"), SO_VALUE_DIFFERS);
    ck_assert_int_eq(match("animal", "1.10", "1.1"), SO_VALUE_DIFFERS);
    ck_assert_int_eq(match("cluster", "1.0", "1"), SO_VALUE_DIFFERS);
    ck_assert_int_eq(match("rate", "0.0001", "1e-4"), SO_VALUE_EQUALS);
    ck_assert_int_eq(match("dose", "2.0", "2"), SO_VALUE_EQUALS);
    ck_assert_int_eq(match("inhibit", "inter:0.3", "inter:0.30"), SO_VALUE_EQUALS);
    ck_assert_int_eq(match("inhibit", "inter:0.3", "inter"), SO_VALUE_CONTINUES);
    ck_assert_int_eq(match("inhibit", "inter:0.3", "int"), SO_VALUE_DIFFERS);
    ck_assert_int_eq(match("inhibit", "inter", "inter:0.3"), SO_VALUE_DIFFERS);
}

START_TEST(labels_are_ordered_as_people_would)
{
    const char *const ordered[] = {"w", "w/p=none", "w/p=0.02", "w/p=0.1", "w2", "w10"};
    for (size_t i = 1; i < SO_COUNT(ordered); i++) {
        ck_assert_int_lt(so_compare_labels(ordered[i - 1], ordered[i]), 0);
        ck_assert_int_gt(so_compare_labels(ordered[i], ordered[i - 1]), 0);
    }
}

int main(void)
{
    return RUN_TESTS(any_value_comes_back_from_a_label, parts_are_found_by_their_whole_key,
                     names_are_text_and_numbers_are_numbers, labels_are_ordered_as_people_would);
}
