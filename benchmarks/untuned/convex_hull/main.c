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

typedef struct { int x, y; } Point;

static bool precedes(Point p, Point q) { return p.x < q.x || (p.x == q.x && p.y < q.y); }

static void sort_points(Point *points, int low, int high) {
    if (low >= high) return;
    Point pivot = points[(low + high) / 2];
    int i = low, j = high;
    while (i <= j) {
        while (precedes(points[i], pivot)) i++;
        while (precedes(pivot, points[j])) j--;
        if (i <= j) {
            Point held = points[i];
            points[i++] = points[j];
            points[j--] = held;
        }
    }
    sort_points(points, low, j);
    sort_points(points, i, high);
}

static int64_t cross(Point o, Point p, Point q) {
    return (int64_t)(p.x - o.x) * (q.y - o.y) - (int64_t)(p.y - o.y) * (q.x - o.x);
}

static int extend(int *chain, int length, const Point *points, int next, int keep) {
    while (length > keep && cross(points[chain[length - 2]], points[chain[length - 1]], points[next]) <= 0) length--;
    chain[length] = next;
    return length + 1;
}

static int hull(const Point *points, int count, int *chain) {
    int length = 0;
    for (int i = 0; i < count; i++) length = extend(chain, length, points, i, 1);
    int lower = length;
    for (int i = count - 2; i >= 0; i--) length = extend(chain, length, points, i, lower);
    return length - 1;
}

static int64_t double_area(const Point *points, const int *fence, int length) {
    int64_t area = 0;
    for (int i = 1; i + 1 < length; i++) area += cross(points[fence[0]], points[fence[i]], points[fence[i + 1]]);
    return area;
}

static int keep_within(Point *points, int count, const int *fence, int length) {
    bool *on_fence = calloc((unsigned)count, sizeof(bool));
    for (int i = 0; i < length; i++) on_fence[fence[i]] = true;
    int kept = 0;
    for (int i = 0; i < count; i++)
        if (!on_fence[i]) points[kept++] = points[i];
    free(on_fence);
    return kept;
}

int main(int argc, char **argv) {
    int trees = atoi(argv[1]), posts = 0;
    Point *points = malloc(trees * sizeof(Point));
    int *fence = malloc(2 * trees * sizeof(int));
    int64_t area = 0;
    for (int orchard = 0; orchard < 20; orchard++) {
        for (int i = 0; i < trees; i++) {
            points[i].x = pick(100000);
            points[i].y = pick(100000);
        }
        sort_points(points, 0, trees - 1);
        for (int layer = 0, count = trees; layer < 5; layer++) {
            int length = hull(points, count, fence);
            posts += length;
            area += double_area(points, fence, length);
            count = keep_within(points, count, fence, length);
        }
    }
    printf("%d posts, area %ld\n", posts, area / 2);
    free(points);
    free(fence);
}
