/* A VISA library with one instrument, at GPIB0::5 and on USB. Like a maker's, it needs a deep stack. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static char reply[40000];
static uint32_t size, sent, timeout_ms, managers, is_usb, delay_ms;

int32_t viOpenDefaultRM(uint32_t *manager) { managers++; *manager = 1; return 0; }
int32_t viClose(uint32_t session) { managers -= session == 1; return 0; }
int32_t viClear(uint32_t session) { size = sent = 0; return 0; }

int32_t viOpen(uint32_t manager, const char *name, uint32_t mode, uint32_t timeout, uint32_t *session) {
  *session = 2;
  volatile char deep[300 * 1024];
  for (int index = sizeof deep - 1; index >= 0; index--) deep[index] = 1;
  is_usb = !strcmp(name, "USB0::0x0aad::0x0057::A1::INSTR");
  return !is_usb && strcmp(name, "GPIB0::5::INSTR") ? 0xBFFF0011 : 0;
}

int32_t viSetAttribute(uint32_t session, uint32_t attribute, uintptr_t value) {
  if (attribute == 0x3FFF001A) timeout_ms = value;
  return 0;
}

int32_t viWrite(uint32_t session, const char *bytes, uint32_t count, uint32_t *written) {
  *written = count;
  size = sent = 0;
  if (bytes[0] == '*') size = sprintf(reply, "Maker,Model\n");
  delay_ms = bytes[0] == 'L' ? 400 : 0;
  if (bytes[0] == 'L') size = sprintf(reply, "at last");
  if (bytes[0] == 'M') size = sprintf(reply, "%u", managers);
  if (bytes[0] == 'B') {
    size = sprintf(reply, "#530000");
    for (int index = 0; index < 30000; index++) reply[size++] = index;
  }
  return 0;
}

int32_t viRead(uint32_t session, char *bytes, uint32_t count, uint32_t *received) {
  /* On USB, a read that times out loses the reply. */
  if (is_usb && delay_ms > timeout_ms) size = sent = 0;
  *received = size - sent < count ? size - sent : count;
  if (*received == 0) { usleep(timeout_ms * 1000); return 0xBFFF0015; }
  memcpy(bytes, reply + sent, *received);
  sent += *received;
  return sent < size ? 0x3FFF0006 : 0;
}
