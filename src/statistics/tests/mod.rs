mod estimators;
mod intervals;
mod synthetic;
