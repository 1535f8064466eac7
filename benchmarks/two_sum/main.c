#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* Open addressing with linear probing and Fibonacci hashing, at most half full. */
typedef struct {
    int64_t *keys;
    bool *used;
    size_t size;
    int bits;
} Set;

static Set set_new(int bits) {
    size_t slots = (size_t)1 << bits;
    return (Set){malloc(slots * sizeof(int64_t)), calloc(slots, sizeof(bool)), 0, bits};
}

static void set_free(Set *set) {
    free(set->keys);
    free(set->used);
}

/* The slot that holds the key, or the empty one where it belongs. */
static size_t set_slot(const Set *set, int64_t key) {
    size_t mask = ((size_t)1 << set->bits) - 1;
    size_t slot = (uint64_t)key * UINT64_C(0x9E3779B97F4A7C15) >> (64 - set->bits);
    while (set->used[slot] && set->keys[slot] != key) slot = (slot + 1) & mask;
    return slot;
}

static bool set_contains(const Set *set, int64_t key) {
    return set->used[set_slot(set, key)];
}

static void set_fill(Set *set, size_t slot, int64_t key) {
    set->used[slot] = true;
    set->keys[slot] = key;
    set->size++;
}

static void set_grow(Set *set) {
    Set larger = set_new(set->bits + 1);
    for (size_t slot = 0; slot < (size_t)1 << set->bits; slot++) {
        if (set->used[slot]) set_fill(&larger, set_slot(&larger, set->keys[slot]), set->keys[slot]);
    }
    set_free(set);
    *set = larger;
}

static void set_add(Set *set, int64_t key) {
    size_t slot = set_slot(set, key);
    if (set->used[slot]) return;
    set_fill(set, slot, key);
    if (set->size * 2 > (size_t)1 << set->bits) set_grow(set);
}

static int64_t *random_values(int64_t n) {
    int64_t *values = malloc(n * sizeof *values);
    uint64_t seed = 42;
    for (int64_t i = 0; i < n; i++) {
        seed = (seed * 1103515245 + 12345) % 2147483648;
        values[i] = seed / 65536 % n;
    }
    return values;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t *values = random_values(n);
    Set seen = set_new(4);
    int64_t pairs = 0;
    for (int64_t i = 0; i < n; i++) {
        if (set_contains(&seen, n - values[i])) pairs++;
        set_add(&seen, values[i]);
    }
    printf("%" PRId64 "\n", pairs);
    set_free(&seen);
    free(values);
    return 0;
}
