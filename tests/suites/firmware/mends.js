// What rp2040js 1.4.3 leaves out of the chip and of a USB host, and the programs need.

const IC_INTR_MASK = 0x30;
const PACKET_SIZE = 64;
const RAISE_DTR = Uint8Array.of(0x21, 0x22, 1, 0, 0, 0, 0, 0);
const MS = 1e6;

// It only logs a SEV. On the chip that keeps the next WFE awake, which embassy's executor relies on.
export function mendSev(chip) {
  chip.logger.info = (_, message) => (chip.core.eventRegistered ||= message === "SEV");
}

// It ignores writes to the mask, so I2C never interrupts.
export function mendI2cInterrupts(bus) {
  const write = bus.writeUint32.bind(bus);
  bus.writeUint32 = (offset, value) => {
    if (offset !== IC_INTR_MASK) return write(offset, value);
    bus.intEnable = value;
    bus.checkInterrupts();
  };
}

// It follows the START of a read with a second one if RESTART is set, which embassy always sets.
export function mendI2cRestart(bus) {
  bus.onStart = () => {
    bus.pendingRestart = true;
    bus.completeStart();
  };
}

export function mendSerialHost(chip, port) {
  const open = () => {
    // It misses a buffer that was offered before it had read the descriptors.
    chip.usbCtrl.onEndpointRead(port.outEndpoint, PACKET_SIZE);
    // It sends this request to the device, where `usbd-serial` takes it only for the interface.
    chip.usbCtrl.sendSetupPacket(RAISE_DTR);
  };
  port.onDeviceConnected = () => chip.clock.createAlarm(open).schedule(MS);
}
