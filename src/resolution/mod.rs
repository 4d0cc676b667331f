//! What a verified tree says. Trusted for the numbers, not for the verdict; may import `verifier` and below, never `solver`.
