#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 12345;

static int pick(int count) {
    seed = (uint64_t)seed * 16807 % 2147483647;
    return seed % count;
}

typedef struct { uint64_t key; int size, uses; } Chunk;
typedef struct { Chunk *slots; size_t capacity, count; } Chunks;

static uint64_t fingerprint(const uint8_t *bytes, int size) {
    uint64_t hash = 0;
    for (int i = 0; i < size; i++) hash = (hash * 263 + bytes[i] + 1) % 1000000000039;
    return hash;
}

static Chunk *find(const Chunks *chunks, uint64_t key) {
    size_t mask = chunks->capacity - 1, at = (key * 0x9e3779b97f4a7c15 >> 32) & mask;
    while (chunks->slots[at].uses && chunks->slots[at].key != key) at = (at + 1) & mask;
    return &chunks->slots[at];
}

static void grow(Chunks *chunks) {
    Chunks larger = {calloc(chunks->capacity * 2, sizeof(Chunk)), chunks->capacity * 2, chunks->count};
    for (size_t i = 0; i < chunks->capacity; i++)
        if (chunks->slots[i].uses) *find(&larger, chunks->slots[i].key) = chunks->slots[i];
    free(chunks->slots);
    *chunks = larger;
}

static void store(Chunks *chunks, uint64_t key, int size) {
    Chunk *chunk = find(chunks, key);
    if (chunk->uses) {
        chunk->uses++;
        return;
    }
    *chunk = (Chunk){key, size, 1};
    if (++chunks->count * 2 > chunks->capacity) grow(chunks);
}

static void back_up(const uint8_t *disk, int length, const uint32_t *gears, Chunks *chunks) {
    uint32_t rolling = 0;
    for (int at = 0, start = 0; at < length; at++) {
        rolling = rolling * 2 + gears[disk[at]];
        int size = at - start + 1;
        if ((size >= 16 && rolling >> 26 == 0) || at == length - 1) {
            store(chunks, fingerprint(disk + start, size), size);
            start = at + 1;
        }
    }
}

static void edit(uint8_t *disk, int length) {
    for (int change = 0; change < length / 2000; change++) {
        int start = pick(length - 20);
        int count = 1 + pick(20);
        for (int i = 0; i < count; i++) disk[start + i] = pick(256);
    }
}

int main(int argc, char **argv) {
    int size = atoi(argv[1]), unchanged = 0;
    uint32_t gears[256];
    for (int i = 0; i < 256; i++) gears[i] = pick(2147483647);
    uint8_t *disk = malloc(size);
    for (int i = 0; i < size; i++) disk[i] = pick(256);
    Chunks chunks = {calloc(1024, sizeof(Chunk)), 1024, 0};
    for (int night = 0; night < 30; night++) {
        back_up(disk, size, gears, &chunks);
        edit(disk, size);
    }
    long stored = 0;
    for (size_t i = 0; i < chunks.capacity; i++) {
        stored += chunks.slots[i].size;
        if (chunks.slots[i].uses >= 30) unchanged++;
    }
    printf("%zu chunks, %ld bytes, %d unchanged\n", chunks.count, stored, unchanged);
    free(chunks.slots);
    free(disk);
}
