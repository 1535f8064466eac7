#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t count_nodes(int64_t depth) {
    if (depth == 0) return 1;
    return 1 + count_nodes(depth - 1) + count_nodes(depth - 1);
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t max_depth = n > 6 ? n : 6;
    printf("stretch tree of depth %" PRId64 " check: %" PRId64 "\n", max_depth + 1,
           count_nodes(max_depth + 1));
    for (int64_t depth = 4; depth <= max_depth; depth += 2) {
        int64_t trees = INT64_C(1) << (max_depth - depth + 4);
        int64_t total = 0;
        for (int64_t i = 0; i < trees; i++) total += count_nodes(depth);
        printf("%" PRId64 " trees of depth %" PRId64 " check: %" PRId64 "\n", trees, depth, total);
    }
    printf("long lived tree of depth %" PRId64 " check: %" PRId64 "\n", max_depth,
           count_nodes(max_depth));
    return 0;
}
