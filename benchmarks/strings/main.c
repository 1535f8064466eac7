#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

/* A sign, 19 digits, a space and the terminator. */
#define LONGEST_PIECE 22

int main(int argc, char **argv) {
    if (argc < 2) return 2;
    int64_t n = atoll(argv[1]);
    size_t length = 0, capacity = 64;
    char *text = malloc(capacity);
    for (int64_t i = 0; i < n; i++) {
        if (capacity - length < LONGEST_PIECE) {
            capacity *= 2;
            text = realloc(text, capacity);
        }
        length += snprintf(text + length, LONGEST_PIECE, "%" PRId64 " ", i);
    }
    int64_t spaces = 0;
    for (size_t position = 0; position < length; position++) {
        if (text[position] == ' ') spaces++;
    }
    printf("%" PRId64 "\n", spaces);
    free(text);
    return 0;
}
