//! A folder of proofs named by hash.
