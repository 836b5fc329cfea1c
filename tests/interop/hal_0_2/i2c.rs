use embedded_hal::i2c::{ErrorKind, ErrorType, I2c, Operation};
use embedded_hal_02::blocking::i2c::{Read, Write};

pub struct OldI2c<Bus>(pub Bus);

impl<Bus> ErrorType for OldI2c<Bus> { type Error = ErrorKind; }

impl<Bus: Read + Write> I2c for OldI2c<Bus> {
    fn transaction(&mut self, address: u8, steps: &mut [Operation<'_>]) -> Result<(), ErrorKind> {
        match steps {
            [Operation::Write(bytes)] => self.0.write(address, bytes).map_err(|_| ErrorKind::Other),
            [Operation::Read(bytes)] => self.0.read(address, bytes).map_err(|_| ErrorKind::Other),
            _ => Err(ErrorKind::Other), // pmoled then sends a separate write and read.
        }
    }
}
