//! The owner, at the other end of a USB serial port.
//!
//! USB is polled only while printing or waiting for a key. At other times the host waits.

use core::fmt;

use rp2040_hal::usb::UsbBus;
use usb_device::{bus::UsbBusAllocator, prelude::*};
use usbd_serial::{SerialPort, USB_CLASS_CDC};

use crate::check::{Owner, Sight};

/// The pair that pid.codes sets aside for tests. It must not go into a product.
const TEST_IDS: UsbVidPid = UsbVidPid(0x1209, 0x0001);

pub struct Terminal<'a> {
    device: UsbDevice<'a, UsbBus>,
    port: SerialPort<'a, UsbBus>,
}

impl<'a> Terminal<'a> {
    pub fn new(usb: &'a UsbBusAllocator<UsbBus>) -> Self {
        let port = SerialPort::new(usb);
        let device = UsbDeviceBuilder::new(usb, TEST_IDS)
            .device_class(USB_CLASS_CDC)
            .max_packet_size_0(64)
            .expect("64 is a packet size")
            .build();
        Self { device, port }
    }

    pub fn wait_for_enter(&mut self) {
        let mut was_open = false;
        while !matches!(self.key(), Some(b'\r' | b'\n')) {
            if self.port.dtr() && !was_open {
                // There is no newline, because a port that echoes would send it back as Enter.
                write!(self, "Press Enter to check the module. ");
            }
            was_open = self.port.dtr();
        }
        writeln!(self);
    }

    fn key(&mut self) -> Option<u8> {
        self.device.poll(&mut [&mut self.port]);
        let mut key = [0];
        matches!(self.port.read(&mut key), Ok(1)).then_some(key[0])
    }

    fn send(&mut self, mut bytes: &[u8]) {
        while !bytes.is_empty() {
            self.device.poll(&mut [&mut self.port]);
            bytes = &bytes[self.port.write(bytes).unwrap_or(0)..];
        }
    }
}

impl fmt::Write for Terminal<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for (index, line) in text.split('\n').enumerate() {
            if index > 0 {
                self.send(b"\r\n");
            }
            self.send(line.as_bytes());
        }
        Ok(())
    }
}

impl Owner for Terminal<'_> {
    fn write_fmt(&mut self, text: fmt::Arguments<'_>) {
        // `write_str` cannot fail.
        let _ = fmt::write(self, text);
        while self.port.flush().is_err() {
            self.device.poll(&mut [&mut self.port]);
        }
    }

    fn sees(&mut self, _: Sight<'_>) -> bool {
        loop {
            if let Some(key @ (b'y' | b'n')) = self.key().map(|key| key.to_ascii_lowercase()) {
                writeln!(self, "{}", char::from(key));
                return key == b'y';
            }
        }
    }
}
