/*
 * Drives the C that matiec generates for the program MAIN. signals.h names its inputs and outputs.
 *
 *   driver STIMULUS trace SCANS    writes every output after each scan, as doubles
 *   driver STIMULUS time MILLIS    scans for that long, and prints the microseconds of one scan
 *
 * STIMULUS holds doubles: the number of scans, the writes in each, and then each write's input and
 * value. It repeats. One scan with no write comes first.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "iec_std_lib.h"
#include "accessor.h"

TIME __CURRENT_TIME;
BOOL __DEBUG;

#include "POUS.h"
#include "POUS.c"

static MAIN program;

#include "signals.h"

#define CYCLE_NANOS 10000000
#define SCANS_BETWEEN_CLOCK_READINGS 100

static struct write {
  Input *input;
  Input value;
} *writes;
static int total, per_scan, next;

static double read_number(FILE *file) {
  double number;
  if (file == NULL || fread(&number, sizeof number, 1, file) != 1) {
    fputs("cannot read the stimulus\n", stderr);
    exit(2);
  }
  return number;
}

static void read_stimulus(FILE *file) {
  int scans = read_number(file);
  per_scan = read_number(file);
  total = scans * per_scan;
  writes = calloc(total, sizeof *writes);
  for (int i = 0; i < total; i++) {
    writes[i].input = inputs[(int) read_number(file)];
    writes[i].value = read_number(file);
  }
}

__attribute__((noinline)) static void scan(int count) {
  const struct write *write = writes + next;
  for (int i = 0; i < count; i++) {
    *write[i].input = write[i].value;
  }
  next = next + count == total ? 0 : next + count;
  MAIN_body__(&program);
  __CURRENT_TIME.tv_nsec += CYCLE_NANOS;
  if (__CURRENT_TIME.tv_nsec == 1000000000) {
    __CURRENT_TIME.tv_nsec = 0;
    __CURRENT_TIME.tv_sec++;
  }
}

static double micros(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return now.tv_sec * 1e6 + now.tv_nsec / 1e3;
}

static void trace(int scans) {
  while (scans-- > 0) {
    scan(per_scan);
    for (size_t i = 0; i < sizeof outputs / sizeof *outputs; i++) {
      double value = *outputs[i];
      fwrite(&value, sizeof value, 1, stdout);
    }
  }
}

static void measure(int millis) {
  double start = micros(), spent;
  long scans = 0;
  do {
    for (int i = 0; i < SCANS_BETWEEN_CLOCK_READINGS; i++, scans++) {
      scan(per_scan);
    }
    spent = micros() - start;
  } while (spent < millis * 1e3);
  printf("%f\n", spent / scans);
}

int main(int count, char **arguments) {
  if (count != 4) {
    return 2;
  }
  read_stimulus(fopen(arguments[1], "rb"));
  MAIN_init__(&program, 0);
  scan(0);
  (strcmp(arguments[2], "trace") == 0 ? trace : measure)(atoi(arguments[3]));
  return 0;
}
