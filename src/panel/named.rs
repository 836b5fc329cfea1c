//! Modules chosen by name at run time.
