/* Arrow decodes the columns, and this file prints their cells as a CSV file would hold them. Both
 * happen one block ahead, on a second thread, while the caller reads the block before. */
#include "formats/columnar/arrow-module.h"

#include <arrow/array.h>
#include <arrow/buffer.h>
#include <arrow/io/file.h>
#include <arrow/io/memory.h>
#include <arrow/ipc/reader.h>
#include <arrow/record_batch.h>
#include <arrow/scalar.h>
#include <arrow/util/float16.h>
#include <arrow/util/key_value_metadata.h>
#include <arrow/util/utf8.h>
#include <parquet/arrow/reader.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <future>
#include <limits>
#include <numeric>
#include <utility>

namespace
{

using std::shared_ptr;
using std::string;
using std::vector;

constexpr size_t BLOCK_CELLS = 1 << 17;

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

/* Cells as text */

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

/* What an so_arrow_block points into. */
struct text_block {
    struct column_text {
        size_t column;
        cell_text text;
        vector<size_t> start;
    };
    size_t rows = 0;
    vector<column_text> columns;
    vector<so_arrow_cells> views;

    void add(size_t column, const printer &put, int64_t first_row)
    {
        column_text &cells =
            columns.emplace_back(column_text{column, {}, vector<size_t>(rows + 1)});
        cells.text.room(rows * 20); /* enough for most ids */
        for (size_t i = 0; i < rows; i++) {
            put(cells.text, first_row + static_cast<int64_t>(i));
            *cells.text.room(1) = '\0';
            cells.start[i + 1] = ++cells.text.length;
        }
    }

    so_arrow_block view()
    {
        views.clear();
        for (column_text &cells : columns)
            views.push_back({cells.column, cells.text.bytes.data(), cells.start.data()});
        return {rows, views.size(), views.data()};
    }
};

/* Files as batches of rows */

using file_pointer = shared_ptr<arrow::io::RandomAccessFile>;

struct batches {
    shared_ptr<arrow::Schema> schema;
    std::function<shared_ptr<arrow::RecordBatch>()> next; /* null at the end */
};

/* `owner` is kept for as long as the reader. */
batches batches_of(shared_ptr<arrow::RecordBatchReader> reader, shared_ptr<void> owner = nullptr)
{
    auto both = std::make_shared<std::pair<decltype(owner), decltype(reader)>>(owner, reader);
    return {reader->schema(), [both] { return checked(both->second->Next()); }};
}

batches open_parquet(const file_pointer &file, const vector<int> &fields)
{
    parquet::ReaderProperties pages(arrow::system_memory_pool());
    pages.enable_buffered_stream();
    pages.set_page_checksum_verification(true);
    parquet::ArrowReaderProperties arrays(false);
    arrays.set_pre_buffer(false);
    parquet::arrow::FileReaderBuilder builder;
    check(builder.Open(file, pages));
    shared_ptr<parquet::FileMetaData> metadata = builder.raw_reader()->metadata();
    shared_ptr<parquet::arrow::FileReader> reader =
        checked(builder.memory_pool(arrow::system_memory_pool())->properties(arrays)->Build());

    /* Parquet stores a nested field as several columns, its leaves. */
    const parquet::SchemaDescriptor &schema = *metadata->schema();
    vector<int> leaves, groups(static_cast<size_t>(metadata->num_row_groups()));
    for (int leaf = 0; leaf < schema.num_columns(); leaf++) {
        int field = schema.group_node()->FieldIndex(*schema.GetColumnRoot(leaf));
        if (fields.empty() || std::binary_search(fields.begin(), fields.end(), field))
            leaves.push_back(leaf);
    }
    std::iota(groups.begin(), groups.end(), 0);
    batches all = batches_of(checked(reader->GetRecordBatchReader(groups, leaves)), reader);

    /* Arrow takes a damaged page for the end of its column. */
    auto next = [next = all.next, rows_left = metadata->num_rows()]() mutable {
        shared_ptr<arrow::RecordBatch> batch = next();
        if (batch)
            rows_left -= batch->num_rows();
        else if (rows_left != 0)
            throw std::runtime_error("the rows are not as many as the footer counts");
        return batch;
    };
    return {all.schema, next};
}

/* Reads these fields, given in rising order, or all if there are none. */
batches open_batches(so_arrow_format format, const file_pointer &file, const vector<int> &fields)
{
    if (format == SO_ARROW_PARQUET)
        return open_parquet(file, fields);
    arrow::ipc::IpcReadOptions options;
    options.memory_pool = arrow::system_memory_pool();
    options.use_threads = false;
    options.included_fields = fields;
    if (format == SO_ARROW_STREAM) {
        /* Arrow would take a stream that is cut between two batches for a whole one. */
        const string end_mark("\xff\xff\xff\xff\0\0\0\0", 8);
        int64_t size = checked(file->GetSize());
        if (size < 8 || checked(file->ReadAt(size - 8, 8))->ToString() != end_mark)
            throw std::runtime_error("the stream has no end mark");
        check(file->Seek(0));
        return batches_of(checked(arrow::ipc::RecordBatchStreamReader::Open(file, options)));
    }
    auto reader = checked(arrow::ipc::RecordBatchFileReader::Open(file, options));
    auto next = [reader, index = 0]() mutable -> shared_ptr<arrow::RecordBatch> {
        if (index == reader->num_record_batches())
            return nullptr;
        return checked(reader->ReadRecordBatch(index++));
    };
    return {reader->schema(), next};
}

/* pandas stores a frame's index after its columns, and names it in the schema. In CSV it stands
 * first, where the readers look for the names of the rows. */
bool is_pandas_index(const arrow::Schema &schema, const string &name)
{
    string json = schema.metadata() ? schema.metadata()->Get("pandas").ValueOr("") : "";
    string start = "\"index_columns\": [\"";
    size_t list = json.find(start);
    if (list == json.npos)
        return false;
    list += start.size() - 1;
    return json.substr(list, json.find(']', list) - list).find('"' + name + '"') != json.npos;
}

template <class Action> bool attempt(so_arrow_failure *failure, Action action)
{
    *failure = {};
    try {
        action();
        return true;
    } catch (const std::bad_alloc &) {
        failure->is_out_of_memory = true;
    } catch (const std::exception &exception) {
        /* The reason may quote damaged bytes, and must stay one line of a message. */
        const char *reason = exception.what();
        for (size_t i = 0; i + 1 < sizeof failure->reason && reason[i] && reason[i] != '\n'; i++)
            failure->reason[i] = reason[i] >= ' ' && reason[i] <= '~' ? reason[i] : '?';
    }
    return false;
}

} /* namespace */

struct so_arrow_table {
    so_arrow_format format;
    file_pointer file;
    vector<size_t> column_of_field;
    text_block given;
    size_t rows_given = 0;

    /* While `ahead` is at work, these are its own. */
    vector<int> fields;
    batches source;
    shared_ptr<arrow::RecordBatch> batch;
    int64_t row = 0; /* counts from the start of the batch, and may lie beyond it */

    std::future<text_block> ahead; /* last, so that it is awaited before the others are destroyed */

    void read_headings()
    {
        const arrow::Schema &schema = *source.schema;
        fields.resize(static_cast<size_t>(schema.num_fields()));
        std::iota(fields.begin(), fields.end(), 0);
        vector<int> order = fields;
        std::stable_partition(order.begin(), order.end(), [&](int field) {
            return is_pandas_index(schema, schema.field(field)->name());
        });
        column_of_field.resize(fields.size());
        given.rows = 1;
        auto put_heading = [&](cell_text &text, int64_t field) {
            const string &name = schema.field(static_cast<int>(field))->name();
            if (name.rfind("__index_level_", 0) != 0)
                put_bytes(text, name);
        };
        for (size_t column = 0; column < order.size(); column++) {
            column_of_field[static_cast<size_t>(order[column])] = column;
            given.add(column, put_heading, order[column]);
        }
    }

    text_block read_block()
    {
        text_block block;
        while (!batch || row >= batch->num_rows()) {
            if (batch)
                row -= batch->num_rows();
            batch = nullptr; /* so that two are never in memory */
            if (!(batch = source.next()))
                return block;
            check(batch->ValidateFull());
        }
        block.rows =
            std::min(static_cast<size_t>(batch->num_rows() - row), BLOCK_CELLS / fields.size() + 1);
        for (size_t i = 0; i < fields.size(); i++)
            block.add(column_of_field[static_cast<size_t>(fields[i])],
                      printer_of(*batch->columns().at(i)), row);
        row += static_cast<int64_t>(block.rows);
        return block;
    }

    /* A reader cannot change its columns, so another one starts and skips the rows given. */
    void choose(const bool *is_wanted)
    {
        vector<int> chosen;
        for (size_t field = 0; field < column_of_field.size(); field++)
            if (!is_wanted || is_wanted[column_of_field[field]])
                chosen.push_back(static_cast<int>(field));
        if (chosen == fields || chosen.empty())
            return;
        ahead = {};
        fields = chosen;
        batch = nullptr;
        source = {};
        source = open_batches(format, file, fields);
        row = static_cast<int64_t>(rows_given);
    }
};

so_arrow_table *so_arrow_open(so_arrow_format format, const char *path, const char *bytes,
                              size_t length, so_arrow_block *headings, so_arrow_failure *failure)
{
    std::unique_ptr<so_arrow_table> table;
    bool ok = attempt(failure, [&] {
        arrow::util::InitializeUTF8();
        table = std::make_unique<so_arrow_table>();
        table->format = format;
        if (path)
            table->file = checked(arrow::io::ReadableFile::Open(path, arrow::system_memory_pool()));
        else
            table->file =
                std::make_shared<arrow::io::BufferReader>(arrow::Buffer::Wrap(bytes, length));
        table->source = open_batches(format, table->file, {});
        table->read_headings();
        *headings = table->given.view();
    });
    return ok ? table.release() : nullptr;
}

bool so_arrow_next(so_arrow_table *table, const bool *is_wanted, so_arrow_block *block,
                   so_arrow_failure *failure)
{
    return attempt(failure, [&] {
        table->choose(is_wanted);
        bool is_first = table->rows_given == 0; /* then the columns may be about to change */
        table->given = table->ahead.valid() ? table->ahead.get() : table->read_block();
        table->rows_given += table->given.rows;
        *block = table->given.view();
        if (block->rows > 0 && !is_first)
            table->ahead = std::async([table] { return table->read_block(); });
    });
}

void so_arrow_close(so_arrow_table *table)
{
    delete table;
}
