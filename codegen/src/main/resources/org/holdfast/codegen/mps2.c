@title@
/* Runs the self-test on a bare Cortex-M in QEMU, and measures its instructions and its stack.
   Under -icount shift=0 the board's timer advances with the instructions; they are not cycles. */
#include <string.h>

#include "@name@_selftest.h"

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define COPROCESSOR_ACCESS REGISTER(0xE000ED88u)
#define TIMER_CONTROL REGISTER(0x40000000u)
#define TIMER_VALUE REGISTER(0x40000004u)
#define TIMER_RELOAD REGISTER(0x40000008u)

/* The timer runs at 25 MHz, and an instruction takes 1 ns. */
#define INSTRUCTIONS_PER_TICK 40u
#define WATCHED_WORDS 16384
#define PAINT 0xA5C3E187u

extern char board_data[], board_data_end[], board_data_source[];
extern char board_bss[], board_bss_end[], board_stack_top[];

static void call_host(uint32_t operation, uintptr_t argument) {
  __asm__ volatile("mov r0, %0\n mov r1, %1\n bkpt 0xAB"
                   :
                   : "r"(operation), "r"(argument)
                   : "r0", "r1", "memory");
}

static void print(const char *label, uint64_t number) {
  char digits[24] = {0};
  char *first = digits + sizeof digits - 2;
  *first = '\n';
  do {
    *--first = (char)('0' + number % 10);
    number /= 10;
  } while (number > 0);
  call_host(0x04, (uintptr_t)label);
  call_host(0x04, (uintptr_t)first);
}

static void stop(bool passed) {
  for (;;) call_host(0x18, passed ? 0x20026 : 0x20023);
}

static void fault(void) {
  print("processor fault ", 1);
  stop(false);
}

static uint32_t ticks(void) { return UINT32_MAX - TIMER_VALUE; }

static __attribute__((noinline)) void run(void) {
  static @name@_selftest test;
  volatile uint32_t *top;
  __asm__ volatile("mov %0, sp" : "=r"(top));
  volatile uint32_t *deepest = top - WATCHED_WORDS;
  for (int i = 0; i < WATCHED_WORDS; i++) deepest[i] = PAINT;
  TIMER_RELOAD = UINT32_MAX;
  TIMER_VALUE = UINT32_MAX;
  TIMER_CONTROL = 1;
  bool passed = @name@_selftest_run(&test, ticks);
  while (deepest < top && *deepest == PAINT) deepest++;
  print(passed ? "calls " : "differs from Java at call ", test.calls);
  print("stack ", (uint64_t)(top - deepest) * sizeof *top);
  print("mean ", test.plain_total * INSTRUCTIONS_PER_TICK / @plainSteps@);
  print("plain ", (uint64_t)test.plain_most * INSTRUCTIONS_PER_TICK);
  print("budgeted ", (uint64_t)test.budgeted_most * INSTRUCTIONS_PER_TICK);
  stop(passed);
}

void board_start(void) {
  COPROCESSOR_ACCESS |= 0xFu << 20;
  __asm__ volatile("dsb\n isb");
  memcpy(board_data, board_data_source, (uintptr_t)board_data_end - (uintptr_t)board_data);
  memset(board_bss, 0, (uintptr_t)board_bss_end - (uintptr_t)board_bss);
  run();
}

__attribute__((section(".vectors"), used)) static const struct {
  char *stack;
  void (*handlers[3])(void);
} vectors = {board_stack_top, {board_start, fault, fault}};
