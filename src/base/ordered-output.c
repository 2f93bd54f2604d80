#include "base/ordered-output.h"

#include "base/memory.h"

#include <stdlib.h>
#include <unistd.h>

enum { WRITE_SIZE = 1 << 16, ALL_HELD_BYTES = 24 << 20 };
static const char SPOOL_NAME[] = "a temporary file in TMPDIR";

void so_ordered_output_init(so_ordered_output *output, const so_sink *sinks, size_t threads)
{
    size_t window = 2 * threads + 2;
    *output = (so_ordered_output){
        .sinks = sinks, .window = window, .held_bytes = ALL_HELD_BYTES / window};
    pthread_mutex_init(&output->lock, NULL);
    pthread_cond_init(&output->has_room, NULL);
}

void so_ordered_output_destroy(so_ordered_output *output)
{
    pthread_cond_destroy(&output->has_room);
    pthread_mutex_destroy(&output->lock);
}

so_part *so_part_open(so_ordered_output *output, so_error *error)
{
    so_part *part = calloc(1, sizeof *part);
    if (!part) {
        (void)so_fail_memory(error);
        return NULL;
    }
    part->output = output;
    pthread_mutex_lock(&output->lock);
    while (output->open_parts == output->window)
        pthread_cond_wait(&output->has_room, &output->lock);
    output->open_parts++;
    *(output->first ? &output->last->next : &output->first) = part;
    output->last = part;
    pthread_mutex_unlock(&output->lock);
    return part;
}

static bool may_write(const so_part *part)
{
    pthread_mutex_lock(&part->output->lock);
    bool may = part->output->first == part && !part->output->broken;
    pthread_mutex_unlock(&part->output->lock);
    return may;
}

static FILE *open_spool(void)
{
    const char *folder = getenv("TMPDIR");
    char path[4096];
    snprintf(path, sizeof path, "%s/selfopt-XXXXXX", folder && *folder ? folder : "/tmp");
    int descriptor = mkstemp(path);
    if (descriptor < 0)
        return NULL;
    unlink(path);
    FILE *spool = fdopen(descriptor, "w+b");
    if (!spool)
        close(descriptor);
    return spool;
}

static bool drain_spool(so_part *part, size_t sink, so_error *error)
{
    FILE *spool = part->spool[sink];
    if (!spool)
        return true;
    so_sink target = part->output->sinks[sink];
    char buffer[WRITE_SIZE];
    bool ok = fseek(spool, 0, SEEK_SET) == 0 || so_fail_errno(error, SPOOL_NAME);
    for (size_t got; ok && (got = fread(buffer, 1, sizeof buffer, spool)) > 0;)
        ok = fwrite(buffer, 1, got, target.file) == got || so_fail_errno(error, target.name);
    ok = ok && (!ferror(spool) || so_fail_errno(error, SPOOL_NAME));
    fclose(spool);
    part->spool[sink] = NULL;
    return ok;
}

bool so_part_sink(so_part *part, size_t sink, so_sink *target, so_error *error)
{
    if (may_write(part)) {
        *target = part->output->sinks[sink];
        return drain_spool(part, sink, error);
    }
    if (!part->spool[sink])
        part->spool[sink] = open_spool();
    *target = (so_sink){part->spool[sink], SPOOL_NAME};
    return target->file || so_fail_errno(error, SPOOL_NAME);
}

static bool flush(so_part *part, size_t sink, so_error *error)
{
    so_sink target;
    return so_part_sink(part, sink, &target, error) &&
           so_text_flush(&part->text[sink], target.file, target.name, error);
}

bool so_part_spill(so_part *part, size_t sink, so_error *error)
{
    const so_text *text = &part->text[sink];
    if (text->failed)
        return so_fail_memory(error);
    if (text->length < WRITE_SIZE || (text->length < part->output->held_bytes && !may_write(part)))
        return true;
    return flush(part, sink, error);
}

/* Frees the first part, and gives the next if its thread has left it. */
static so_part *retire(so_part *part, bool written)
{
    so_ordered_output *output = part->output;
    pthread_mutex_lock(&output->lock);
    output->broken |= !written;
    output->first = part->next;
    output->open_parts--;
    so_part *next = part->next && part->next->closed ? part->next : NULL;
    pthread_cond_signal(&output->has_room);
    pthread_mutex_unlock(&output->lock);
    for (size_t sink = 0; sink < SO_MOST_SINKS; sink++) {
        if (part->spool[sink])
            fclose(part->spool[sink]);
        so_text_free(&part->text[sink]);
    }
    free(part);
    return next;
}

bool so_part_close(so_part *part, bool whole, so_error *error)
{
    so_ordered_output *output = part->output;
    pthread_mutex_lock(&output->lock);
    part->closed = true;
    output->broken |= !whole;
    part = output->first == part ? part : NULL;
    pthread_mutex_unlock(&output->lock);

    bool ok = whole;
    for (; part; part = retire(part, ok))
        for (size_t sink = 0; ok && sink < SO_MOST_SINKS && may_write(part); sink++)
            ok = flush(part, sink, error);
    return ok;
}
