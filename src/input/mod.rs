//! What people paste. Outside the trusted base; may import `algebra` and `certificate`.
