mod cities;
mod encodings;
mod reading;
mod saving;
