//! The board's first serial port.

use core::convert::Infallible;
use core::fmt;

const DATA: *mut u32 = 0x4000_c000 as _;
const FLAGS: *const u32 = 0x4000_c018 as _;
const NOTHING_RECEIVED: u32 = 1 << 4;
const NO_ROOM: u32 = 1 << 5;

pub struct Uart;

impl Uart {
    pub fn receive(&mut self) -> u8 {
        // SAFETY: these are the port's registers.
        unsafe {
            while FLAGS.read_volatile() & NOTHING_RECEIVED != 0 {}
            DATA.read_volatile() as u8
        }
    }

    pub fn send(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            // SAFETY: these are the port's registers.
            unsafe {
                while FLAGS.read_volatile() & NO_ROOM != 0 {}
                DATA.write_volatile(byte.into());
            }
        }
    }
}

impl ufmt::uWrite for Uart {
    type Error = Infallible;

    #[inline(never)]
    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.send(text.as_bytes());
        Ok(())
    }
}

impl fmt::Write for Uart {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        ufmt::uWrite::write_str(self, text).map_err(|never| match never {})
    }
}
