//! Seeded random programs, terms and goals. A failure prints its input.
//!
//! The tests of the commands shrink a failing program first, and read these variables:
//!
//! | Variable | Chooses |
//! | --- | --- |
//! | `TERTIUM_CASES` | how many programs each test tries |
//! | `TERTIUM_SEED` | the seed of the first program |
//! | `TERTIUM_BINARY` | the binary under test, by its absolute path |
//! | `TERTIUM_FAILURES` | how many different failures a test collects before it stops |

mod answers;
mod binary;
mod causes;
mod conflicts;
mod integers;
mod missing;
mod naive;
mod patterns;
mod programs;
mod proofs;
mod queries;
mod rewrites;
mod robustness;
mod stable;
mod stages;
mod standard;
mod tables;
mod terms;
mod trials;
mod unnamed;
