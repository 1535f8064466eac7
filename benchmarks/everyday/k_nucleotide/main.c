#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

/* A key points into the strand. All keys of a table have one width. */
typedef struct { const char *key; uint32_t hash; int count; } Entry;
typedef struct { Entry *entries; uint32_t capacity, size; } Table;

static void grow(Table *table) {
    uint32_t capacity = table->capacity * 2;
    Entry *entries = calloc(capacity, sizeof(Entry));
    for (uint32_t i = 0; i < table->capacity; i++) {
        if (!table->entries[i].key) continue;
        uint32_t slot = table->entries[i].hash & (capacity - 1);
        while (entries[slot].key) slot = (slot + 1) & (capacity - 1);
        entries[slot] = table->entries[i];
    }
    free(table->entries);
    table->entries = entries;
    table->capacity = capacity;
}

static void count_fragment(Table *table, const char *key, int width) {
    uint32_t hash = 2166136261u, mask = table->capacity - 1;
    for (int i = 0; i < width; i++) hash = (hash ^ (uint8_t)key[i]) * 16777619u;
    uint32_t slot = hash & mask;
    for (; table->entries[slot].key; slot = (slot + 1) & mask) {
        Entry *entry = &table->entries[slot];
        if (entry->hash == hash && memcmp(entry->key, key, width) == 0) {
            entry->count++;
            return;
        }
    }
    table->entries[slot] = (Entry){key, hash, 1};
    if (++table->size * 2 > table->capacity) grow(table);
}

int main(int argc, char **argv) {
    int size = atoi(argv[1]);
    char *strand = malloc(size);
    for (int i = 0; i < size; i++) {
        int roll = next_below(100);
        strand[i] = roll < 30 ? 'a' : roll < 50 ? 'c' : roll < 70 ? 'g' : 't';
    }
    static const int widths[] = {1, 2, 4, 6, 8};
    for (int w = 0; w < 5; w++) {
        int width = widths[w], most = 0;
        Table table = {calloc(64, sizeof(Entry)), 64, 0};
        for (int start = 0; start + width <= size; start++) count_fragment(&table, strand + start, width);
        for (uint32_t i = 0; i < table.capacity; i++)
            if (table.entries[i].count > most) most = table.entries[i].count;
        printf("%d: %u distinct, at most %d\n", width, table.size, most);
        free(table.entries);
    }
    free(strand);
}
