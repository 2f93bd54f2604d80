#include "base/hash-table.h"

#include "base/memory.h"

#include <stdlib.h>

bool so_hash_table_grow(so_hash_table *table, size_t keys, so_error *error)
{
    if (keys > SIZE_MAX / 4)
        return so_fail_memory(error);
    so_hash_table larger = {.slot_count = SO_MAX(2 * keys + 16, 2 * table->slot_count),
                            .count = table->count};
    larger.slots = calloc(larger.slot_count, sizeof *larger.slots);
    if (!larger.slots)
        return so_fail_memory(error);
    for (size_t at = 0; at < table->slot_count; at++)
        if (table->slots[at].value)
            *so_hash_table_find(&larger, table->slots[at].key) = table->slots[at];
    free(table->slots);
    *table = larger;
    return true;
}

/* A search stops at a free slot, so each later key that was pushed past the hole moves into it. The
 * distances are unsigned, so their order holds across the end of the table too. */
void so_hash_table_remove(so_hash_table *table, so_hash_slot *slot)
{
    size_t hole = (size_t)(slot - table->slots);
    for (size_t at = hole;;) {
        at = at + 1 == table->slot_count ? 0 : at + 1;
        if (!table->slots[at].value)
            break;
        size_t home = (size_t)(so_hash_table_home(table, table->slots[at].key) - table->slots);
        if (at - home >= at - hole) {
            table->slots[hole] = table->slots[at];
            hole = at;
        }
    }
    table->slots[hole] = (so_hash_slot){0};
    table->count--;
}

void so_hash_table_free(so_hash_table *table)
{
    free(table->slots);
    *table = (so_hash_table){0};
}
