//! The names and the help of forty commands, which both libraries declare.

/// Calls the macro `$declare` with ten commands of each of four shapes.
macro_rules! forty_commands {
    ($declare:ident) => {
        $declare! {
            no_arguments {
                Status "Show the board's state."
                Uptime "Show the time since the last reset."
                Reboot "Restart the board."
                Save "Write the settings to flash."
                Load "Read the settings from flash."
                Memory "Show how much memory is free."
                Tasks "List the running tasks."
                Faults "List the recorded faults."
                Scan "Look for devices on the bus."
                Sleep "Enter the low-power mode."
            }
            a_value {
                Baud "Choose the serial port's speed."
                Contrast "Change the display's contrast."
                Volume "Change the buzzer's volume."
                Timeout "Change the watchdog's timeout."
                Address "Change the board's bus address."
                Channel "Choose the radio's channel."
                Power "Change the radio's power."
                Verbosity "Choose how much is logged."
                Erase "Erase a sector of flash."
                Beep "Sound the buzzer."
            }
            a_unit_and_a_value {
                Led "Change an LED's brightness."
                Pwm "Change a timer's duty cycle."
                Servo "Turn a servo."
                Motor "Change a motor's speed."
                Fan "Change a fan's speed."
                Dac "Set an analogue output."
                Relay "Switch a relay."
                Gain "Change an amplifier's gain."
                Heater "Change a heater's target."
                Valve "Open a valve."
            }
            two_options_and_a_value {
                Adc "Measure an analogue input."
                Temperature "Read a thermometer."
                Pressure "Read a barometer."
                Humidity "Read a hygrometer."
                Current "Measure a supply's current."
                Voltage "Measure a supply's voltage."
                Light "Read a light sensor."
                Distance "Read a range finder."
                Tilt "Read an accelerometer."
                Flow "Read a flow meter."
            }
        }
    };
}
