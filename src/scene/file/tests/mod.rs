mod encodings;
mod reading;
mod saving;
