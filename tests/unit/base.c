#include "support.h"

#include "base/names.h"
#include "base/number.h"

#include <math.h>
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

int main(void)
{
    return RUN_TESTS(exact_numbers_read_back, rounded_numbers_agree_with_printf,
                     only_whole_finite_numbers_parse, names_keep_their_numbers,
                     each_part_of_a_stream_key_matters);
}
