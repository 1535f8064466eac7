#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

static void make_crc_table(uint32_t *table) {
    for (uint32_t byte = 0; byte < 256; byte++) {
        uint32_t value = byte;
        for (int bit = 0; bit < 8; bit++) value = value & 1 ? value >> 1 ^ 0xedb88320 : value >> 1;
        table[byte] = value;
    }
}

static uint32_t crc32(const uint32_t *table, const uint8_t *packet, int size) {
    uint32_t crc = 0xffffffff;
    for (int i = 0; i < size; i++) crc = table[(crc ^ packet[i]) & 255] ^ crc >> 8;
    return ~crc;
}

static uint32_t adler32(const uint8_t *packet, int size) {
    uint32_t low = 1, high = 0;
    for (int i = 0; i < size; i++) {
        low = (low + packet[i]) % 65521;
        high = (high + low) % 65521;
    }
    return high << 16 | low;
}

static uint32_t fnv1a(const uint8_t *packet, int size) {
    uint32_t hash = 2166136261u;
    for (int i = 0; i < size; i++) hash = (hash ^ packet[i]) * 16777619u;
    return hash;
}

int main(int argc, char **argv) {
    int size = atoi(argv[1]);
    uint8_t *stream = malloc(size);
    for (int i = 0; i < size; i++) stream[i] = next_below(256);
    uint32_t table[256];
    make_crc_table(table);
    static const int packet_sizes[] = {64, 256, 576, 1500, 9000};
    for (int p = 0; p < 5; p++) {
        uint32_t digest = 0;
        for (int start = 0; start < size; start += packet_sizes[p]) {
            int length = size - start < packet_sizes[p] ? size - start : packet_sizes[p];
            const uint8_t *packet = stream + start;
            digest ^= crc32(table, packet, length) ^ adler32(packet, length) ^ fnv1a(packet, length);
        }
        printf("%d: %u\n", packet_sizes[p], digest);
    }
    free(stream);
}
