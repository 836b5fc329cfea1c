// Patches for rp2040js 1.4.3: features of the chip and of a USB host that the programs need.

const IC_INTR_MASK = 0x30;
const I2C_READ = 0x100;
const I2C_IDLE = 0;
const PACKET_SIZE = 64;
const RAISE_DTR = Uint8Array.of(0x21, 0x22, 1, 0, 0, 0, 0, 0);
const MS = 1e6;

// rp2040js only logs a SEV. On the chip that keeps the next WFE awake, which embassy's executor relies on.
export function patchSev(chip) {
  chip.logger.info = (_, message) => (chip.core.eventRegistered ||= message === "SEV");
}

// rp2040js ignores writes to the mask, so I2C never interrupts.
export function patchI2cInterrupts(bus) {
  const write = bus.writeUint32.bind(bus);
  bus.writeUint32 = (offset, value) => {
    if (offset !== IC_INTR_MASK) return write(offset, value);
    bus.intEnable = value;
    bus.checkInterrupts();
  };
}

// rp2040js follows the START of a read with a second one if RESTART is set, which embassy always sets.
// Without RESTART, it sends no repeated START when the direction changes. The chip does.
export function patchI2cRestart(bus) {
  const nextIsRead = () => Boolean(bus.txFIFO.peek() & I2C_READ);
  let isReading = false;
  bus.onStart = () => {
    isReading = nextIsRead();
    bus.pendingRestart = true;
    bus.completeStart();
  };
  const nextCommand = bus.nextCommand.bind(bus);
  bus.nextCommand = () => {
    if (!bus.busy && !bus.txFIFO.empty && nextIsRead() !== isReading) bus.state = I2C_IDLE;
    nextCommand();
  };
}

export function patchSerialHost(chip, port) {
  const open = () => {
    // rp2040js misses a buffer that was offered before it had read the descriptors.
    chip.usbCtrl.onEndpointRead(port.outEndpoint, PACKET_SIZE);
    // rp2040js sends this request to the device, where `usbd-serial` takes it only for the interface.
    chip.usbCtrl.sendSetupPacket(RAISE_DTR);
  };
  port.onDeviceConnected = () => chip.clock.createAlarm(open).schedule(MS);
}
