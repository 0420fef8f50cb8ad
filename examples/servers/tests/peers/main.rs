//! The examples against other people's programs. A program that is missing is a failure.

mod modbus;
mod redis;
