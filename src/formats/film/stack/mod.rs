//! The frames of a file, whichever its format.

mod array;
mod axes;
mod bytes;
mod npy;
mod number;
