#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    int64_t limit = n * 5;
    int64_t *previous = calloc(limit + 1, sizeof *previous);
    int64_t *current = calloc(limit + 1, sizeof *current);
    for (int64_t i = 0; i < n; i++) {
        int64_t weight = (i * 17 + 3) % 50 + 1;
        int64_t value = (i * 31 + 7) % 100 + 1;
        for (int64_t room = 0; room <= limit; room++) {
            int64_t best = previous[room];
            if (room >= weight) {
                int64_t taken = previous[room - weight] + value;
                if (taken > best) best = taken;
            }
            current[room] = best;
        }
        int64_t *finished = current;
        current = previous;
        previous = finished;
    }
    printf("%" PRId64 "\n", previous[limit]);
    free(current);
    free(previous);
    return 0;
}
