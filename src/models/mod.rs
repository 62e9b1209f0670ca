//! The cell models: one folder each, and one list of them.

mod model;

#[cfg(not(target_arch = "wasm32"))]
pub use model::Experiment;
pub use model::{Allowed, Model, Preset, Values};

/// Declares each folder as a module, and lists the `MODEL` that it holds.
macro_rules! models {
    ($($folder:ident,)*) => {
        $(mod $folder;)*

        pub static MODELS: &[Model] = &[$($folder::MODEL,)*];
        pub const MODEL_KEYS: &[&str] = &[$($folder::MODEL.key,)*];
    };
}

// A new model is one folder and one line here. The first is the default.
models! {
    fenton_karma,
    luo_rudy,
    aliev_panfilov,
}
