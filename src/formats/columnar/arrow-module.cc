/* Reads a file in blocks of rows. Each is decoded and printed ahead of time, on a second thread,
 * while the caller reads the block before. */
#include "formats/columnar/arrow-module.h"

#include "formats/columnar/cell-text.hh"

#include <arrow/buffer.h>
#include <arrow/io/file.h>
#include <arrow/io/memory.h>
#include <arrow/ipc/reader.h>
#include <arrow/record_batch.h>
#include <arrow/util/key_value_metadata.h>
#include <parquet/arrow/reader.h>

#include <algorithm>
#include <future>
#include <numeric>
#include <optional>

namespace
{

using std::shared_ptr;

constexpr size_t BLOCK_CELLS = 1 << 17;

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

string pandas_json(const arrow::Schema &schema)
{
    return schema.metadata() ? schema.metadata()->Get("pandas").ValueOr("") : "";
}

/* pandas stores a frame's index after its columns, and names it in the schema. In CSV it stands
 * first, where the readers look for the names of the rows. */
bool is_pandas_index(const arrow::Schema &schema, const string &name)
{
    string json = pandas_json(schema);
    string start = "\"index_columns\": [\"";
    size_t list = json.find(start);
    if (list == json.npos)
        return false;
    list += start.size() - 1;
    return json.substr(list, json.find(']', list) - list).find('"' + name + '"') != json.npos;
}

/* An index of evenly spaced ids is in no column at all: the schema gives its start and step. */
struct range_index {
    string name;
    long long start, step;
};

/* The default index, which only counts the rows, is left out. */
std::optional<range_index> find_range_index(const arrow::Schema &schema)
{
    string json = pandas_json(schema), opening = R"("index_columns": [{"kind": "range", "name": )";
    size_t name = json.find(opening), numbers = json.find(R"(, "start": )", name);
    range_index index;
    if (numbers == json.npos ||
        sscanf(&json[numbers], R"(, "start": %lld, "stop": %*d, "step": %lld)", &index.start,
               &index.step) != 2)
        return {};
    name += opening.size();
    if (json[name] == '"')
        index.name = json.substr(name + 1, numbers - name - 2);
    if (index.name.empty() && index.start == 0 && index.step == 1)
        return {};
    return index;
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
    std::optional<range_index> range; /* column 0, if there is one */
    vector<size_t> column_of_field;
    text_block given;
    size_t rows_given = 0;

    /* While `ahead` is at work, these are its own. */
    vector<int> fields;
    batches source;
    shared_ptr<arrow::RecordBatch> batch;
    size_t rows_read = 0;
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
        if ((range = find_range_index(schema)))
            given.add(
                0, [&](cell_text &text, int64_t) { put_bytes(text, range->name); }, 0);
        for (int field : order) {
            column_of_field[static_cast<size_t>(field)] = given.columns.size();
            given.add(given.columns.size(), put_heading, field);
        }
    }

    void put_range_id(cell_text &text, int64_t index) const
    {
        long long id;
        if (__builtin_mul_overflow(index, range->step, &id) ||
            __builtin_add_overflow(id, range->start, &id))
            throw std::runtime_error("the index overflows");
        put_integer(text, id);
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
        block.rows = std::min(static_cast<size_t>(batch->num_rows() - row),
                              BLOCK_CELLS / (fields.size() + 1) + 1);
        for (size_t i = 0; i < fields.size(); i++)
            block.add(column_of_field[static_cast<size_t>(fields[i])],
                      printer_of(*batch->columns().at(i)), row);
        if (range)
            block.add(0, std::bind_front(&so_arrow_table::put_range_id, this),
                      static_cast<int64_t>(rows_read));
        row += static_cast<int64_t>(block.rows);
        rows_read += block.rows;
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
        rows_read = rows_given;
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
