#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define BUCKETS 1000

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t counts[BUCKETS] = {0};
    uint64_t seed = 42;
    for (int64_t i = 0; i < n; i++) {
        seed = (seed * 1103515245 + 12345) % 2147483648;
        counts[seed / 65536 % BUCKETS]++;
    }
    int64_t top_count = 0, top_bucket = 0, used = 0;
    for (int64_t bucket = 0; bucket < BUCKETS; bucket++) {
        if (counts[bucket] > 0) used++;
        if (counts[bucket] > top_count) {
            top_count = counts[bucket];
            top_bucket = bucket;
        }
    }
    printf("%" PRId64 " %" PRId64 " %" PRId64 "\n", top_count, top_bucket, used);
    return 0;
}
