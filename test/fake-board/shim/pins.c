/* The header: what drives each pin, and the SPI controller that can be switched onto five of them. */
#include "shim.h"

static int spi_clock = 0, spi_data = 0, hardware_select = UNDRIVEN;

void set_pin(uint8_t *property, int pin, int value) {
  if (property[pin] == value) return;
  property[pin] = value;
  board->moves++;
  panel_notice(0);
}

int host_drive(int pin) {
  if (board->function[pin] == OUTPUT) return board->latch[pin];
  if (board->function[pin] != ALT0) return UNDRIVEN;
  switch (pin) {
  case SCLK: return spi_clock;
  case MOSI: return spi_data;
  case CE0: return hardware_select != 0;
  case CE1: return hardware_select != 1;
  default: return UNDRIVEN;
  }
}

int pin_level(int pin) {
  int level = host_drive(pin);
  if (level == UNDRIVEN) level = panel_drive(pin);
  return level == UNDRIVEN ? board->pull[pin] == PULL_UP : level;
}

void set_hardware_select(int select) {
  hardware_select = select;
  panel_notice(0);
}

/* One byte in mode 0. Returns what was on MOSI, which is how a half-duplex read receives. */
uint8_t spi_shift(uint8_t byte, bool transmit, uint32_t hz) {
  uint8_t seen = 0;
  for (int bit = 7; bit >= 0; bit--) {
    spi_data = transmit ? byte >> bit & 1 : UNDRIVEN;
    spi_clock = 1;
    panel_notice(hz);
    seen = seen << 1 | pin_level(MOSI);
    spi_clock = 0;
    panel_notice(hz);
  }
  spi_data = 0;
  return seen;
}
