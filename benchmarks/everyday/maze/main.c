#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

typedef struct { int row, column; } Point;

static void draw_field(char *field, int size) {
    for (int r = 0; r < size; r++)
        for (int c = 0; c < size; c++) field[r * size + c] = next_below(100) < 28 && r + c > 6 ? '#' : '.';
}

static bool is_open(const char *field, int size, Point place) {
    if (place.row < 0 || place.row >= size || place.column < 0 || place.column >= size) return false;
    return field[place.row * size + place.column] == '.';
}

static void distances(const char *field, int size, int *steps, Point *queue) {
    static const Point moves[] = {{0, 1}, {1, 0}, {0, -1}, {-1, 0}};
    for (int i = 0; i < size * size; i++) steps[i] = -1;
    int head = 0, tail = 0;
    queue[tail++] = (Point){0, 0};
    steps[0] = 0;
    while (head < tail) {
        Point here = queue[head++];
        for (int m = 0; m < 4; m++) {
            Point next = {here.row + moves[m].row, here.column + moves[m].column};
            if (is_open(field, size, next) && steps[next.row * size + next.column] < 0) {
                steps[next.row * size + next.column] = steps[here.row * size + here.column] + 1;
                queue[tail++] = next;
            }
        }
    }
}

int main(int argc, char **argv) {
    int size = atoi(argv[1]), reached = 0, farthest = 0;
    char *field = malloc(size * size);
    int *steps = malloc(size * size * sizeof(int));
    Point *queue = malloc(size * size * sizeof(Point));
    for (int round = 0; round < 20; round++) {
        draw_field(field, size);
        distances(field, size, steps, queue);
        for (int i = 0; i < size * size; i++)
            if (steps[i] >= 0) {
                reached++;
                if (steps[i] > farthest) farthest = steps[i];
            }
    }
    printf("%d reached, farthest %d\n", reached, farthest);
    free(field);
    free(steps);
    free(queue);
}
