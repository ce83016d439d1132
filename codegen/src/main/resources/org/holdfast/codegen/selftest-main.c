@title@
/* The self-test on a system that can print. From the library's directory:
   cc -O2 -I . *.c selftest/main.c selftest/@name@_selftest.c -lm -o check && ./check */
#include <stdio.h>

#include "@name@_selftest.h"

int main(void) {
  static @name@_selftest test;
  bool passed = @name@_selftest_run(&test, NULL);
  if (passed) {
    printf("passed: all %lu calls gave the bits that Java gave\n", (unsigned long)test.calls);
  } else if (test.calls == 0) {
    printf("FAILED: subnormal numbers are flushed to zero; turn that mode off, and link without "
           "-ffast-math or -Ofast\n");
  } else {
    printf("FAILED: call %lu differs from Java's; see calls[] in @name@_selftest.c\n",
        (unsigned long)test.calls);
  }
  return passed ? 0 : 1;
}
