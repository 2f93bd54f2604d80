#include "../support.h"

#include "base/grouping.h"
#include "base/names.h"
#include "base/number.h"
#include "base/threads.h"

#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>

static double any_double(so_random *random)
{
    for (;;) {
        uint64_t bits = so_random_bits(random);
        double value;
        memcpy(&value, &bits, sizeof value);
        if (isnormal(value))
            return value;
    }
}

static double everyday_double(so_random *random)
{
    double scale = pow(10, (double)so_random_below(random, 12));
    return round(so_random_between(random, -1000, 1000) * scale) / scale;
}

START_TEST(exact_numbers_read_back)
{
    so_random random = test_random(1);
    for (int i = 0; i < 40000; i++) {
        double value = i % 2 ? any_double(&random) : everyday_double(&random), back;
        so_number_text text = so_exact(value);
        if (!so_parse_real(text.text, &back) || back != value || strtod(text.text, NULL) != value)
            ck_abort_msg("%.17g was written %s", value, text.text);
    }
    ck_assert(strcmp(so_exact(0.3).text, "0.3") == 0);
    ck_assert(strcmp(so_exact(-12).text, "-12") == 0);
}
END_TEST

START_TEST(rounded_numbers_agree_with_printf)
{
    so_random random = test_random(2);
    for (int i = 0; i < 40000; i++) {
        double value = i % 4 ? so_random_between(&random, -1000, 1000) : any_double(&random);
        int digits = 1 + (int)so_random_below(&random, 15);
        char plain[64];
        snprintf(plain, sizeof plain, "%.*g", digits, value);
        double ours = strtod(so_rounded(value, digits).text, NULL), theirs = strtod(plain, NULL);
        /* Scaling may move a value across a half, which changes the last digit by one. */
        if (ours != theirs && (digits < 12 || fabs(ours / theirs - 1) > 1.1 * pow(10, 1 - digits)))
            ck_abort_msg("%s is not %s", so_rounded(value, digits).text, plain);
    }
}
END_TEST

START_TEST(only_whole_finite_numbers_parse)
{
    const char *bad[] = {"", " 1", "1 ", "1,5", "0x10", "nan", "inf", "1e999", "1e", "-", "."};
    double real;
    uint64_t count;
    for (size_t i = 0; i < SO_COUNT(bad); i++)
        ck_assert_msg(!so_parse_real(bad[i], &real) && !so_parse_count(bad[i], &count), "%s",
                      bad[i]);
    ck_assert(so_parse_count("18446744073709551615", &count) && count == UINT64_MAX);
    ck_assert(!so_parse_count("18446744073709551616", &count) && !so_parse_count("-1", &count));
}
END_TEST

START_TEST(names_keep_their_numbers)
{
    so_names names = {0};
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0, index; i < 3000; i++)
            if (!so_names_add(&names, so_exact((double)i).text, &index, &error) || index != i)
                ck_abort_msg("name %zu", i);
    ck_assert_uint_eq(names.count, 3000);
    ck_assert_uint_eq(so_names_find(&names, "2999"), 2999);
    ck_assert_uint_eq(so_names_find(&names, "3000"), SO_NOT_FOUND);
    so_names_free(&names);
    ck_assert(so_compare_naturally("c9", "c10") < 0 && so_compare_naturally("01", "1") != 0);
}
END_TEST

START_TEST(each_part_of_a_stream_key_matters)
{
    so_random streams[] = {so_random_stream(1, "a", "b", 1, 2),
                           so_random_stream(0, "a", "b", 1, 2),
                           so_random_stream(1, "ab", "", 1, 2),
                           so_random_stream(1, "a", "c", 1, 2),
                           so_random_stream(1, "a", "b", 2, 1),
                           so_random_stream(1, "a", "b", 1, 3),
                           so_random_stream(1 + (1ULL << 32), "a", "b", 1, 2)};
    for (size_t i = 0; i < SO_COUNT(streams); i++)
        for (size_t j = 0; j < i; j++)
            ck_assert_uint_ne(streams[i].word[0], streams[j].word[0]);
}
END_TEST

/* The twin is an array indexed by the key. */
START_TEST(the_hash_table_agrees_with_an_array)
{
    enum { KEYS = 500 };
    uint64_t twin[KEYS] = {0};
    so_hash_table table = {0};
    so_random random = test_random(3);
    size_t count = 0;
    for (int change = 0; change < 20000; change++) {
        uint64_t key = so_random_below(&random, KEYS);
        ASSERT_OK(so_hash_table_reserve(&table, table.count + 1, &error));
        if (twin[key] && so_random_below(&random, 2)) {
            so_hash_table_remove(&table, so_hash_table_find(&table, key << 40));
            twin[key] = 0;
            count--;
        } else {
            count += twin[key] == 0;
            twin[key] += key + 1;
            so_hash_table_add(&table, key << 40, key + 1);
        }
        key = so_random_below(&random, KEYS);
        if (so_hash_table_get(&table, key << 40) != twin[key] || table.count != count)
            ck_abort_msg("change %d", change);
    }
    so_hash_table_free(&table);
}
END_TEST

START_TEST(grouping_keeps_the_order_within_a_group)
{
    enum { ITEMS = 300, GROUPS = 400 };
    size_t group_of[ITEMS], sorted[ITEMS], place = 0;
    so_random random = test_random(4);
    so_arena arena = {0};
    so_grouping grouping = so_grouping_new(&arena, GROUPS);
    ck_assert(!arena.failed);
    for (size_t item = 0; item < ITEMS; item++)
        so_grouping_count(&grouping, group_of[item] = so_random_below(&random, GROUPS));
    so_grouping_arrange(&grouping);
    for (size_t item = 0; item < ITEMS; item++)
        sorted[so_grouping_place(&grouping, group_of[item])] = item;
    for (size_t group = 0; group < GROUPS; group++) {
        ck_assert_uint_eq(grouping.start[group], place);
        for (size_t item = 0; item < ITEMS; item++)
            if (group_of[item] == group)
                ck_assert_uint_eq(sorted[place++], item);
    }
    ck_assert_uint_eq(grouping.start[GROUPS], ITEMS);
    so_arena_free(&arena);
}
END_TEST

enum { TASKS = 200 };

static bool count_call(void *calls, size_t index, so_error *failure)
{
    if (index >= TASKS)
        return so_fail(failure, SO_BAD_DATA, "past the last task");
    atomic_fetch_add((atomic_int *)calls + index, 1);
    return true;
}

START_TEST(threads_do_each_task_once_and_pass_on_a_failure)
{
    static atomic_int calls[TASKS];
    ASSERT_OK(so_for_each(TASKS, 5, count_call, calls, &error));
    for (size_t task = 0; task < TASKS; task++)
        ck_assert_int_eq(calls[task], 1);
    ASSERT_FAILS(so_for_each(SIZE_MAX / 2, 5, count_call, calls, &error), "past the last task");
}
END_TEST

int main(void)
{
    return RUN_TESTS(exact_numbers_read_back, rounded_numbers_agree_with_printf,
                     only_whole_finite_numbers_parse, names_keep_their_numbers,
                     each_part_of_a_stream_key_matters, the_hash_table_agrees_with_an_array,
                     grouping_keeps_the_order_within_a_group,
                     threads_do_each_task_once_and_pass_on_a_failure);
}
