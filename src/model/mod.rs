//! A scene made ready to search.
