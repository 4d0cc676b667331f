//! Solving and verifying together.
