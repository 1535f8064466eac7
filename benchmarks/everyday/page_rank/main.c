#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

typedef struct { int *links, link_count; double rank; } Page;

static bool links_to(const Page *page, int target) {
    for (int i = 0; i < page->link_count; i++)
        if (page->links[i] == target) return true;
    return false;
}

static Page *make_web(int count) {
    Page *pages = malloc(count * sizeof(Page));
    for (int i = 0; i < count; i++) {
        int tries = next_below(16);
        Page page = {malloc(tries * sizeof(int)), 0, 1.0 / count};
        for (int j = 0; j < tries; j++) {
            int target = next_below(next_below(count) + 1);
            if (target != i && !links_to(&page, target)) page.links[page.link_count++] = target;
        }
        pages[i] = page;
    }
    return pages;
}

static void spread(Page *pages, int count, double *incoming) {
    memset(incoming, 0, count * sizeof(double));
    double stranded = 0;
    for (int i = 0; i < count; i++) {
        const Page *page = &pages[i];
        if (page->link_count == 0) {
            stranded += page->rank;
        } else {
            double share = page->rank / page->link_count;
            for (int j = 0; j < page->link_count; j++) incoming[page->links[j]] += share;
        }
    }
    for (int i = 0; i < count; i++) pages[i].rank = 0.15 / count + 0.85 * (incoming[i] + stranded / count);
}

int main(int argc, char **argv) {
    int count = atoi(argv[1]), best = 0;
    Page *pages = make_web(count);
    double *incoming = malloc(count * sizeof(double));
    for (int round = 0; round < 100; round++) spread(pages, count, incoming);
    for (int i = 1; i < count; i++)
        if (pages[i].rank > pages[best].rank) best = i;
    printf("page %d has %.4f times its share\n", best + 1, pages[best].rank * count);
}
