/* The cells of Arrow's arrays, printed as a CSV file would hold them. For arrow-module.cc alone. */
#ifndef SO_FORMATS_COLUMNAR_CELL_TEXT_HH
#define SO_FORMATS_COLUMNAR_CELL_TEXT_HH

#include <arrow/array.h>
#include <arrow/scalar.h>
#include <arrow/util/float16.h>
#include <arrow/util/utf8.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <functional>
#include <limits>
#include <utility>

namespace
{

using std::string;
using std::vector;

/* Arrow reports some failures by a status, and others by an exception. Here all are thrown. */
void check(const arrow::Status &status)
{
    if (status.IsOutOfMemory())
        throw std::bad_alloc();
    if (!status.ok())
        throw std::runtime_error(status.message());
}

template <class Value> Value checked(arrow::Result<Value> result)
{
    check(result.status());
    return std::move(result).ValueUnsafe();
}

/* The cells of a column, one after another. Unlike a string, it lets a number be printed in place.
 */
struct cell_text {
    vector<char> bytes;
    size_t length = 0;

    char *room(size_t size)
    {
        if (bytes.size() - length < size)
            bytes.resize(2 * bytes.size() + size);
        return bytes.data() + length;
    }

    void put(std::string_view text)
    {
        std::copy(text.begin(), text.end(), room(text.size()));
        length += text.size();
    }
};

template <class... Arguments> void put_number(cell_text &text, Arguments... value_and_format)
{
    constexpr size_t longest = 32;
    char *start = text.room(longest);
    const char *end = std::to_chars(start, start + longest, value_and_format...).ptr;
    text.length += static_cast<size_t>(end - start);
}

/* "0000" to "9999" */
constexpr auto FOUR_DIGITS = [] {
    std::array<char, 40000> table{};
    for (size_t number = 0; number < 10000; number++)
        for (size_t place = 4, rest = number; place-- > 0; rest /= 10)
            table[4 * number + place] = static_cast<char>('0' + rest % 10);
    return table;
}();

/* Printing its 18-digit ids is most of the work on a fly's table, so long numbers go by table. */
template <class Integer> void put_integer(cell_text &text, Integer value)
{
    constexpr uint64_t e4 = 10000, e8 = e4 * e4, e16 = e8 * e8;
    if (std::cmp_less(value, e16))
        return put_number(text, value);
    auto id = static_cast<uint64_t>(value);
    put_number(text, static_cast<unsigned>(id / e16));
    uint64_t high = id / e8 % e8, low = id % e8;
    char *out = text.room(16);
    std::memcpy(out, &FOUR_DIGITS[high / e4 * 4], 4);
    std::memcpy(out + 4, &FOUR_DIGITS[high % e4 * 4], 4);
    std::memcpy(out + 8, &FOUR_DIGITS[low / e4 * 4], 4);
    std::memcpy(out + 12, &FOUR_DIGITS[low % e4 * 4], 4);
    text.length += 16;
}

/* NaN is blank, as pandas writes it. A whole number too large to be exact keeps its exponent, by
 * which the readers know an id that has lost digits. */
template <class Real> void put_real(cell_text &text, Real value)
{
    constexpr auto first_inexact = static_cast<Real>(1ULL << std::numeric_limits<Real>::digits);
    if (std::isnan(value))
        return;
    if (std::abs(value) >= first_inexact)
        put_number(text, value, std::chars_format::scientific);
    else if (value == std::floor(value))
        put_number(text, static_cast<int64_t>(value));
    else
        put_number(text, value);
}

/* Bytes that are not text are spelled in hexadecimal. */
void put_bytes(cell_text &text, std::string_view bytes)
{
    if (bytes.find('\0') == bytes.npos && arrow::util::ValidateUTF8(bytes)) {
        text.put(bytes);
        return;
    }
    for (unsigned char byte : bytes)
        text.put(string{'\\', 'x', "0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]});
}

using printer = std::function<void(cell_text &text, int64_t row)>;

template <class Array, class Put> printer printer_by(const arrow::Array &array, Put put)
{
    return [&cells = static_cast<const Array &>(array), put](cell_text &text, int64_t row) {
        if (cells.IsValid(row))
            put(text, cells.GetView(row));
    };
}

/* The printer borrows the array. */
printer printer_of(const arrow::Array &array)
{
    auto integer = [](cell_text &text, auto value) { put_integer(text, value); };
    switch (array.type_id()) {
    case arrow::Type::INT8:
        return printer_by<arrow::Int8Array>(array, integer);
    case arrow::Type::INT16:
        return printer_by<arrow::Int16Array>(array, integer);
    case arrow::Type::INT32:
        return printer_by<arrow::Int32Array>(array, integer);
    case arrow::Type::INT64:
        return printer_by<arrow::Int64Array>(array, integer);
    case arrow::Type::UINT8:
        return printer_by<arrow::UInt8Array>(array, integer);
    case arrow::Type::UINT16:
        return printer_by<arrow::UInt16Array>(array, integer);
    case arrow::Type::UINT32:
        return printer_by<arrow::UInt32Array>(array, integer);
    case arrow::Type::UINT64:
        return printer_by<arrow::UInt64Array>(array, integer);
    case arrow::Type::HALF_FLOAT:
        return printer_by<arrow::HalfFloatArray>(array, [](cell_text &text, uint16_t bits) {
            put_real(text, arrow::util::Float16::FromBits(bits).ToFloat());
        });
    case arrow::Type::FLOAT:
        return printer_by<arrow::FloatArray>(array, put_real<float>);
    case arrow::Type::DOUBLE:
        return printer_by<arrow::DoubleArray>(array, put_real<double>);
    case arrow::Type::BOOL:
        return printer_by<arrow::BooleanArray>(
            array, [](cell_text &text, bool value) { text.put(value ? "true" : "false"); });
    case arrow::Type::STRING:
    case arrow::Type::BINARY:
        return printer_by<arrow::BinaryArray>(array, put_bytes);
    case arrow::Type::LARGE_STRING:
    case arrow::Type::LARGE_BINARY:
        return printer_by<arrow::LargeBinaryArray>(array, put_bytes);
    case arrow::Type::STRING_VIEW:
    case arrow::Type::BINARY_VIEW:
        return printer_by<arrow::BinaryViewArray>(array, put_bytes);
    case arrow::Type::DICTIONARY: {
        const auto &codes = static_cast<const arrow::DictionaryArray &>(array);
        return
            [&codes, put_category = printer_of(*codes.dictionary())](cell_text &text, int64_t row) {
                if (codes.IsValid(row))
                    put_category(text, codes.GetValueIndex(row));
            };
    }
    default: /* decimals, dates, lists of coordinates */
        return [&array](cell_text &text, int64_t row) {
            if (array.IsNull(row))
                return;
            string value = checked(array.GetScalar(row))->ToString();
            std::replace(value.begin(), value.end(), '\n', ' ');
            put_bytes(text, value);
        };
    }
}

} /* namespace */

#endif
