#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

enum { CAPACITY = 4096, BUCKET_BITS = 13 };

/* Slot 0 is the head of the circular list, and also ends a bucket's chain. */
typedef struct { int page, older, newer, chain; } Slot;
typedef struct { Slot slots[CAPACITY + 1]; int buckets[1 << BUCKET_BITS], size, hits; } Cache;

static int *bucket_of(Cache *cache, int page) {
    return &cache->buckets[(uint32_t)page * 2654435769u >> (32 - BUCKET_BITS)];
}

static void unlink_slot(Cache *cache, int slot) {
    int older = cache->slots[slot].older, newer = cache->slots[slot].newer;
    cache->slots[older].newer = newer;
    cache->slots[newer].older = older;
}

static void make_newest(Cache *cache, int slot) {
    int newest = cache->slots[0].older;
    cache->slots[slot].older = newest;
    cache->slots[slot].newer = 0;
    cache->slots[newest].newer = slot;
    cache->slots[0].older = slot;
}

static void touch(Cache *cache, int page) {
    int *bucket = bucket_of(cache, page), slot;
    for (slot = *bucket; slot; slot = cache->slots[slot].chain)
        if (cache->slots[slot].page == page) {
            unlink_slot(cache, slot);
            make_newest(cache, slot);
            cache->hits++;
            return;
        }
    if (cache->size == CAPACITY) {
        slot = cache->slots[0].newer;
        int *link = bucket_of(cache, cache->slots[slot].page);
        while (*link != slot) link = &cache->slots[*link].chain;
        *link = cache->slots[slot].chain;
        unlink_slot(cache, slot);
    } else {
        slot = ++cache->size;
    }
    cache->slots[slot].page = page;
    cache->slots[slot].chain = *bucket;
    *bucket = slot;
    make_newest(cache, slot);
}

int main(int argc, char **argv) {
    static Cache cache;
    int requests = atoi(argv[1]);
    for (int request = 0; request < requests; request++) {
        int spread = next_below(20000) + 1;
        touch(&cache, next_below(spread) * 4099);
    }
    printf("%d hits, oldest page %d\n", cache.hits, cache.slots[cache.slots[0].newer].page);
}
