// Runs a Pico program in rp2040js, and prints what a logic analyser on the module would capture:
//
//     node record.js BENCH PROGRAM.elf
//
// Each line is a time in nanoseconds and an event. Where the module has to answer, the event ends
// in "?", and the answer is a byte on standard input. `emulator.rs` is the other end.

import { readFileSync, readSync, writeSync } from "node:fs";
import { GPIOPinState, I2CMode, RP2040, USBCDC } from "rp2040js";
import { patchI2cInterrupts, patchI2cRestart, patchSerialHost, patchSev } from "./patches.js";

const MS = 1e6;
const FLASH = 0x1000_0000;
const BOOT_LOADER_SIZE = 256;
const [FUNCTION_SPI, FUNCTION_I2C] = [1, 3];
const FAULT_LED = 25;
const REST = 15 * MS;

// What is plugged in and what happens to it, as in the wiring tables of the Pico's READMEs.
// Each returns how long to run for.
const BENCHES = {
  i2c() {
    const betweenTransfers = wireI2c({ sda: 4, scl: 5 });
    after(600 * MS, () => betweenTransfers("unplug"));
    after(700 * MS, () => betweenTransfers("plug"));
    return 1150 * MS;
  },
  swap() {
    const betweenTransfers = wireI2c({ sda: 4, scl: 5 });
    after(600 * MS, () => betweenFrames("brown_out"));
    after(850 * MS, () => betweenTransfers("unplug"));
    after(950 * MS, () => betweenTransfers("plug"));
    return 1200 * MS;
  },
  hello() {
    wireI2c({ sda: 4, scl: 5 });
    return 500 * MS;
  },
  check() {
    wireI2c({ sda: 4, scl: 5 });
    wireAgreeableOwner();
    return 4000 * MS; // At most: it ends when the check does.
  },
  spi() {
    wireSpi({ clock: 18, data: 19 });
    wireOutputs({ dc: 20, reset: 21, logic_rail: 22, panel_rail: 26 });
    wirePulledUp("cs", 17, { rail: 22 });
    const offButton = chip.gpio[15];
    offButton.setInputValue(true);
    after(600 * MS, () => offButton.setInputValue(false));
    after(800 * MS, () => offButton.setInputValue(true));
    return 1400 * MS;
  },
  parallel() {
    wireOutputs({ d0: 6, d1: 7, d2: 8, d3: 9, d4: 10, d5: 11, d6: 12, d7: 13 });
    wireOutputs({ cs: 17, wr: 18, dc: 20, reset: 21 });
    return 600 * MS;
  },
};

const chip = new RP2040();
const { clock, core } = chip;
const lines = [];
let lastActivity = 0;
let finished = false;

function log(event, time = clock.nanos) {
  lines.push(`${Math.round(time)} ${event}\n`);
  lastActivity = clock.nanos;
}

function print() {
  const text = Buffer.from(lines.splice(0).join(""));
  for (let sent = 0; sent < text.length; ) sent += writeSync(1, text, sent);
}

function ask(question) {
  log(`${question} ?`);
  print();
  const answer = Buffer.alloc(1);
  check(readSync(0, answer) === 1, `no answer to "${question}"`);
  return answer[0];
}

function betweenFrames(event) {
  if (clock.nanos - lastActivity >= REST) log(event);
  else after(MS, () => betweenFrames(event));
}

function after(nanos, action) {
  clock.createAlarm(action).schedule(nanos);
}

function check(condition, message) {
  if (!condition) throw new Error(`${message} (pc 0x${core.PC.toString(16)})`);
}

function checkRouted(pins, select) {
  for (const pin of pins) {
    check(chip.gpio[pin].functionSelect === select, `GP${pin} is not routed to the bus`);
  }
}

const hex = (byte) => byte.toString(16).padStart(2, "0");
const drivesHigh = (pin) => chip.gpio[pin].value === GPIOPinState.High;

// Logs the level of a line now, and again whenever one of `pins` changes it.
function watch(name, pins, isHigh) {
  let level;
  const sample = () => {
    if (level === isHigh()) return;
    level = isHigh();
    log(`${name} ${Number(level)}`);
  };
  pins.forEach((pin) => chip.gpio[pin].addListener(sample));
  sample();
}

// Until it is driven, a pin is held low by the pad's pull-down.
function wireOutputs(pins) {
  for (const [name, pin] of Object.entries(pins)) watch(name, [pin], () => drivesHigh(pin));
}

// A line with a resistor to a switched rail.
function wirePulledUp(name, pin, { rail }) {
  watch(name, [pin, rail], () => drivesHigh(chip.gpio[pin].outputEnable ? pin : rail));
}

// rp2040js leaves the time of a byte to the device, so both buses work it out from the registers.
function wireSpi(pins) {
  const bus = chip.spi[0];
  bus.onTransmit = (byte) => {
    checkRouted(Object.values(pins), FUNCTION_SPI);
    check(bus.enabled && bus.spiMode === 0 && bus.dataBits === 8, "SPI is not mode 0, 8 bits");
    const start = clock.nanos;
    after(8e9 / bus.clockFrequency, () => {
      // Logged last, so that an edge in the middle of the byte puts the times out of order.
      log(`spi ${hex(byte)}`, start);
      bus.completeTransmit(0);
    });
  };
}

// Returns a function that logs an event as soon as no transfer is under way.
function wireI2c(pins) {
  const bus = chip.i2c[0];
  patchI2cInterrupts(bus);
  patchI2cRestart(bus);
  const afterByte = (action) =>
    after((9e9 * (bus.sclLowPeriod + bus.sclHighPeriod)) / chip.clkSys, action);
  let [transfer, deferred] = [null, []];
  const endTransfer = () => {
    const { name, acknowledged, start, bytes } = transfer;
    if (acknowledged) log(`${name} ${bytes.map(hex).join(" ")}`, start);
    transfer = null;
  };

  bus.onConnect = (address, mode) => {
    checkRouted(Object.values(pins), FUNCTION_I2C);
    if (transfer) endTransfer(); // A repeated START.
    const name = mode === I2CMode.Write ? "i2c_write" : "i2c_read";
    const acknowledged = Boolean(ask(`i2c_address ${hex(address)}`));
    transfer = { name, acknowledged, start: clock.nanos, bytes: [address] };
    afterByte(() => bus.completeConnect(acknowledged));
  };
  bus.onWriteByte = (byte) => {
    transfer.bytes.push(byte);
    afterByte(() => bus.completeWrite(true));
  };
  bus.onReadByte = () => {
    const byte = ask(`i2c_byte ${hex(transfer.bytes[0])}`);
    transfer.bytes.push(byte);
    afterByte(() => bus.completeRead(byte));
  };
  bus.onStop = () => {
    endTransfer();
    deferred.splice(0).forEach((event) => log(event));
    bus.completeStop();
  };
  return (event) => (transfer ? deferred.push(event) : log(event));
}

// Someone at the USB serial port, who starts the check once and says yes to every question.
function wireAgreeableOwner() {
  const port = new USBCDC(chip.usbCtrl);
  patchSerialHost(chip, port);
  let text = "";
  port.onSerialData = (bytes) => {
    if (!bytes.length) return;
    log(`text ${[...bytes].map(hex).join(" ")}`);
    text += String.fromCharCode(...bytes);
    if (text.endsWith("[y/n] ")) {
      log("look");
      port.sendSerialByte("y".charCodeAt(0));
    } else if (text.endsWith("check the module. ")) {
      finished = text.includes("\n");
      if (!finished) port.sendSerialByte("\r".charCodeAt(0));
    }
  };
}

function flash(path) {
  const elf = readFileSync(path);
  check(elf.toString("latin1", 0, 5) === "\x7fELF\x01", `${path} is not a 32-bit ELF file`);
  const [table, entrySize, count] = [elf.readUInt32LE(28), elf.readUInt16LE(42), elf.readUInt16LE(44)];
  for (let index = 0; index < count; index++) {
    const field = (word) => elf.readUInt32LE(table + index * entrySize + 4 * word);
    const [isLoaded, offset, address, size] = [field(0) === 1, field(1), field(3), field(4)];
    if (isLoaded && size) chip.flash.set(elf.subarray(offset, offset + size), address - FLASH);
  }
}

// Stands in for the boot ROM, which starts only an image whose boot loader has the right CRC.
function boot() {
  let crc = ~0;
  for (const byte of chip.flash.subarray(0, BOOT_LOADER_SIZE - 4)) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = (crc << 1) ^ (crc < 0 ? 0x04c1_1db7 : 0);
  }
  check(crc >>> 0 === chip.readUint32(FLASH + BOOT_LOADER_SIZE - 4), "no valid boot loader");
  core.VTOR = FLASH + BOOT_LOADER_SIZE;
  core.SP = chip.readUint32(core.VTOR);
  core.PC = chip.readUint32(core.VTOR + 4) & ~1;
}

const [bench, program] = process.argv.slice(2);
if (!Object.hasOwn(BENCHES, bench) || !program) {
  console.error(`usage: node record.js ${Object.keys(BENCHES).join("|")} PROGRAM.elf`);
  process.exit(2);
}

// Warnings are of registers that rp2040js does not model.
const ignore = () => {};
const error = (part, message) => check(false, `${part}: ${message}`);
chip.logger = { debug: ignore, info: ignore, warn: ignore, error };
patchSev(chip);
chip.onBreak = () => check(false, "the program hit a breakpoint or an undefined instruction");

flash(program);
boot();
wireOutputs({ fault_led: FAULT_LED });
const duration = BENCHES[bench]();

// Stops between frames, so that the last one is whole.
while (!finished && (clock.nanos < duration || clock.nanos - lastActivity < REST)) {
  check(clock.nanos < 2 * duration, "the bus never rests");
  if (core.waiting) clock.tick(Math.min(clock.nanosToNextAlarm || MS, MS));
  else clock.tick((core.executeInstruction() * 1e9) / chip.clkSys);
}
print();
