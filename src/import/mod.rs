//! The results of Singular's `resolve`. Outside the trusted base.
