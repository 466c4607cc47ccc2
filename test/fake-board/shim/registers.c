/*
 * The GPIO and SPI0 registers ("BCM2835 ARM Peripherals", chapters 6 and 10). Their pages are locked: each
 * access faults, is let through for one instruction under the trap flag, and is then acted upon.
 */
#include "shim.h"
#include <signal.h>
#include <ucontext.h>

enum {
  GPFSEL0 = 0x200000, GPFSEL3 = 0x20000c, GPSET0 = 0x20001c, GPCLR0 = 0x200028, GPLEV0 = 0x200034,
  GPREN0 = 0x20004c, GPAFEN1 = 0x20008c, GPPUD = 0x200094, GPPUDCLK0 = 0x200098,
  GPIO_PULL0 = 0x2000e4, GPIO_PULL1 = 0x2000e8, SPI_CS = 0x204000, SPI_FIFO = 0x204004, SPI_CLK = 0x204008,
};
enum { SPI_SELECT = 0x3, SPI_CLOCK_MODE = 0xc, SPI_ACTIVE = 0x80, SPI_DONE_AND_READY = 0x50000 };
enum { PAGE = 4096, TRAP_FLAG = 0x100, WRITE_FAULT = 0x2, MAX_WINDOWS = 64 };

static struct window { char *start; size_t size, first_address; } windows[MAX_WINDOWS];
static int window_count;
static struct { uint32_t *cell; size_t address; bool is_write; } stepping;
static struct sigaction node_handler;
static uint32_t spi_control, spi_divider, legacy_pull, core_hz;
static bool is_bcm2711;

static uint32_t pack(const uint8_t *property, int first_pin, int bits) {
  uint32_t value = 0;
  for (int i = 0; i < 32 / bits && first_pin + i < PIN_COUNT; i++) value |= property[first_pin + i] << i * bits;
  return value;
}

static void unpack(uint8_t *property, int first_pin, int bits, uint32_t value) {
  for (int i = 0; i < 32 / bits && first_pin + i < PIN_COUNT; i++) {
    set_pin(property, first_pin + i, value >> i * bits & ((1 << bits) - 1));
  }
}

static void set_masked(uint8_t *property, uint32_t mask, int value) {
  for (int pin = 0; pin < PIN_COUNT; pin++) {
    if (mask >> pin & 1) set_pin(property, pin, value);
  }
}

static uint32_t load(size_t address) {
  uint32_t levels = 0;
  switch (address) {
  case GPFSEL0 ... GPFSEL3: return pack(board->function, (address - GPFSEL0) / 4 * 10, 3);
  case GPIO_PULL0 ... GPIO_PULL1: return is_bcm2711 ? pack(board->pull, (address - GPIO_PULL0) * 4, 2) : 0;
  case SPI_CS: return spi_control | SPI_DONE_AND_READY;
  case GPLEV0:
    for (int pin = 0; pin < PIN_COUNT; pin++) levels |= (uint32_t)pin_level(pin) << pin;
    return levels;
  default: return 0;
  }
}

static void store(size_t address, uint32_t value) {
  switch (address) {
  case GPFSEL0 ... GPFSEL3: unpack(board->function, (address - GPFSEL0) / 4 * 10, 3, value); break;
  case GPSET0: set_masked(board->latch, value, 1); break;
  case GPCLR0: set_masked(board->latch, value, 0); break;
  case GPREN0 ... GPAFEN1: fault("edge detection was armed behind the kernel's back"); break;
  case GPPUD: legacy_pull = value == 1 ? PULL_DOWN : value == 2 ? PULL_UP : PULL_NONE; break;
  case GPPUDCLK0: set_masked(board->pull, is_bcm2711 ? 0 : value, legacy_pull); break;
  case GPIO_PULL0 ... GPIO_PULL1:
    if (is_bcm2711) unpack(board->pull, (address - GPIO_PULL0) * 4, 2, value);
    break;
  case SPI_CLK: spi_divider = value; break;
  case SPI_CS:
    spi_control = value & (SPI_SELECT | SPI_CLOCK_MODE | SPI_ACTIVE);
    set_hardware_select(value & SPI_ACTIVE ? (int)(value & SPI_SELECT) : UNDRIVEN);
    break;
  case SPI_FIFO:
    if (spi_control & SPI_CLOCK_MODE) fault("SPI is not in mode 0");
    spi_shift(value, true, core_hz / (spi_divider ?: 65536));
    break;
  }
}

static void protect(int protection) {
  mprotect((void *)((uintptr_t)stepping.cell & -PAGE), PAGE, protection);
}

static void before_access(int signal, siginfo_t *info, void *context) {
  greg_t *cpu = ((ucontext_t *)context)->uc_mcontext.gregs;
  char *at = info->si_addr;
  for (int i = window_count - 1; i >= 0 && info->si_code == SEGV_ACCERR; i--) {
    const struct window *window = &windows[i];
    if (at < window->start || at >= window->start + window->size) continue;
    stepping.cell = (uint32_t *)at;
    stepping.address = window->first_address + (at - window->start);
    stepping.is_write = cpu[REG_ERR] & WRITE_FAULT;
    protect(PROT_READ | PROT_WRITE);
    if (!stepping.is_write) *stepping.cell = load(stepping.address);
    cpu[REG_EFL] |= TRAP_FLAG;
    return;
  }
  /* A real crash: it happens again on return, and is then Node's. */
  sigaction(signal, &node_handler, NULL);
}

static void after_access(int signal, siginfo_t *info, void *context) {
  ((ucontext_t *)context)->uc_mcontext.gregs[REG_EFL] &= ~TRAP_FLAG;
  if (stepping.is_write) store(stepping.address, *stepping.cell);
  protect(PROT_NONE);
}

void *map_registers(size_t size, size_t first_address) {
  if (window_count == MAX_WINDOWS) abort();
  if (window_count == 0) {
    char compatible[64] = "";
    read_board_file("proc/device-tree/compatible", compatible, sizeof compatible);
    is_bcm2711 = memmem(compatible, sizeof compatible, "bcm2711", 7);
    core_hz = is_bcm2711 ? 500000000 : 400000000;
    sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = before_access, .sa_flags = SA_SIGINFO}, &node_handler);
    sigaction(SIGTRAP, &(struct sigaction){.sa_sigaction = after_access, .sa_flags = SA_SIGINFO}, NULL);
  }
  char *start = mmap(NULL, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  windows[window_count++] = (struct window){start, size, first_address};
  return start;
}
