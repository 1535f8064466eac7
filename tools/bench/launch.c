/*
 * launch REPORT LIMIT COMMAND [ARGUMENT...]
 *
 * Runs the command for at most LIMIT seconds, and writes to REPORT, as JSON, how it ended, its
 * wall time and its peak memory. Node cannot ask for a child's resource usage, and a child forked
 * from it would start with Node's own resident size as its peak.
 */
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define MAXRSS_UNIT 1
#else
#define MAXRSS_UNIT 1024
#endif

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

static int fail(const char *what) {
    perror(what);
    return 1;
}

int main(int argc, char **argv) {
    if (argc < 4) {
        fputs("usage: launch REPORT LIMIT COMMAND [ARGUMENT...]\n", stderr);
        return 2;
    }
    double start = now();
    pid_t child = fork();
    if (child < 0) return fail("fork");
    if (child == 0) {
        alarm(atoi(argv[2])); /* A pending alarm survives exec. */
        execvp(argv[3], argv + 3);
        perror(argv[3]);
        _exit(127);
    }
    int status;
    struct rusage usage;
    if (wait4(child, &status, 0, &usage) < 0) return fail("wait4");
    double seconds = now() - start;

    FILE *report = fopen(argv[1], "w");
    if (!report) return fail(argv[1]);
    fprintf(report, "{\"status\": %d, \"signal\": %d, \"seconds\": %.6f, \"peakBytes\": %lld}\n",
            WIFEXITED(status) ? WEXITSTATUS(status) : 0, WIFSIGNALED(status) ? WTERMSIG(status) : 0,
            seconds, (long long)usage.ru_maxrss * MAXRSS_UNIT);
    return fclose(report) == 0 ? 0 : fail(argv[1]);
}
