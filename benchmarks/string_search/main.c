#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static char *make_text(int64_t size) {
    char *text = malloc(size);
    int64_t position = 0;
    while (position < size) {
        if (position > 0 && position % 1000 == 0 && position + 5 <= size) {
            memcpy(text + position, "XXXXX", 5);
            position += 5;
        } else {
            text[position] = "abcde"[position % 5];
            position++;
        }
    }
    return text;
}

static bool matches_at(const char *text, const char *needle, int64_t length) {
    for (int64_t j = 0; j < length; j++) {
        if (text[j] != needle[j]) return false;
    }
    return true;
}

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    char *text = make_text(n);
    const char *needle = "XXXXX";
    int64_t length = strlen(needle);
    int64_t found = 0;
    for (int64_t offset = 0; offset <= n - length; offset++) {
        if (matches_at(text + offset, needle, length)) found++;
    }
    printf("%" PRId64 "\n", found);
    free(text);
    return 0;
}
