#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int64_t key, value;
} Entry;

/* Open addressing with linear probing and Fibonacci hashing, at most three quarters full. */
typedef struct {
    Entry *entries;
    bool *used;
    int bits;
} Map;

static Map map_with_capacity(int64_t capacity) {
    int bits = 3;
    while ((INT64_C(3) << bits) / 4 < capacity) bits++;
    size_t slots = (size_t)1 << bits;
    return (Map){malloc(slots * sizeof(Entry)), calloc(slots, sizeof(bool)), bits};
}

/* The slot that holds the key, or the empty one where it belongs. */
static size_t map_slot(const Map *map, int64_t key) {
    size_t mask = ((size_t)1 << map->bits) - 1;
    size_t slot = (uint64_t)key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - map->bits);
    while (map->used[slot] && map->entries[slot].key != key) slot = (slot + 1) & mask;
    return slot;
}

static void map_put(Map *map, int64_t key, int64_t value) {
    size_t slot = map_slot(map, key);
    map->used[slot] = true;
    map->entries[slot] = (Entry){key, value};
}

static const int64_t *map_get(const Map *map, int64_t key) {
    size_t slot = map_slot(map, key);
    return map->used[slot] ? &map->entries[slot].value : NULL;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    Map doubles = map_with_capacity(n);
    for (int64_t i = 1; i <= n; i++) map_put(&doubles, i, i * 2);
    int64_t found = 0;
    for (int64_t i = 1; i <= n; i++) {
        const int64_t *value = map_get(&doubles, i);
        if (value && *value == i * 2) found++;
    }
    printf("%" PRId64 "\n", found);
    free(doubles.entries);
    free(doubles.used);
    return 0;
}
