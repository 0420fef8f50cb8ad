//! The file that the fuzz targets write their input to.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::{env, fs, process};

/// Returns the path of a file named `input`, in a temporary folder that only this process uses.
pub fn scratch_file() -> &'static Path {
    static PATH: LazyLock<PathBuf> = LazyLock::new(|| {
        let folder = env::temp_dir().join(format!("command-fuzz-{}", process::id()));
        fs::create_dir_all(&folder).expect("the temporary folder can be written");
        folder.join("input")
    });
    &PATH
}
