//! Views of a certificate.
