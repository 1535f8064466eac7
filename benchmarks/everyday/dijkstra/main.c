#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

typedef struct { int destination, minutes; } Road;
typedef struct { Road *items; int count, capacity; } Roads;
typedef struct { int town, cost; } Visit;
typedef struct { Visit *items; int count, capacity; } Heap;

static void add_road(Roads *roads, Road road) {
    if (roads->count == roads->capacity) {
        roads->capacity = roads->capacity ? roads->capacity * 2 : 4;
        roads->items = realloc(roads->items, roads->capacity * sizeof(Road));
    }
    roads->items[roads->count++] = road;
}

static void enqueue(Heap *heap, Visit visit) {
    if (heap->count == heap->capacity) {
        heap->capacity = heap->capacity ? heap->capacity * 2 : 64;
        heap->items = realloc(heap->items, heap->capacity * sizeof(Visit));
    }
    int child = heap->count++;
    while (child > 0) {
        int parent = (child - 1) / 2;
        if (heap->items[parent].cost <= visit.cost) break;
        heap->items[child] = heap->items[parent];
        child = parent;
    }
    heap->items[child] = visit;
}

static Visit dequeue(Heap *heap) {
    Visit *items = heap->items, first = items[0], last = items[--heap->count];
    int count = heap->count, parent = 0;
    while (parent * 2 + 1 < count) {
        int child = parent * 2 + 1;
        if (child + 1 < count && items[child + 1].cost < items[child].cost) child++;
        if (last.cost <= items[child].cost) break;
        items[parent] = items[child];
        parent = child;
    }
    items[parent] = last;
    return first;
}

static void travel_times(const Roads *roads, int towns, int start, int *best) {
    for (int i = 0; i < towns; i++) best[i] = 1000000000;
    Heap heap = {0};
    best[start] = 0;
    enqueue(&heap, (Visit){start, 0});
    while (heap.count > 0) {
        Visit visit = dequeue(&heap);
        if (visit.cost > best[visit.town]) continue;
        const Roads *out = &roads[visit.town];
        for (int i = 0; i < out->count; i++) {
            Road road = out->items[i];
            int arrival = visit.cost + road.minutes;
            if (arrival < best[road.destination]) {
                best[road.destination] = arrival;
                enqueue(&heap, (Visit){road.destination, arrival});
            }
        }
    }
    free(heap.items);
}

int main(int argc, char **argv) {
    int towns = atoi(argv[1]), longest = 0;
    Roads *roads = calloc(towns, sizeof(Roads));
    for (int town = 0; town < towns; town++)
        for (int i = 0; i < 3; i++) {
            int other = (town + 1 + next_below(500)) % towns;
            int minutes = next_below(90) + 1;
            add_road(&roads[town], (Road){other, minutes});
            add_road(&roads[other], (Road){town, minutes});
        }
    int *best = malloc(towns * sizeof(int));
    long total = 0;
    for (int trip = 0; trip < 10; trip++) {
        travel_times(roads, towns, next_below(towns), best);
        for (int i = 0; i < towns; i++) {
            total += best[i];
            if (best[i] > longest) longest = best[i];
        }
    }
    printf("total %ld, longest %d\n", total, longest);
}
