#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

static int64_t steps_to_one(int64_t value) {
    int64_t steps = 0;
    while (value != 1) {
        value = value % 2 == 0 ? value / 2 : 3 * value + 1;
        steps++;
    }
    return steps;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t total = 0;
    for (int64_t start = 1; start <= n; start++) total += steps_to_one(start);
    printf("%" PRId64 "\n", total);
    return 0;
}
