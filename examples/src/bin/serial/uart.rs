//! The standard streams as a UART, through the C library.

use core::fmt;

/// The serial port. Until it is dropped, a terminal sends each key at once, with no echo.
pub struct Uart {
    #[cfg(unix)]
    usual_modes: Option<libc::termios>,
}

impl Uart {
    pub fn read() -> Option<u8> {
        let mut byte = 0_u8;
        // SAFETY: the pointer is to one byte that may be written.
        (unsafe { libc::read(0, (&raw mut byte).cast(), 1) } == 1).then_some(byte)
    }

    pub fn write(bytes: &[u8]) -> fmt::Result {
        // SAFETY: the pointer is to one byte that may be read.
        let send = |byte: &u8| unsafe { libc::write(1, core::ptr::from_ref(byte).cast(), 1) } == 1;
        if bytes.iter().all(send) { Ok(()) } else { Err(fmt::Error) }
    }
}

#[cfg(unix)]
impl Uart {
    pub fn open() -> Self {
        // SAFETY: a `termios` is only numbers, and each pointer is to a whole one.
        unsafe {
            let mut usual: libc::termios = core::mem::zeroed();
            if libc::tcgetattr(0, &raw mut usual) != 0 {
                return Self { usual_modes: None };
            }
            let mut modes = usual;
            modes.c_lflag &= !(libc::ICANON | libc::ECHO | libc::ISIG | libc::IEXTEN);
            libc::tcsetattr(0, libc::TCSANOW, &raw const modes);
            Self { usual_modes: Some(usual) }
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.usual_modes.is_some()
    }
}

#[cfg(unix)]
impl Drop for Uart {
    fn drop(&mut self) {
        if let Some(modes) = &self.usual_modes {
            // SAFETY: the pointer is to a whole `termios`.
            unsafe { libc::tcsetattr(0, libc::TCSANOW, modes) };
        }
    }
}

#[cfg(not(unix))]
impl Uart {
    pub fn open() -> Self {
        Self {}
    }

    pub fn is_terminal(&self) -> bool {
        false
    }
}
