#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static uint32_t seed = 42;

static int next_below(int limit) {
    seed = (uint64_t)seed * 48271 % 2147483647;
    return seed % limit;
}

enum { SLOTS = 1024, LONGEST_LINE = 48 };

typedef struct { const char *shop; int orders, units; long cents; } Summary;

static Summary shops[SLOTS];
static int shop_count;

static char *make_table(int rows) {
    static const char *cities[] = {"Lisbon", "Oslo", "Nairobi", "Lima", "Hanoi", "Toronto", "Perth", "Cairo"};
    static const char *products[] = {"kettle", "lamp", "notebook", "umbrella", "chair"};
    char *table = malloc((size_t)rows * LONGEST_LINE + 1), *end = table;
    *end = 0;
    for (int id = 1; id <= rows; id++) {
        const char *city = cities[next_below(8)];
        int branch = next_below(40);
        const char *product = products[next_below(5)];
        int units = next_below(12) + 1;
        int price = next_below(9000) + 100;
        end += sprintf(end, "%d,%s-%d,%s,%d,%d\n", id, city, branch, product, units, price);
    }
    return table;
}

/* Cuts the text in place. */
static int split(char *text, char separator, char **parts) {
    int count = 0;
    char *start = text;
    for (char *at = text; *at; at++)
        if (*at == separator) {
            *at = 0;
            parts[count++] = start;
            start = at + 1;
        }
    if (*start) parts[count++] = start;
    return count;
}

static Summary *summary_of(const char *shop) {
    uint32_t hash = 2166136261u;
    for (const char *at = shop; *at; at++) hash = (hash ^ (uint8_t)*at) * 16777619u;
    uint32_t slot = hash % SLOTS;
    while (shops[slot].shop && strcmp(shops[slot].shop, shop) != 0) slot = (slot + 1) % SLOTS;
    if (!shops[slot].shop) {
        shops[slot].shop = shop;
        shop_count++;
    }
    return &shops[slot];
}

int main(int argc, char **argv) {
    int rows = atoi(argv[1]);
    char *table = make_table(rows), **lines = malloc(rows * sizeof(char *));
    int count = split(table, '\n', lines);
    for (int i = 0; i < count; i++) {
        char *fields[5];
        split(lines[i], ',', fields);
        if (strcmp(fields[2], "chair") == 0) continue;
        int units = atoi(fields[3]);
        Summary *summary = summary_of(fields[1]);
        summary->orders++;
        summary->units += units;
        summary->cents += units * atoi(fields[4]);
    }
    Summary best = {""};
    for (int i = 0; i < SLOTS; i++)
        if (shops[i].cents > best.cents) best = shops[i];
    printf("%d shops, best %s: %d orders, %d units, %ld cents\n", shop_count, best.shop, best.orders,
           best.units, best.cents);
    free(lines);
    free(table);
}
