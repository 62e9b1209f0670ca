mod estimators;
mod forward;
mod independence;
mod intervals;
mod synthetic;
