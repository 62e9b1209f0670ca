mod estimators;
mod independence;
mod intervals;
mod synthetic;
