//! Applying the settings of a case.

/// Gives a `Parser` or a `Dispatcher`, which share no trait, its settings. It calls only the setters
/// that it needs, since even a call with the default may choose another path.
macro_rules! configured {
    ($reader:expr, $settings:expr, $catalog:expr) => {{
        let mut reader = $reader;
        let settings: &$crate::case::Settings = $settings;
        match settings.dialect {
            $crate::case::Dialect::Console => {}
            $crate::case::Dialect::Posix => reader = reader.dialect(library::Dialect::Posix),
            #[cfg(not(feature = "first"))]
            $crate::case::Dialect::Chat => reader = reader.dialect(library::Dialect::Chat),
        }
        if settings.abbreviations {
            reader = reader.abbreviations(true);
        }
        if let Some(prefix) = settings.prefix {
            reader = reader.prefix(prefix);
        }
        if let Some(name) = settings.bot_name {
            reader = reader.bot_name(name);
        }
        if settings.translated {
            reader = reader.catalog($catalog);
        }
        if let Some(bytes) = settings.line_bytes {
            reader = reader.limits(library::Limits::new().line_bytes(bytes));
        }
        reader
    }};
}

pub(crate) use configured;
