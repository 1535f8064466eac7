#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define SLOTS 5

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    static const int64_t factors[SLOTS] = {31, 37, 41, 43, 47};
    static const int64_t offsets[SLOTS] = {7, 13, 17, 23, 29};
    int64_t *targets = calloc(n * SLOTS, sizeof *targets);
    int64_t *degrees = calloc(n, sizeof *degrees);
    for (int64_t rule = 0; rule < SLOTS; rule++) {
        for (int64_t node = 0; node < n; node++) {
            int64_t target = (node * factors[rule] + offsets[rule]) % n;
            if (target != node) targets[node * SLOTS + degrees[node]++] = target;
        }
    }

    int64_t *distances = malloc(n * sizeof *distances);
    for (int64_t node = 0; node < n; node++) distances[node] = -1;
    distances[0] = 0;
    int64_t *queue = malloc(n * sizeof *queue);
    int64_t front = 0, back = 0;
    queue[back++] = 0;
    while (front < back) {
        int64_t node = queue[front++];
        for (int64_t edge = 0; edge < degrees[node]; edge++) {
            int64_t target = targets[node * SLOTS + edge];
            if (distances[target] < 0) {
                distances[target] = distances[node] + 1;
                queue[back++] = target;
            }
        }
    }

    int64_t reached = 0, total = 0;
    for (int64_t node = 0; node < n; node++) {
        if (distances[node] >= 0) {
            reached++;
            total += distances[node];
        }
    }
    printf("%" PRId64 " %" PRId64 "\n", reached, total);
    free(queue);
    free(distances);
    free(degrees);
    free(targets);
    return 0;
}
